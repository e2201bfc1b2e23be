package io.aee.kernels.internal.walk;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A state as labels and numbers, which nobody changes. Two sites are equal if their coordinates are. */
public final class Coordinates {
    public final int[] labels;
    public final double[] numbers;

    public Coordinates(int[] labels, double[] numbers) {
        this.labels = labels;
        this.numbers = numbers;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Coordinates site
                && Arrays.equals(labels, site.labels)
                && Arrays.equals(numbers, site.numbers);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(labels) + Arrays.hashCode(numbers);
    }
}

package io.aee.kernels.internal.walk;

import java.util.random.RandomGenerator;

/** Symmetric proposals that change a state's labels a little. Each returns the very same state if it can do nothing. */
public final class Neighbours {
    private Neighbours() {}

    /** Gives a label another value: any, or half the time an adjacent one, which suits an integer. */
    public static <S> S relabelled(StateSpace<S> space, S state, int label, RandomGenerator random) {
        int count = space.layout.counts[label];
        if (count == 1) {
            return state;
        }
        int step = count == 2 ? 1 : random.nextInt(1, count);
        if (count > 3 && random.nextBoolean()) {
            step = random.nextBoolean() ? 1 : count - 1;
        }
        return space.withLabel(state, label, (int) (((long) space.label(state, label) + step) % count));
    }

    /**
     * Exchanges a label's value with that of another which has as many values, but now differs: the swap move of variable
     * selection (Brown, Vannucci and Fearn 1998). It is symmetric because it keeps the number of labels with each value.
     */
    public static <S> S swapped(StateSpace<S> space, S state, RandomGenerator random) {
        int[] counts = space.layout.counts;
        int first = random.nextInt(counts.length);
        int value = space.label(state, first);
        int partners = 0;
        for (int i = 0; i < counts.length; i++) {
            partners += counts[i] == counts[first] && space.label(state, i) != value ? 1 : 0;
        }
        if (partners == 0) {
            return state;
        }
        int second = -1;
        for (int left = random.nextInt(partners); left >= 0; ) {
            second++;
            left -= counts[second] == counts[first] && space.label(state, second) != value ? 1 : 0;
        }
        return space.withLabel(space.withLabel(state, first, space.label(state, second)), second, value);
    }
}

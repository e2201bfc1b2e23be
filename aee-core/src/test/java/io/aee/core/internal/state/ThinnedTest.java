package io.aee.core.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ThinnedTest {
    @Property(seed = "1", tries = 200)
    void keepsEveryMultipleOfItsStrideWithinItsCapacity(
            @ForAll @IntRange(min = 4, max = 40) int capacity,
            @ForAll @IntRange(max = 1000) int start,
            @ForAll @Size(max = 20) List<@IntRange(max = 300) Integer> blocks) {
        Thinned<Double> thinned = new Thinned<>(capacity, Wire.DOUBLE);
        long end = start;
        for (int block : blocks) {
            List<Double> items = multiples(end, end + block, thinned.stride());
            thinned.extend(
                    new Excerpt<>(items.isEmpty() ? 0 : items.get(0).longValue(), thinned.stride(), items),
                    item -> item);
            end += block;

            Thinned<Double> restored = new Thinned<>(capacity, Wire.DOUBLE);
            Wire.copy(thinned, restored);
            thinned = restored;
        }

        assertThat(thinned.items()).hasSizeLessThan(capacity).isEqualTo(multiples(start, end, thinned.stride()));
        assertThat(thinned.items().size()).isGreaterThanOrEqualTo((int) Math.min(end - start, capacity / 2));
    }

    @Test
    void forgetsAllButTheLatest() {
        Thinned<Double> thinned = new Thinned<>(64, Wire.DOUBLE);
        thinned.extend(new Excerpt<>(0, 1, multiples(0, 40, 1)), item -> item);

        thinned.keepLatest(0.25, 4);
        assertThat(thinned.items()).isEqualTo(multiples(30, 40, 1));

        thinned.extend(new Excerpt<>(40, 4, multiples(40, 80, 4)), item -> item);
        assertThat(thinned.items()).isEqualTo(multiples(30, 80, 4));
    }

    private static List<Double> multiples(long from, long to, long stride) {
        return LongStream.range(from, to)
                .filter(n -> n % stride == 0)
                .mapToObj(n -> (double) n)
                .toList();
    }
}

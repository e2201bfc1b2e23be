package io.aee.rings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RingBoundsPropertiesTest {
    private static final List<RingStrategy> STRATEGIES =
            List.of(new QuantileRings(), new StochasticApproximationRings(), new FixedRings());

    @Property(seed = "1", tries = 100)
    void restoredBoundsGoOnExactly(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int rings, @ForAll @IntRange(max = 5000) int before)
            throws IOException {
        for (RingStrategy strategy : STRATEGIES) {
            RingBounds original = Energies.fed(strategy.newBounds(rings), Energies.gaussian(seed, before));
            RingBounds restored = strategy.newBounds(rings);
            restored.restore(new DataInputStream(new ByteArrayInputStream(Energies.saved(original))));
            assertThat(restored.bounds()).containsExactly(original.bounds());
            Energies.fed(original, Energies.gaussian(seed + 1, 3000));
            Energies.fed(restored, Energies.gaussian(seed + 1, 3000));
            assertThat(restored.bounds()).containsExactly(original.bounds());
            assertThat(Energies.saved(restored)).isEqualTo(Energies.saved(original));
        }
    }

    @Property(seed = "2", tries = 100)
    void boundsAreFiniteAndIncreasingAtAnyScale(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 1000) int rings,
            @ForAll @IntRange(min = 1, max = 2000) int count,
            @ForAll @IntRange(min = 1, max = 709) int widest) {
        for (RingStrategy strategy : STRATEGIES) {
            SplittableRandom random = new SplittableRandom(seed);
            DoubleStream wild =
                    DoubleStream.generate(() -> random.nextInt(-2, 3) * Math.exp(random.nextInt(widest + 1)));
            double[] bounds =
                    Energies.fed(strategy.newBounds(rings), wild.limit(count)).bounds();
            assertThat(bounds).hasSizeLessThan(rings).isSorted().doesNotHaveDuplicates();
            assertThat(Arrays.stream(bounds)).allMatch(Double::isFinite);
        }
    }

    @Property(seed = "3", tries = 30)
    void theSketchIsCloseToTheExactQuantilesEvenOfSortedEnergies(@ForAll @IntRange(min = 10, max = 300_000) int count) {
        double[] bounds = Energies.fed(
                        new QuantileRings().newBounds(5),
                        IntStream.range(0, count).asDoubleStream())
                .bounds();
        assertThat(bounds)
                .containsExactly(
                        new double[] {0.2 * count, 0.4 * count, 0.6 * count, 0.8 * count}, within(1 + count / 1024.0));
    }
}

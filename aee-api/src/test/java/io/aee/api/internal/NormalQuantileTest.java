package io.aee.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class NormalQuantileTest {
    @Test
    void agreesWithTheLibrary() {
        NormalDistribution normal = new NormalDistribution();
        for (double probability : new SplittableRandom(1).doubles(20_000).toArray()) {
            assertThat(NormalQuantile.of(probability))
                    .isCloseTo(normal.inverseCumulativeProbability(probability), within(1e-13));
        }
        assertThat(NormalQuantile.of(0)).isEqualTo(Double.NEGATIVE_INFINITY);
    }
}

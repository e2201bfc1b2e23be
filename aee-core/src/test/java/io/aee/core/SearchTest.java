package io.aee.core;

import static io.aee.core.Samplers.assertNear;
import static io.aee.core.Samplers.sampler;
import static io.aee.core.Samplers.target;
import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.BinaryTarget;
import io.aee.api.Domain;
import io.aee.api.Target;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What default runs make of their search. */
class SearchTest {
    @Test
    void findsAllIslandsOfASupportThatFewDrawsHit() {
        // Three discs, which together hold one draw in 17,000.
        double[][] centres = {{0.6, -2.5}, {7.8, 2.1}, {-2.9, 6}};
        Target<?> islands = target(
                Domain.box(2, -10, 10),
                x -> Arrays.stream(centres)
                        .mapToDouble(centre -> Math.log(Math.max(
                                0, 1 - Math.pow(Math.hypot(x[0] - centre[0], x[1] - centre[1]) / 0.05, 2))))
                        .max()
                        .orElseThrow());

        Result result = sampler(islands, Settings.builder().threads(1)).run();

        assertThat(result.reliable()).isTrue();
        assertThat(result.modes()).hasSize(3);
        assertNear(result.logEvidence().orElseThrow(), Math.log(3 * Math.PI * 0.05 * 0.05 / 2), 0.05);
    }

    @Test
    void countsTheAscentsOfADiscreteTarget() {
        Result.Search search = sampler(new TwoPatterns(), Settings.builder().threads(1))
                .run()
                .search()
                .orElseThrow();

        assertThat(search.ascents()).isGreaterThanOrEqualTo(100);
        assertThat(search.firstHits()).hasSize(2);
        assertThat(search.unseen()).isZero();
    }

    /** Fifteen bits that are nearly all set, or nearly all clear. */
    private static final class TwoPatterns implements BinaryTarget {
        @Override
        public int size() {
            return 15;
        }

        @Override
        public double logDensity(boolean[] bits) {
            return 2
                    * Math.abs(
                            IntStream.range(0, bits.length).filter(i -> bits[i]).count() - 7.5);
        }
    }
}

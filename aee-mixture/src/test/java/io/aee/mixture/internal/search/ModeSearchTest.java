package io.aee.mixture.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.ContinuousTarget;
import io.aee.api.check.SingleChain;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModeSearchTest {
    private static final int DIMENSION = 34;

    private static final ContinuousTarget FUNNEL = new ContinuousTarget() {
        @Override
        public int dimension() {
            return DIMENSION;
        }

        @Override
        public double logDensity(double[] x) {
            double squares =
                    Arrays.stream(x).skip(1).map(value -> value * value).sum();
            return -(x[0] * x[0] + squares * Math.exp(-2 * x[0])) / 2 - (DIMENSION - 1) * x[0];
        }
    };

    /** A standard Gaussian, and another of the same mass whose mean is {@code shift} in its first few coordinates. */
    private record Pair(int dimension, int shifted, double shift, double sd) implements ContinuousTarget {
        @Override
        public double logDensity(double[] x) {
            double first = 0;
            double second = -dimension * Math.log(sd);
            for (int i = 0; i < dimension; i++) {
                first -= x[i] * x[i] / 2;
                second -= Math.pow((x[i] - (i < shifted ? shift : 0)) / sd, 2) / 2;
            }
            return Math.max(first, second);
        }

        /** Returns the first coordinates of the peaks that a search finds, if its chain stays in the first mode. */
        double[] peaks(long seed) {
            SingleChain<double[]> chain = new SingleChain<>(this, 1, new double[dimension], new SplittableRandom(seed));
            ModeSearch search = new ModeSearch(domain());
            // A third of this budget misses about once in 40 searches, so the whole hardly ever does.
            for (int block = 0; block < 60; block++) {
                search.advance(List.of(List.of(chain.current())), chain, 5_000, 10_000);
            }
            return search.proposals().stream()
                    .mapToDouble(mode -> mode.top().shape().centre()[0])
                    .sorted()
                    .toArray();
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void findsAModeHundredsOfWidthsAway(long seed) {
        assertThat(new Pair(2, 2, 500, 1).peaks(seed)).containsExactly(new double[] {0, 500}, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void findsANarrowModeThatDiffersInOneCoordinateOfMany(long seed) {
        assertThat(new Pair(10, 1, 20, 0.5).peaks(seed)).containsExactly(new double[] {0, 20}, within(0.1));
    }

    /** A typical state is credited at the time that the search was given, which is then later than it has spent. */
    @Test
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aSearchThatLagsBehindItsBudgetKeepsEvaluatingAndEndsEachBlock() {
        RandomGenerator random = new SplittableRandom(1);
        Supplier<double[]> states = () ->
                DoubleStream.generate(random::nextGaussian).limit(DIMENSION).toArray();
        SingleChain<double[]> chain = new SingleChain<>(FUNNEL, 1, states.get(), random);
        ModeSearch search = new ModeSearch(FUNNEL.domain());

        search.advance(List.of(), chain, 100_000, 0);
        for (int block = 0; block < 3; block++) {
            long before = chain.evaluations();
            search.advance(List.of(List.of(chain.evaluate(states.get()))), chain, 20_000, 20_000);
            assertThat(chain.evaluations() - before).isGreaterThan(1000);
        }
    }
}

package io.aee.mixture.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.check.SingleChain;
import io.aee.api.internal.SearchCount;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Four replicates search until their census says that they have done enough. */
class CensusTest {
    private record Model(Domain domain, ToDoubleFunction<double[]> function) implements ContinuousTarget {
        @Override
        public int dimension() {
            return domain.dimension();
        }

        @Override
        public double logDensity(double[] x) {
            return function.applyAsDouble(x);
        }
    }

    private record Searched(List<ModeSearch> searches, long evaluations) {
        SearchCount count() {
            return new Census(searches).count();
        }

        /** Returns how many replicates know a peak whose state passes a test. */
        long finders(Domain domain, Predicate<double[]> test) {
            return searches.stream()
                    .filter(search -> search.proposals().stream()
                            .anyMatch(mode ->
                                    test.test(domain.fromFree(mode.top().shape().centre()))))
                    .count();
        }
    }

    private static Searched search(Model model, long seed, long most) {
        SplittableRandom random = new SplittableRandom(seed);
        List<ModeSearch> searches =
                Stream.generate(() -> new ModeSearch(model.domain())).limit(4).toList();
        SingleChain<double[]> chain = new SingleChain<>(model, 1, model.start(random), random);
        while (new Census(searches).stillFinding() && chain.evaluations() < most) {
            long budget = Math.max(100, chain.evaluations() / 64);
            searches.forEach(search -> search.advance(List.of(List.of(chain.current())), chain, budget, most));
        }
        return new Searched(searches, chain.evaluations());
    }

    private static double squares(double[] x, int from, double mean) {
        return Arrays.stream(x, from, x.length)
                .map(value -> (value - mean) * (value - mean))
                .sum();
    }

    @Test
    void theUnseenShareIsThatOfLoneAndForgottenHits() {
        // Of ten ascents six share a mode, one has its own, one strayed, and two reached modes that were dropped.
        SearchCount count = Hits.count(10, 1, List.of(new Hits(1, 7), Hits.NONE, new Hits(6, 2)));

        assertThat(count).isEqualTo(new SearchCount(10, 0.3, List.of(2L, 7L)));
        // The turns are a1 b1 c1 a2 c2 a3 c3.
        assertThat(new Hits(1, 3).inTurns(2, new long[] {3, 1, 3}).first()).isEqualTo(7);
        assertThat(new Hits(1, 2).inTurns(0, new long[] {3, 1, 3}).first()).isEqualTo(4);
    }

    @Test
    void anAscentOnAKnownGaussianTakesOneEvaluation() {
        Searched searched =
                search(new Model(Domain.real(10), x -> -squares(x, 0, 1) - Math.pow(x[0] - 3 * x[1], 2)), 1, 100_000);

        assertThat(searched.evaluations()).isBetween(15_000L, 20_000L);
        assertThat(searched.count().ascents()).isGreaterThan(searched.evaluations() / 4);
        assertThat(searched.count().firstHits()).containsExactly(1L);
        assertThat(searched.count().unseen()).isZero();
    }

    @Test
    void everyCountedAscentIsAHitAndEqualBasinsShareThem() {
        Model model = new Model(Domain.box(1, -10, 10), x -> -8 * Math.pow(Math.abs(x[0]) - 3, 2));
        ModeSearch search = new ModeSearch(model.domain());
        search.advance(List.of(), new SingleChain<>(model, 1, new double[1], new SplittableRandom(1)), 20_000, 40_000);

        List<Long> hits =
                search.proposals().stream().map(mode -> mode.hits.count()).toList();
        assertThat(hits).hasSize(2);
        assertThat(hits.get(0) + hits.get(1)).isEqualTo(search.ascents()).isGreaterThan(500);
        assertThat((double) hits.get(0) - hits.get(1)).isCloseTo(0, within(4 * Math.sqrt((double) search.ascents())));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void findsAModeHundredsOfWidthsAway(long seed) {
        Model model = new Model(Domain.real(2), x -> -Math.min(squares(x, 0, 0), squares(x, 0, 500)) / 2);

        assertThat(search(model, seed, 100_000).finders(model.domain(), x -> x[0] > 499))
                .isGreaterThan(1);
    }

    @Test
    void ascentsDownAFunnelAddFewPlaces() {
        Searched searched = search(
                new Model(
                        Domain.real(6),
                        x -> -(x[0] * x[0] / 9 + squares(x, 1, 0) * Math.exp(-2 * x[0])) / 2 - 5 * x[0]),
                1,
                1_000_000);

        assertThat(searched.evaluations()).isLessThan(100_000);
        assertThat(searched.count().ascents()).isGreaterThanOrEqualTo(Census.LEAST_ASCENTS);
        assertThat(searched.searches())
                .allSatisfy(search -> assertThat(search.proposals()).hasSizeBetween(1, 4));
    }

    @Test
    void ascentsAreMadeOnASupportThatNoDrawHits() {
        // One draw in 12! is in order.
        Model model = new Model(
                Domain.box(12, 0, 13),
                x -> IntStream.range(1, 12).allMatch(i -> x[i] > x[i - 1])
                        ? -IntStream.range(0, 12)
                                .mapToDouble(i -> 8 * Math.pow(x[i] - i - 1, 2))
                                .sum()
                        : Double.NEGATIVE_INFINITY);

        assertThat(search(model, 1, 200_000).count().ascents()).isGreaterThanOrEqualTo(Census.LEAST_ASCENTS);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void exchangeableBlocksAreGotRightOneAtATime(long seed) {
        // Each of three pairs must find its own well among 400, so that one ascent in ten million would get all right.
        double[][] wells = {{3, 17}, {11, 5}, {16, 12}};
        Model model = new Model(Domain.box(6, 0.5, 20.5), x -> {
            double sum = IntStream.of(0, 2, 4)
                    .mapToDouble(i -> (2 + Math.cos(2 * Math.PI * x[i])) * (1 + Math.cos(2 * Math.PI * x[i + 1])))
                    .sum();
            for (double[] well : wells) {
                sum += 20
                        * IntStream.range(0, 3)
                                .mapToDouble(k -> Math.exp(-8
                                        * (Math.pow(x[2 * k] - well[0], 2) + Math.pow(x[2 * k + 1] - well[1], 2))))
                                .max()
                                .orElseThrow();
            }
            return sum;
        });

        assertThat(search(model, seed, 150_000).finders(model.domain(), x -> model.logDensity(x) > 75))
                .isGreaterThan(1);
    }
}

package io.aee.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class DomainTest {
    private static final double STEP = 1e-6;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Provide
    Arbitrary<Domain> domains() {
        return Arbitraries.of(
                        Domain.real(2),
                        Domain.positive(1),
                        Domain.box(1, 5, INFINITY),
                        Domain.box(1, -INFINITY, -2),
                        Domain.box(2, -1, 3),
                        Domain.periodic(1, -Math.PI, Math.PI),
                        Domain.ordered(3),
                        Domain.ordered(2, 0, INFINITY),
                        Domain.ordered(2, -1, 3),
                        Domain.simplex(1),
                        Domain.simplex(2),
                        Domain.simplex(4))
                .list()
                .ofMinSize(1)
                .ofMaxSize(4)
                .map(parts -> parts.stream().reduce(Domain::and).orElseThrow());
    }

    @Property(seed = "1", tries = 200)
    void freeCoordinatesMakeTheRoundTrip(@ForAll("domains") Domain domain, @ForAll long seed) {
        double[] free = somewhere(domain, seed);
        double[] x = domain.fromFree(free);
        assertThat(domain.contains(x)).isTrue();
        assertThat(domain.toFree(x)).containsExactly(free, within(1e-9));
    }

    @Property(seed = "2", tries = 200)
    void theJacobianIsTheDeterminantOfFiniteDifferences(@ForAll("domains") Domain domain, @ForAll long seed) {
        double[] free = somewhere(domain, seed);
        double[][] slopes = new double[free.length][];
        Arrays.setAll(slopes, row -> slopes(z -> domain.fromFree(z)[domain.coordinateOf(row)], free));
        assertThat(domain.logJacobian(domain.fromFree(free))).isCloseTo(logDeterminant(slopes), within(1e-6));
    }

    @Property(seed = "3", tries = 200)
    void theFreeGradientMatchesFiniteDifferences(@ForAll("domains") Domain domain, @ForAll long seed) {
        ToDoubleFunction<double[]> freeLogDensity = z -> {
            double[] x = domain.fromFree(z);
            return IntStream.range(0, x.length)
                            .mapToDouble(i -> Math.sin(i + x[i]))
                            .sum()
                    + domain.logJacobian(x);
        };
        double[] free = somewhere(domain, seed);
        double[] x = domain.fromFree(free);
        double[] gradient = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.cos(i + x[i]))
                .toArray();
        assertThat(domain.freeGradient(x, gradient)).containsExactly(slopes(freeLogDensity, free), within(1e-6));
    }

    @Test
    void theUniformDistributionFillsItsVolume() {
        Domain domain = Domain.box(1, -1, 3).and(Domain.periodic(1, 0, 360)).and(Domain.simplex(4));
        Reference<double[]> uniform = domain.uniform().orElseThrow();
        SplittableRandom random = new SplittableRandom(4);
        int count = 40_000;
        List<double[]> draws =
                Stream.generate(() -> uniform.draw(random)).limit(count).toList();
        assertThat(draws).allMatch(domain::contains);
        assertThat(uniform.logDensity(draws.get(0))).isCloseTo(-Math.log(4 * 360 / 6.0), within(1e-12));
        assertThat(uniform.logDensity(new double[6])).isEqualTo(-INFINITY);
        double share = 0.75 * 0.5 * Math.pow(1 - 0.2, 3);
        assertThat((double) draws.stream()
                        .filter(x -> x[0] > 0 && x[1] < 180 && x[5] > 0.2)
                        .count())
                .isCloseTo(count * share, within(4 * Math.sqrt(count * share * (1 - share))));
        assertThat(domain.and(Domain.positive(1)).uniform()).isEmpty();
    }

    @Test
    void theUniformDistributionCountsWholeNumbersAndOneOrder() {
        Domain domain = Domain.integer(1, -1, 2).and(Domain.categorical(1, 3)).and(Domain.ordered(3, 0, 2));
        Reference<double[]> uniform = domain.uniform().orElseThrow();
        SplittableRandom random = new SplittableRandom(5);
        int count = 40_000;
        List<double[]> draws =
                Stream.generate(() -> uniform.draw(random)).limit(count).toList();
        assertThat(draws).allMatch(domain::contains);
        assertThat(uniform.logDensity(draws.get(0))).isCloseTo(-Math.log(4 * 3 * 8 / 6.0), within(1e-12));
        double share = 1.0 / 4 / 3 / 8;
        assertThat((double) draws.stream()
                        .filter(x -> x[0] == 2 && x[1] == 0 && x[2] > 1)
                        .count())
                .isCloseTo(count * share, within(4 * Math.sqrt(count * share)));
        assertThat(domain.contains(new double[] {0.5, 0, 0.1, 0.2, 0.3})).isFalse();
        assertThat(domain.contains(new double[] {0, 3, 0.1, 0.2, 0.3})).isFalse();
        assertThat(domain.contains(new double[] {0, 0, 0.1, 0.3, 0.3})).isFalse();
    }

    @Test
    void aStepInAnIntegersFreeCoordinateIsSymmetricAndStaysInRange() {
        Domain domain = Domain.integer(1, 1990, 1994);
        int[][] ways = new int[5][5];
        for (int from = 0; from < 5; from++) {
            for (int step = -13; step <= 13; step++) {
                double free = domain.toFree(new double[] {1990 + from})[0] + 0.9 * step + 0.01 * Math.signum(step);
                ways[from][(int) domain.fromFree(new double[] {free})[0] - 1990]++;
            }
        }
        for (int from = 0; from < 5; from++) {
            for (int to = 0; to < 5; to++) {
                assertThat(ways[from][to]).isEqualTo(ways[to][from]);
            }
        }
        assertThat(Domain.integer(1, 3, INFINITY).fromFree(new double[] {-2})).containsExactly(4);
        assertThat(Domain.integer(1, -INFINITY, -3).fromFree(new double[] {2})).containsExactly(-4);
    }

    @Test
    void theWideReferenceOfIntegersAddsUpToOneAndFitsItsDraws() {
        Domain domain = Domain.integer(1, -INFINITY, INFINITY).and(Domain.categorical(1, 2));
        ContinuousTarget target = new ContinuousTarget() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public Domain domain() {
                return domain;
            }

            @Override
            public double logDensity(double[] x) {
                return -Math.abs(x[0]);
            }
        };
        Reference<double[]> wide =
                target.wideReference(List.of(new double[] {7, 0}), 3).orElseThrow();
        double[] chances = IntStream.rangeClosed(-5000, 5000)
                .mapToDouble(k -> Math.exp(wide.logDensity(new double[] {k, 1})))
                .toArray();
        assertThat(Arrays.stream(chances).sum()).isCloseTo(0.5, within(1e-9));
        SplittableRandom random = new SplittableRandom(6);
        double expected = 40_000 * chances[5009];
        assertThat((double) Stream.generate(() -> wide.draw(random))
                        .limit(40_000)
                        .filter(x -> x[0] == 9 && x[1] == 1)
                        .count())
                .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }

    @Test
    void narrowsIntegersWithTheirEndsAndOrderedCoordinatesTogether() {
        Domain domain = Domain.integer(1, 0, INFINITY).and(Domain.ordered(2));
        Domain narrowed = domain.within(new double[] {1.5, 0, 0}, new double[] {4, 1, 1});
        assertThat(narrowed.integers(0)).contains(new IntegerRange(2, 4, false));
        assertThat(narrowed.contains(new double[] {4, 0.5, 1.5})).isFalse();
        assertThatThrownBy(() -> domain.within(new double[] {0, 0, 0}, new double[] {4, 1, 2}))
                .hasMessageContaining("same bounds");
        assertThatThrownBy(() -> domain.within(new double[] {0.2, 0, 0}, new double[] {0.8, 1, 1}))
                .hasMessageContaining("none of the whole numbers");
    }

    @Test
    void containsOnlyFinitePointsStrictlyInside() {
        assertThat(Domain.real(2).contains(new double[] {1e308, 1e308})).isTrue();
        for (double bad : new double[] {Double.NaN, INFINITY, -INFINITY}) {
            assertThat(Domain.real(2).contains(new double[] {0, bad})).isFalse();
            assertThat(Domain.positive(1).contains(new double[] {bad})).isFalse();
        }
        assertThat(Domain.real(2).contains(new double[1])).isFalse();
        assertThat(Domain.box(1, 0, 1).contains(new double[] {1})).isFalse();
        assertThat(Domain.simplex(2).contains(new double[] {0.5, 0.6})).isFalse();
        assertThat(Domain.simplex(2).contains(new double[] {0, 1})).isFalse();
    }

    @Test
    void keepsItsPrecisionNearABound() {
        Domain unit = Domain.box(1, -1, 0);
        assertThat(unit.toFree(unit.fromFree(new double[] {200}))[0]).isCloseTo(200, within(1e-9));
    }

    @Test
    void narrowsOnlyIntervals() {
        Domain domain = Domain.positive(1).and(Domain.periodic(1, 0, 10));
        Domain narrowed = domain.within(new double[] {-5, 1}, new double[] {2, 2});
        assertThat(narrowed.uniform().orElseThrow().logDensity(new double[] {1, 9}))
                .isCloseTo(-Math.log(20), within(1e-12));
        assertThat(narrowed.period(0)).isEmpty();
        assertThat(narrowed.period(1)).contains(new Period(0, 10));
        assertThatThrownBy(() -> domain.within(new double[] {-5, 1}, new double[] {0, 2}))
                .hasMessageContaining("leave nothing");
    }

    @Test
    void refusesEmptyRangesAndSizes() {
        List<Runnable> mistakes = List.of(
                () -> Domain.real(0),
                () -> Domain.real(Domain.MAX_DIMENSION).and(Domain.real(1)),
                () -> Domain.box(1, 1, 1),
                () -> Domain.integer(1, 2, 1),
                () -> Domain.integer(1, 0.5, 3),
                () -> Domain.integer(1, INFINITY, INFINITY),
                () -> Domain.categorical(1, 0),
                () -> Domain.ordered(2, 1, 1),
                () -> Domain.box(1, Double.NaN, 1),
                () -> Domain.box(1, -1e308, 1e308),
                () -> Domain.periodic(1, 0, INFINITY));
        mistakes.forEach(mistake -> assertThatThrownBy(mistake::run).isInstanceOf(BadInputException.class));
    }

    private static double[] somewhere(Domain domain, long seed) {
        // An ordered coordinate grows doubly exponentially, and would outrun the finite differences.
        return new SplittableRandom(seed)
                .doubles(domain.freeDimension(), -3, 0.7)
                .toArray();
    }

    private static double[] slopes(ToDoubleFunction<double[]> function, double[] at) {
        double[] slopes = new double[at.length];
        for (int i = 0; i < at.length; i++) {
            for (int side : new int[] {-1, 1}) {
                double[] moved = at.clone();
                moved[i] += side * STEP;
                slopes[i] += side * function.applyAsDouble(moved) / (2 * STEP);
            }
        }
        return slopes;
    }

    /** Eliminates without pivoting, which these triangular or positive definite blocks allow. */
    private static double logDeterminant(double[][] matrix) {
        double sum = 0;
        for (int pivot = 0; pivot < matrix.length; pivot++) {
            sum += Math.log(matrix[pivot][pivot]);
            for (int row = pivot + 1; row < matrix.length; row++) {
                double factor = matrix[row][pivot] / matrix[pivot][pivot];
                for (int column = pivot; column < matrix.length; column++) {
                    matrix[row][column] -= factor * matrix[pivot][column];
                }
            }
        }
        return sum;
    }
}

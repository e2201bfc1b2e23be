package io.aee.core.internal.ladder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.Codec;
import io.aee.api.Options;
import io.aee.api.Point;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.core.internal.state.Excerpt;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Wire;
import io.aee.rings.FixedRings;
import io.aee.rings.HardSelection;
import io.aee.rings.NoSelection;
import io.aee.rings.QuantileRings;
import io.aee.rings.SoftSelection;
import io.aee.rings.StochasticApproximationRings;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Six states whose hotter distribution is a ratio of small whole numbers, so a history can hold it exactly. */
class EquiEnergyJumpTest {
    private static final int[] COPIES = {1, 2, 3, 5, 8, 13};
    private static final double HOTTER_BETA = 0.4;
    private static final double BETA = 0.9;
    private static final double[] BOUNDS = {2, 4.5};
    private static final int STATES = COPIES.length;

    static Stream<SelectionFunction> selections() {
        SoftSelection soft = new SoftSelection();
        return Stream.of(
                new HardSelection(),
                new NoSelection(),
                soft.configure(Options.of(soft, Map.of("radius", "1"))),
                soft.configure(Options.of(soft, Map.of("radius", "4"))));
    }

    @ParameterizedTest
    @MethodSource("selections")
    void leavesTheLevelExactlyInvariant(SelectionFunction selection) {
        EquiEnergyJump<int[]> jump = new EquiEnergyJump<>(history(selection), BETA - HOTTER_BETA);

        assertThat(imbalance(transitions(selection, jump::logAcceptance))).isLessThan(1e-14);
    }

    @ParameterizedTest
    @MethodSource("selections")
    void aRatioThatForgetsTheHotterLevelIsCaught(SelectionFunction selection) {
        EquiEnergyJump<int[]> wrong = new EquiEnergyJump<>(history(selection), BETA);

        assertThat(imbalance(transitions(selection, wrong::logAcceptance))).isGreaterThan(1e-3);
    }

    @Test
    void softSelectionWithoutTheNormalisingSumsIsCaught() {
        double[][] wrong = transitions(new SoftSelection(), (x, y) -> Math.min(0, (BETA - HOTTER_BETA) * (y - x)));

        assertThat(imbalance(wrong)).isGreaterThan(1e-3);
    }

    @ParameterizedTest
    @MethodSource("selections")
    void jumpsAsThoseTransitionsSay(SelectionFunction selection) {
        EquiEnergyJump<int[]> jump = new EquiEnergyJump<>(history(selection), BETA - HOTTER_BETA);

        assertLands(jump::from, transitions(selection, jump::logAcceptance));
    }

    private static void assertLands(BiFunction<Point<int[]>, RandomGenerator, Point<int[]>> jump, double[][] exact) {
        RandomStream random = new RandomStream(1);
        int trials = 40_000;
        for (int x = 0; x < STATES; x++) {
            double[] landed = new double[STATES];
            for (int trial = 0; trial < trials; trial++) {
                Point<int[]> y = jump.apply(point(x), random);
                landed[y == null ? x : y.state()[0]]++;
            }
            for (int y = 0; y < STATES; y++) {
                double error = Math.sqrt(Math.abs(exact[x][y] * (1 - exact[x][y])) / trials);
                assertThat(landed[y] / trials).isCloseTo(exact[x][y], within(4.5 * error + 1e-12));
            }
        }
    }

    @Test
    void aJumpAcrossRingsIsTheOneWithoutSelection() {
        EquiEnergyJump<int[]> ringed = new EquiEnergyJump<>(history(new HardSelection()), BETA - HOTTER_BETA);
        EquiEnergyJump<int[]> plain = new EquiEnergyJump<>(history(new NoSelection()), BETA - HOTTER_BETA);

        assertLands(ringed::acrossRings, transitions(new NoSelection(), plain::logAcceptance));
    }

    @Test
    void waitsUntilEveryFixedRingHoldsAPoint() {
        History<int[]> history = emptyHistory(fixedRings(), new HardSelection());
        EquiEnergyJump<int[]> jump = new EquiEnergyJump<>(history, 0.5);
        assertThat(jump.allowed()).isFalse();

        history.extend(new Excerpt<>(0, 1, List.of(point(0), point(5))));
        assertThat(jump.allowed()).isFalse();

        history.extend(new Excerpt<>(2, 1, List.of(point(3))));
        assertThat(jump.allowed()).isTrue();
    }

    @Test
    void tiesNeverBlockAdaptiveRings() {
        for (RingStrategy strategy : List.of(new QuantileRings(), new StochasticApproximationRings())) {
            History<int[]> history = emptyHistory(strategy, new HardSelection());
            for (int n = 0; n < 5000; n++) {
                history.extend(new Excerpt<>(
                        n & -history.stride(),
                        history.stride(),
                        n % history.stride() == 0 ? List.of(point(n % 7 == 0 ? 0 : 4)) : List.of()));
                assertThat(history.rings().allOccupied()).isTrue();
            }
            assertThat(history.rings().bounds().length).isLessThanOrEqualTo(1);
            assertThat(history.rings().mass(energy(4))).as("the cap").isLessThan(64);
        }
    }

    /** The paper's kernel K, with g worked out from its definition. */
    private static double[][] transitions(SelectionFunction selection, DoubleBinaryOperator logAcceptance) {
        double[] edges = {Double.NEGATIVE_INFINITY, BOUNDS[0], BOUNDS[1], Double.POSITIVE_INFINITY};
        double[][] moves = new double[STATES][STATES];
        for (int x = 0; x < STATES; x++) {
            for (int y = 0; y < STATES; y++) {
                for (int ring = 0; ring + 1 < edges.length; ring++) {
                    moves[x][y] += COPIES[y]
                            * selection.membership(energy(x), edges[ring], edges[ring + 1])
                            * selection.membership(energy(y), edges[ring], edges[ring + 1]);
                }
            }
            double total = Arrays.stream(moves[x]).sum();
            for (int y = 0; y < STATES; y++) {
                moves[x][y] *= Math.exp(logAcceptance.applyAsDouble(energy(x), energy(y))) / total;
            }
            moves[x][x] += 1 - Arrays.stream(moves[x]).sum();
        }
        return moves;
    }

    /** The largest entry of |πP - π|. */
    private static double imbalance(double[][] moves) {
        double[] level = IntStream.range(0, STATES)
                .mapToDouble(x -> Math.exp(BETA * energy(x)))
                .toArray();
        double total = Arrays.stream(level).sum();
        return IntStream.range(0, STATES)
                .mapToDouble(y -> Math.abs(IntStream.range(0, STATES)
                                        .mapToDouble(x -> level[x] * moves[x][y])
                                        .sum()
                                - level[y])
                        / total)
                .max()
                .orElseThrow();
    }

    private static History<int[]> history(SelectionFunction selection) {
        History<int[]> history = emptyHistory(fixedRings(), selection);
        history.extend(new Excerpt<>(
                0,
                1,
                IntStream.range(0, STATES)
                        .boxed()
                        .flatMap(x -> Collections.nCopies(COPIES[x], point(x)).stream())
                        .toList()));
        return history;
    }

    private static History<int[]> emptyHistory(RingStrategy strategy, SelectionFunction selection) {
        return new History<>(64, 1, Wire.points(Codec.INTS), strategy, BOUNDS.length + 1, selection);
    }

    private static RingStrategy fixedRings() {
        FixedRings rings = new FixedRings();
        return rings.configure(Options.of(rings, Map.of("bounds", BOUNDS[0] + "," + BOUNDS[1])));
    }

    private static Point<int[]> point(int state) {
        return new Point<>(new int[] {state}, energy(state), 0);
    }

    private static double energy(int state) {
        return Math.log(COPIES[state]) / HOTTER_BETA;
    }
}

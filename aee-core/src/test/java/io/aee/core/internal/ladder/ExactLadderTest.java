package io.aee.core.internal.ladder;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.ContinuousTarget;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.api.internal.Atlas;
import io.aee.core.PlainAtlas;
import io.aee.core.internal.state.RandomStream;
import io.aee.rings.HardSelection;
import io.aee.rings.NoSelection;
import io.aee.rings.QuantileRings;
import io.aee.rings.SoftSelection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Swaps and exchanges, with no other move, keep every level's exact draws exact. */
class ExactLadderTest {
    private static final int TRIALS = 20_000;
    private static final double PRIOR_SD = 3;
    private static final double ATLAS_SD = 0.5;
    private static final List<Double> MAIN = List.of(1.0, 2.0, 5.0, 20.0);
    private static final double TOWARDS_ATLAS = 3;

    private record Normal(double sd) implements Reference<double[]> {
        @Override
        public double[] draw(RandomGenerator random) {
            return new double[] {sd * random.nextGaussian()};
        }

        @Override
        public double logDensity(double[] x) {
            return -x[0] * x[0] / (2 * sd * sd) - Math.log(sd * Math.sqrt(2 * Math.PI));
        }
    }

    private static final class Standard implements ContinuousTarget {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double logDensity(double[] x) {
            return -x[0] * x[0] / 2;
        }

        @Override
        public Optional<Reference<double[]>> reference() {
            return Optional.of(new Normal(PRIOR_SD));
        }
    }

    private static final class Still implements LocalKernel<double[]> {
        @Override
        public Class<double[]> stateType() {
            return double[].class;
        }

        @Override
        public Mover<double[]> newMover(Target<double[]> target) {
            return chain -> {};
        }
    }

    private static double sd(double temperature, double referenceSd) {
        return 1 / Math.sqrt(1 / temperature + (1 - 1 / temperature) / (referenceSd * referenceSd));
    }

    /**
     * Returns the worst shift of a level's variance, in standard errors, if the ladder believes in these temperatures.
     */
    private static double worstShift(SelectionFunction selection, double exchanging, DoubleUnaryOperator believed) {
        Target<double[]> target = new Standard();
        Parts<double[]> parts =
                new Parts<>(target, () -> target, temperature -> new Still(), new QuantileRings(), selection, false);
        Atlas<double[]> atlas = new PlainAtlas<>(List.of(), x -> -1, new Normal(ATLAS_SD));
        RandomGenerator random = new SplittableRandom(1);
        double[] sds = DoubleStream.concat(
                        MAIN.stream().mapToDouble(t -> sd(t, PRIOR_SD)), DoubleStream.of(sd(TOWARDS_ATLAS, ATLAS_SD)))
                .toArray();
        List<LevelChain<double[]>> chains = new ArrayList<>();
        for (int k = 0; k < sds.length; k++) {
            boolean main = k < MAIN.size();
            LevelSettings levelSettings = new LevelSettings(
                    0, k, believed.applyAsDouble(main ? MAIN.get(k) : TOWARDS_ATLAS), Double.NaN, 3, 0, 0, 16);
            chains.add(new LevelChain<>(
                    parts,
                    levelSettings,
                    main ? ReferenceChoice.own() : ReferenceChoice.ofAtlas(),
                    new RandomStream(k),
                    new Point<>(new double[1], 0, 0)));
        }
        ExactLadder<double[]> ladder = new ExactLadder<>(
                chains.subList(0, MAIN.size()),
                chains.subList(MAIN.size(), sds.length),
                1,
                3,
                exchanging,
                new RandomStream(9));
        ladder.use(atlas);
        double[] squares = new double[sds.length];
        long exchanges = 0;
        long[] swaps = new long[sds.length];
        for (int trial = 0; trial < TRIALS; trial++) {
            for (int k = 0; k < sds.length; k++) {
                chains.get(k).begin(new LevelChain.BlockPlan(3, 0, true, 4));
                chains.get(k).moveTo(chains.get(k).evaluate(new Normal(sds[k]).draw(random)));
            }
            ladder.work(3);
            for (int k = 0; k < sds.length; k++) {
                squares[k] += Math.pow(chains.get(k).current().state()[0] / sds[k], 2) / TRIALS;
                MoveCounts moves = chains.get(k).end().moves();
                exchanges += moves.jumpsAccepted;
                swaps[k] += moves.swapsAccepted;
            }
        }
        // Levels that never traded states would keep their draws exact too. A swap counts at its hotter level.
        assertThat(Arrays.stream(swaps).skip(1).min().orElseThrow()).isGreaterThan(TRIALS / 2);
        assertThat(exchanges).isBetween((long) (exchanging * TRIALS), (long) (exchanging * TRIALS * 3 * MAIN.size()));
        return Arrays.stream(squares)
                .map(square -> Math.abs(square - 1) / Math.sqrt(2.0 / TRIALS))
                .max()
                .orElseThrow();
    }

    static Stream<SelectionFunction> selections() {
        return Stream.of(new HardSelection(), new SoftSelection(), new NoSelection());
    }

    @ParameterizedTest
    @MethodSource("selections")
    void exchangesLeaveEveryLevelInvariant(SelectionFunction selection) {
        assertThat(worstShift(selection, 1, temperature -> temperature)).isLessThan(4.5);
    }

    @Test
    void swapsLeaveEveryLevelInvariant() {
        assertThat(worstShift(new HardSelection(), 0, temperature -> temperature))
                .isLessThan(4.5);
    }

    @Test
    void aSlightlyWrongRatioIsCaught() {
        assertThat(worstShift(new HardSelection(), 1, temperature -> Math.pow(temperature, 0.8)))
                .isGreaterThan(4.5);
    }
}

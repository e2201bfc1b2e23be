package io.aee.mixture.internal.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.BinaryTarget;
import io.aee.api.Chain;
import io.aee.api.Mover;
import io.aee.api.check.SingleChain;
import io.aee.api.internal.Atlas;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.kernels.internal.walk.Walk;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.LabelTables;
import io.aee.mixture.internal.mixture.Mixture;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Six biased bits under a fit of fair ones, whose evidence is set so that the walk takes over from four ones on. */
class JumpMoverTest {
    private static final int STEPS = 200_000;
    private static final double MEAN = 6 / (1 + Math.exp(-0.6));

    /** Four standard errors, for an sd of 1.2 and an autocorrelation time of at most 20. */
    private static final double TOLERANCE = 4 * 1.2 * Math.sqrt(20.0 / STEPS);

    private static final StateSpace<boolean[]> SPACE = StateSpace.ofBits(6);

    private record Biased(int size) implements BinaryTarget {
        @Override
        public double logDensity(boolean[] bits) {
            return 0.6 * ones(bits);
        }
    }

    private final DiscreteAtlas.View<boolean[]> atlas = fairCoins();

    private static DiscreteAtlas.View<boolean[]> fairCoins() {
        CoordinateLayout layout = SPACE.layout;
        Ellipsoid none = Ellipsoid.axisAligned(new Axes(layout.periods), new double[0], new double[0]);
        Component fair = Component.gaussian(none, 1).labelled(LabelTables.of(layout, cell -> 1, 0));
        double logEvidence = 6 * Math.log(2) + 0.6 * 3.5 - 2;
        HalfFit<boolean[]> fit = new HalfFit<>(new Mixture(List.of(fair)), List.of(), logEvidence);
        return new DiscreteAtlas<>(SPACE, List.of(fit), List.of(), false, MetastableSets.none()).forReplicate(0);
    }

    private static double ones(boolean[] bits) {
        return IntStream.range(0, bits.length).map(i -> bits[i] ? 1 : 0).sum();
    }

    private SingleChain<boolean[]> newChain() {
        return new SingleChain<>(new Biased(6), 1, new boolean[6], new SplittableRandom(1)) {
            @Override
            public Optional<Atlas<boolean[]>> atlas() {
                return Optional.of(atlas);
            }
        };
    }

    private double meanUnder(Mover<boolean[]> mover) {
        Chain<boolean[]> chain = newChain();
        double sum = 0;
        for (int step = 0; step < STEPS; step++) {
            mover.step(chain);
            sum += ones(chain.current().state());
        }
        return sum / STEPS;
    }

    @Test
    void choosingMovesByTheImportanceWeightKeepsTheTarget() {
        assertThat(meanUnder(new JumpMover<>(new Walk<>(SPACE, 0)))).isCloseTo(MEAN, within(TOLERANCE));
    }

    @Test
    void itWouldNotIfTheChoiceWereLeftOutOfTheRatio() {
        Walk<boolean[]> walk = new Walk<>(SPACE, 0);
        MixtureDensity<boolean[]> fit = atlas.approximation();
        double mean = meanUnder(chain -> {
            if (chain.random().nextDouble() < (ones(chain.current().state()) >= 4 ? 0.12 : 0.55)) {
                ComponentMoves.offer(chain, fit, chain.evaluate(fit.draw(chain.random())), next -> 0);
            } else {
                walk.step(chain);
            }
        });

        assertThat(mean).isNotCloseTo(MEAN, within(2 * TOLERANCE));
    }

    @Test
    void aNewRoundForgetsThatTheLastOnesWalkWasShort() {
        JumpMover<boolean[]> mover = new JumpMover<>(new Walk<>(SPACE, 0));
        SingleChain<boolean[]> chain = newChain();
        IntStream.range(0, 50).forEach(step -> mover.step(chain));
        assertThat(mover.warnings()).anyMatch(warning -> warning.code().equals("short-walk"));
        chain.setTuning(true);
        mover.step(chain);
        assertThat(mover.warnings()).isEmpty();
    }
}

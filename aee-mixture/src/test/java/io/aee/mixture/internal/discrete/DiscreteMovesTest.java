package io.aee.mixture.internal.discrete;

import static io.aee.api.model.Distributions.categorical;
import static io.aee.api.model.Distributions.gamma;
import static io.aee.api.model.Distributions.normal;
import static io.aee.api.model.Distributions.poisson;
import static io.aee.api.model.Distributions.uniformAngle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.api.check.Checks;
import io.aee.api.check.Finding;
import io.aee.api.check.Report;
import io.aee.api.check.SingleChain;
import io.aee.api.model.Declarations;
import io.aee.api.model.DeclaredModel;
import io.aee.api.model.LogLikelihood;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.kernels.internal.walk.Walk;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.DiscretePart;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.LabelTables;
import io.aee.mixture.internal.mixture.Mixture;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each move leaves exact draws as they are under a poor mixture, and would not with a term of its ratio left out. */
class DiscreteMovesTest {
    private static final DeclaredModel TARGET = new DeclaredModel() {
        @Override
        protected LogLikelihood declare(Declarations model) {
            var kinds = model.vector("kind", 3, (x, i) -> categorical(1, 2, 1 + 3 * i, 1));
            var count = model.scalar("count", x -> poisson(2 + 3 * kinds.at(x, 0)));
            model.scalar("size", x -> gamma(2 + count.at(x), 1));
            model.scalar("place", x -> normal(kinds.at(x, 1), 1));
            model.scalar("angle", uniformAngle());
            return LogLikelihood.withGradient((x, gradient) -> 0);
        }
    };

    private static final Reference<double[]> EXACT = TARGET.reference().orElseThrow();
    private static final StateSpace<double[]> SPACE = StateSpace.of(TARGET.domain());

    /** Two components, with small counts and a narrow place or with large ones and a wide place. */
    private static MixtureDensity<double[]> poorFit() {
        return fit(0.3, /* separate= */ false);
    }

    private static MixtureDensity<double[]> fit(double narrow, boolean separate) {
        return new MixtureDensity<>(
                SPACE, new Mixture(List.of(component(3, 1, narrow, separate), component(8, 2, 1.5, separate)), 0.1));
    }

    /** The numbers are the count, the log of the size, the place and the angle. */
    private static Component component(double count, double place, double width, boolean separate) {
        double[][] covariance = {{count + 2}, {0.8, 0.4}, {0.3 * width, 0, width * width}, {0, 0, 0, 3}};
        double[] centre = {count, Math.log(count + 2), place, 0};
        return new Component(
                Ellipsoid.of(new Axes(SPACE.layout.periods), centre, covariance).orElseThrow(),
                6,
                1,
                new DiscretePart(
                        LabelTables.of(SPACE.layout, cell -> cell % 4 == 2 ? cell / 2.0 : 1, count / 4), separate));
    }

    private record Kernel(Supplier<Mover<double[]>> movers) implements LocalKernel<double[]> {
        @Override
        public Class<double[]> stateType() {
            return double[].class;
        }

        @Override
        public Mover<double[]> newMover(Target<double[]> target) {
            return movers.get();
        }
    }

    private static void assertInvariant(boolean expected, Supplier<Mover<double[]>> movers) {
        Report report = Checks.kernel(new Kernel(movers), TARGET, 1, EXACT::draw);
        assertThat(report.checks(expected ? Finding.Status.PASSED : Finding.Status.FAILED))
                .as("%s", report)
                .contains("invariance");
    }

    @Test
    void independenceProposalsAreInvariantOnlyWithTheirHastingsRatio() {
        MixtureDensity<double[]> fit = poorFit();
        assertInvariant(
                true,
                () -> chain -> ComponentMoves.offer(
                        chain, fit, StateSpace.evaluate(chain, fit.draw(chain.random())), next -> 0));
        assertInvariant(false, () -> chain -> chain.propose(StateSpace.evaluate(chain, fit.draw(chain.random())), 0));
    }

    @Test
    void partialMovesAreInvariantIfTheComponentIsDrawnByItsResponsibility() {
        MixtureDensity<double[]> fit = poorFit();
        ComponentMoves<double[]> moves = new ComponentMoves<>();
        assertInvariant(true, () -> chain -> {
            int component = new CategoricalSampler(fit.at(chain.current().state()).shares).draw(chain.random());
            moves.partial(chain, fit, component, next -> 0);
        });
        assertInvariant(false, () -> chain -> moves.partial(chain, fit, 0, next -> 0));
    }

    @Test
    void trajectoriesAreInvariantOnlyWithTheChanceOfTheirMetric() {
        MixtureDensity<double[]> fit = poorFit();
        Supplier<RealTrajectories> moves = () -> new RealTrajectories(TARGET.domain(), new Walk<>(SPACE, 0));
        assertInvariant(true, () -> chain -> moves.get().step(chain, null));
        assertInvariant(true, () -> chain -> moves.get().step(chain, fit));
        List<MixtureDensity<double[]>> alone = fit.mixture.components().stream()
                .map(own -> new MixtureDensity<>(SPACE, new Mixture(List.of(own), Double.MIN_NORMAL)))
                .toList();
        assertInvariant(
                false,
                () -> chain ->
                        moves.get().step(chain, alone.get(fit.at(chain.current().state()).top)));
    }

    @Test
    void aMoverThatWasSavedWithoutItsCountOfTriesIsRestored() throws IOException {
        JumpMover<double[]> mover = new JumpMover<>(new Walk<>(SPACE, 0));
        RandomGenerator random = new SplittableRandom(1);
        SingleChain<double[]> chain = new SingleChain<>(TARGET, 1, EXACT.draw(random), random);
        chain.setTuning(true);
        IntStream.range(0, 200).forEach(step -> mover.step(chain));
        // The first version ends before the count of tries and the record of late modes.
        ByteArrayOutputStream later = new ByteArrayOutputStream();
        new DataOutputStream(later).writeDouble(0);
        new LateModes().save(new DataOutputStream(later));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        mover.save(new DataOutputStream(bytes));
        JumpMover<double[]> restored = new JumpMover<>(new Walk<>(SPACE, 0));
        assertThat(restored.tuned()).isNotEqualTo(mover.tuned());
        restored.restore(
                new DataInputStream(new ByteArrayInputStream(bytes.toByteArray(), 0, bytes.size() - later.size())));

        assertThat(restored.tuned()).isEqualTo(mover.tuned());
        assertThat(restored.warnings()).isEmpty();
    }

    @Test
    void theWalkIsInvariant() {
        assertInvariant(true, () -> new Walk<>(SPACE, 0.1));
    }

    /** The target's mass, by importance sampling, is 1 only if the mixture's density is that of its draws. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theMixturesDensityIsThatOfItsDraws(boolean separate) {
        MixtureDensity<double[]> fit = fit(1.2, separate);
        RandomGenerator random = new SplittableRandom(2);
        int draws = 200_000;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < draws; i++) {
            double[] x = fit.draw(random);
            double weight = TARGET.allows(x) ? Math.exp(TARGET.logDensity(x) - fit.logDensity(x)) : 0;
            sum += weight;
            squares += weight * weight;
        }

        assertThat(Math.sqrt(squares) / draws).isLessThan(0.01);
        assertThat(sum / draws).isCloseTo(1, within(4.5 * Math.sqrt(squares) / draws));
    }
}

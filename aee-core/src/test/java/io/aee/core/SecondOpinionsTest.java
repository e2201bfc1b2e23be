package io.aee.core;

import static io.aee.core.Samplers.assertNear;
import static io.aee.core.Samplers.budget;
import static io.aee.core.Samplers.kernel;
import static io.aee.core.Samplers.sampler;
import static io.aee.core.Samplers.twoModes;
import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.MappingKernel;
import io.aee.api.internal.Scout;
import io.aee.api.internal.Surveyor;
import io.aee.kernels.RandomWalk;
import java.io.DataInput;
import java.io.DataOutput;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks that see an error which the replicates share, shown on atlases whose faults are known. */
class SecondOpinionsTest {
    private record Surveying(Atlas<double[]> atlas, LocalKernel<double[]> moves)
            implements MappingKernel<double[]>, Surveyor<double[]>, Scout<double[]>, Codec<Atlas<double[]>> {
        @Override
        public Class<double[]> stateType() {
            return double[].class;
        }

        @Override
        public Mover<double[]> newMover(Target<double[]> target) {
            return moves.newMover(target);
        }

        @Override
        public Optional<Surveyor<double[]>> surveyor(Target<double[]> target) {
            return Optional.of(this);
        }

        @Override
        public Scout<double[]> newScout() {
            return this;
        }

        @Override
        public Optional<Atlas<double[]>> chart(
                List<Scout<double[]>> scouts, Evaluator<double[]> evaluator, long budget) {
            return Optional.of(atlas);
        }

        @Override
        public Atlas<double[]> redraw(
                Atlas<double[]> old, List<Scout<double[]>> scouts, Evaluator<double[]> evaluator) {
            return old;
        }

        @Override
        public Codec<Atlas<double[]>> codec() {
            return this;
        }

        @Override
        public void write(Atlas<double[]> state, DataOutput out) {}

        @Override
        public Atlas<double[]> read(DataInput in) {
            return atlas;
        }

        @Override
        public void search(List<List<Point<double[]>>> seen, Evaluator<double[]> evaluator, long budget, long limit) {}

        @Override
        public boolean stillFinding() {
            return false;
        }

        @Override
        public void refine(Atlas<double[]> given, Evaluator<double[]> evaluator, long budget) {}
    }

    /** Returns a normal distribution around 0, whose log density is off by {@code slip}. */
    private static Reference<double[]> normal(double sd, double slip) {
        return new Reference<>() {
            @Override
            public double[] draw(RandomGenerator random) {
                return new double[] {sd * random.nextGaussian()};
            }

            @Override
            public double logDensity(double[] x) {
                return slip - x[0] * x[0] / (2 * sd * sd) - Math.log(sd * Math.sqrt(2 * Math.PI));
            }
        };
    }

    private static Result run(double slip) {
        return run(slip, slip);
    }

    private static Result run(double evenSlip, double oddSlip) {
        List<Atlas.Mode<double[]>> modes = List.of(
                new Atlas.Mode<>(new double[] {-4}, 0.5, 4), new Atlas.Mode<>(new double[] {4}, 0.5, 4),
                new Atlas.Mode<>(new double[] {40}, 0.005, 4), new Atlas.Mode<>(new double[] {80}, 0, 4));
        Atlas<double[]> atlas = new PlainAtlas<>(modes, x -> x[0] < 0 ? 0 : 1, normal(5, evenSlip), normal(5, oddSlip));
        return sampler(twoModes(0), budget(300_000), kernel(new Surveying(atlas, new RandomWalk())))
                .run();
    }

    @Test
    void givesModesAndTheEvidence() {
        Result result = run(0);

        assertThat(result.reliable()).isTrue();
        assertNear(result.modes().get(0).weight(), 0.7, 0.03);
        assertNear(result.logEvidence().orElseThrow(), 0, 0.1);
        assertThat(result.modes().get(2).weight().value()).isZero();
        assertThat(result.modes().get(2).weight().high()).isPositive();
        assertThat(result.masslessPeaks()).isEqualTo(1);
    }

    @Test
    void theLadderExposesAnErrorThatAllReplicatesShare() {
        Result result = run(1);

        assertThat(Samplers.codes(result)).contains("evidence-disagrees");
        assertThat(result.reliable()).isFalse();
    }

    @Test
    void theHalvesExposeAnErrorOfOneFit() {
        Result result = run(0, 0.6);

        assertThat(Samplers.codes(result)).contains("fits-disagree");
        assertThat(result.reliable()).isFalse();
    }

    /** Proposals of sd 0.3 for a standard normal have weights with a Pareto shape of 0.91, and of sd 2 bounded ones. */
    @ParameterizedTest
    @CsvSource({"0.3, true", "2, false"})
    void theWeightsExposeAnApproximationThatIsTooThin(double sd, boolean heavy) {
        Reference<double[]> proposals = normal(sd, 0);
        LocalKernel<double[]> independence = new LocalKernel<>() {
            @Override
            public Class<double[]> stateType() {
                return double[].class;
            }

            @Override
            public Mover<double[]> newMover(Target<double[]> target) {
                return chain -> {
                    double[] next = proposals.draw(chain.random());
                    chain.propose(
                            chain.evaluate(next),
                            proposals.logDensity(chain.current().state()) - proposals.logDensity(next));
                };
            }
        };
        Atlas<double[]> atlas = new PlainAtlas<>(List.of(new Atlas.Mode<>(new double[] {0}, 1, 4)), x -> 0, proposals);

        Result result = sampler(
                        Samplers.target(Domain.real(1), x -> -x[0] * x[0] / 2),
                        budget(20_000).levels(1),
                        kernel(new Surveying(atlas, independence)))
                .run();

        assertThat(Samplers.codes(result).contains("heavy-weights"))
                .as("%s", result.checks())
                .isEqualTo(heavy);
    }
}

package io.aee.mixture.internal.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.Chain;
import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Target;
import io.aee.api.check.Checks;
import io.aee.api.check.Report;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.gradient.Hamiltonian;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.Mixture;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of the mixture's moves, alone, keeps exact draws exact, even when the fit has nothing to do with the target. */
class MixtureMovesTest {
    private static final Domain DOMAIN =
            Domain.positive(1).and(Domain.box(1, 0, 1)).and(Domain.periodic(1, 0, 4));

    /** An exponential, a Beta(3, 1), and an angle whose density doubles on one half of its circle. */
    private static final ContinuousTarget TARGET = new ContinuousTarget() {
        @Override
        public int dimension() {
            return 3;
        }

        @Override
        public Domain domain() {
            return DOMAIN;
        }

        @Override
        public double logDensity(double[] x) {
            return -x[0] + 2 * Math.log(x[1]) + (x[2] < 2 ? Math.log(2) : 0);
        }

        @Override
        public Optional<UnaryOperator<double[]>> gradient() {
            return Optional.of(x -> new double[] {-1, 2 / x[1], 0});
        }
    };

    private static double[] exactDraw(double beta, RandomGenerator random) {
        boolean firstHalf = random.nextDouble() * (Math.pow(2, beta) + 1) > 1;
        return new double[] {
            random.nextExponential() / beta,
            Math.pow(random.nextDouble(), 1 / (2 * beta + 1)),
            random.nextDouble(2) + (firstHalf ? 0 : 2)
        };
    }

    static Stream<Arguments> moves() {
        List<Named<BiPredicate<MixtureMoves, Chain<double[]>>>> moves = List.of(
                Named.of("independence proposal", MixtureMoves::independenceProposal),
                Named.of("proposal for one factor", MixtureMoves::factorProposal),
                Named.of("affine jump", MixtureMoves::affineJump),
                Named.of("relabel", MixtureMoves::relabel),
                Named.of("pCN step", (with, chain) -> with.pcnStep(chain, 0.6)),
                Named.of("walk", MixtureMoves::randomWalk),
                Named.of(
                        "trajectory",
                        (with, chain) -> with.trajectory(chain, new Hamiltonian(Hamiltonian.USUAL_GOAL))));
        return moves.stream().flatMap(move -> Stream.of(Arguments.of(move, 1.0, false), Arguments.of(move, 0.4, true)));
    }

    @ParameterizedTest(name = "{0} at beta {1}, linear chart {2}")
    @MethodSource("moves")
    void leavesTheLevelInvariant(BiPredicate<MixtureMoves, Chain<double[]>> move, double beta, boolean linear) {
        MixtureMoves moves = new MixtureMoves(arbitraryFit(linear), List.of(new int[] {1, 0, 2}));
        AtomicInteger accepted = new AtomicInteger();

        check(chain -> accepted.addAndGet(move.test(moves, chain) ? 1 : 0), beta)
                .assertPassed();

        assertThat(accepted.get()).isGreaterThan(1000);
    }

    @ParameterizedTest(name = "after step {0} of {1}")
    @CsvSource({"1, 3", "4, 7", "29, 29"})
    void eachStepOfAPoolLeavesTheTargetInvariant(int last, int size) {
        PoolMove pool = new PoolMove(arbitraryFit(last == 4));
        Mover<double[]> untilThatStep = chain -> {
            List<Point<double[]>> visited = new ArrayList<>();
            pool.run(chain, size, () -> visited.add(chain.current()));
            chain.moveTo(visited.get(last - 1));
        };

        check(untilThatStep, 1).assertPassed();
    }

    @Test
    void aMoveThatFavoursOneMemberOfTheLatticeIsCaught() {
        FitDensity fit = arbitraryFit(false);
        PoolMove pool = new PoolMove(fit);
        Mover<double[]> careless = chain -> {
            double[] state = chain.current().state();
            double[] next = pool.companions(fit.pin(state), 29, chain.random()).get(0);
            if (DOMAIN.contains(next)) {
                chain.propose(chain.evaluate(next), fit.logDensity(state) - fit.logDensity(next));
            }
        };

        assertThatThrownBy(check(careless, 1)::assertPassed).isInstanceOf(AssertionError.class);
    }

    @Test
    void anIndependenceProposalWithoutItsHastingsRatioIsCaught() {
        FitDensity fit = arbitraryFit(false);
        Mover<double[]> careless = chain -> {
            double[] next = fit.draw(chain.random());
            if (DOMAIN.contains(next)) {
                chain.propose(chain.evaluate(next), 0);
            }
        };

        assertThatThrownBy(check(careless, 1)::assertPassed).isInstanceOf(AssertionError.class);
    }

    @Test
    void theApproximationIsNormalised() {
        FitDensity fit = arbitraryFit(false);
        RandomGenerator random = new SplittableRandom(3);
        DoubleSummaryStatistics weights = new DoubleSummaryStatistics();
        double squares = 0;
        for (int i = 0; i < 200_000; i++) {
            double[] x = fit.draw(random);
            double weight = DOMAIN.contains(x) ? Math.exp(TARGET.logDensity(x) - fit.logDensity(x)) : 0;
            weights.accept(weight);
            squares += weight * weight;
        }

        double error = Math.sqrt(squares) / (double) weights.getCount();
        assertThat(error).isLessThan(0.02);
        assertThat(weights.getAverage()).isCloseTo(6 / 3.0, within(4 * error));
    }

    private static Report check(Mover<double[]> mover, double beta) {
        LocalKernel<double[]> kernel = new LocalKernel<>() {
            @Override
            public Class<double[]> stateType() {
                return double[].class;
            }

            @Override
            public Mover<double[]> newMover(Target<double[]> target) {
                // A rare plain step, since a move between modes may have nowhere to go from some states.
                return chain -> {
                    double[] next = chain.current().state().clone();
                    next[0] += chain.random().nextGaussian();
                    if (chain.random().nextInt(50) > 0) {
                        mover.step(chain);
                    } else if (DOMAIN.contains(next)) {
                        chain.propose(chain.evaluate(next), 0);
                    }
                };
            }
        };
        return Checks.kernel(kernel, TARGET, beta, random -> exactDraw(beta, random));
    }

    private static FitDensity arbitraryFit(boolean linearChart) {
        RandomGenerator random = new SplittableRandom(5);
        BitSet linear = new BitSet();
        linear.set(0, linearChart);
        return new FitDensity(new Fit(
                DOMAIN,
                linear,
                List.of(arbitraryFactor(new int[] {0, 2}, 8, random), arbitraryFactor(new int[] {1}, 2, random))));
    }

    private static Mixture arbitraryFactor(int[] indices, int count, RandomGenerator random) {
        Axes axes = new Axes(DOMAIN, indices);
        Supplier<Ellipsoid> shapes = () -> {
            double[][] covariance = {
                {random.nextDouble(0.5, 2)}, {random.nextDouble(-0.4, 0.4), random.nextDouble(0.5, 2)}
            };
            return Ellipsoid.of(axes, random.doubles(indices.length, -2, 2).toArray(), covariance)
                    .orElseThrow();
        };
        List<Component> components = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            components.add(Component.gaussian(shapes.get(), random.nextDouble()));
            components.add(new Component(shapes.get(), 2 + k, 0.3));
        }
        return new Mixture(components, 0.1);
    }
}

package io.aee.api.check;

import io.aee.api.ContinuousTarget;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Moves exact draws from a level by a kernel, and tests whether they still have the level's distribution. */
final class Invariance<S> {
    private static final int DRAWS = 4000;
    private static final int TUNING_STEPS = 2000;

    /** Draws are compared after each of these numbers of steps: a fault may undo itself, or build up slowly. */
    private static final List<Integer> STAGES = List.of(1, 24);

    /** So few draws' worth of unforeseen mass cannot add up to a significant shift. */
    private static final int TOLERATED_STRAYS = 12;

    /** How often the draws are made again after the kernel has found mass that they missed. */
    private static final int ATTEMPTS = 4;

    /** The share of the reference's draws that the coldest level within reach should accept. */
    private static final double ACCEPTANCE = 0.1;

    /** The second level catches a kernel that ignores β. The last, where modes merge, is tried if all else fails. */
    private static final List<Double> LEVELS = List.of(1.0, 0.4, 0.05);

    private final Walker<S> walker;
    private final RandomGenerator random = Checklist.seeded();

    private Invariance(Walker<S> walker) {
        this.walker = walker;
    }

    static <S> String withGivenDraws(Walker<S> walker, double beta, Function<RandomGenerator, S> exactDraw) {
        Invariance<S> test = new Invariance<>(walker);
        TrialChain<S> chain = test.chain(beta);
        List<Point<S>> draws = Stream.generate(() -> chain.evaluate(exactDraw.apply(test.random)))
                .limit(DRAWS)
                .toList();
        test.compare(beta, draws, test.move(beta, draws));
        return passed(List.of(beta));
    }

    static <S> String withOwnDraws(Walker<S> walker) {
        Invariance<S> test = new Invariance<>(walker);
        List<Double> tested = new ArrayList<>();
        double coldest =
                walker.target().reference().map(test::coldestWithinReach).orElse(1.0);
        List<Double> betas = coldest < 1 ? List.of(1.0, coldest) : LEVELS;
        for (int i = 0; i < betas.size() && (i < 2 || tested.isEmpty()); i++) {
            double beta = betas.get(i);
            if (test.decideAt(beta, beta <= coldest)) {
                tested.add(beta);
            }
        }
        if (tested.isEmpty()) {
            throw Objection.undecided("found no way to draw exactly from this target: check the kernel on a smaller"
                    + " one, give the target a reference, or pass exact draws to Checks.kernel");
        }
        return passed(tested);
    }

    private static String passed(List<Double> betas) {
        return betas.stream()
                .map(Invariance::temperature)
                .collect(Collectors.joining(
                        " and ", DRAWS + " exact draws keep their distribution at temperature ", ""));
    }

    private static String temperature(double beta) {
        return String.format(Locale.ROOT, beta > 0.01 ? "%.3g" : "%.0f", 1 / beta);
    }

    private TrialChain<S> chain(double beta) {
        return walker.chain(beta, walker.starts().get(0), random);
    }

    /** Returns the greatest β, to within a factor, at which rejection sampling from the reference is quick. */
    private double coldestWithinReach(Reference<S> reference) {
        TrialChain<S> chain = chain(1);
        double[] energies = DoubleStream.generate(
                        () -> chain.evaluate(reference.draw(random)).energy())
                .limit(DRAWS)
                .filter(Double::isFinite)
                .toArray();
        double highest = Arrays.stream(energies).max().orElse(0);
        return DoubleStream.iterate(1, beta -> beta > Double.MIN_NORMAL, beta -> beta * 0.8)
                .filter(beta -> Arrays.stream(energies)
                                .map(energy -> Math.exp(beta * (energy - highest)))
                                .sum()
                        >= ACCEPTANCE * energies.length)
                .findFirst()
                .orElse(1);
    }

    /** Tries each source of draws that suits the target, and returns whether one of them decided the test. */
    private boolean decideAt(double beta, boolean nearReference) {
        Target<S> target = walker.target();
        Optional<Reference<S>> reference = target.reference();
        if (reference.isPresent() && nearReference) {
            return decide(new RejectionDraws<>(reference.get(), chain(beta)));
        }
        if (!(target instanceof ContinuousTarget continuous)) {
            ExactDraws<S> source = new EnumeratedDraws<>(chain(beta));
            source.learn(walker.explore(beta, random));
            return decide(source);
        }
        Walker<S> trusted = new Walker<>(
                new PlainWalk<>(target.stateType(), continuous.domain()), target, walker.starts(), Optional.empty());
        return continuous.dimension() <= Envelope.MAX_DIMENSION
                && (decide(underEnvelope(continuous, walker, beta))
                        || decide(underEnvelope(continuous, trusted, beta)));
    }

    private ExactDraws<S> underEnvelope(ContinuousTarget target, Walker<S> explorer, double beta) {
        List<Point<S>> visited = explorer.explore(beta, random);
        ExactDraws<S> source =
                new RejectionDraws<>(Envelope.fit(target, explorer.explore(beta, random), visited, beta), chain(beta));
        source.learn(visited);
        return source;
    }

    /** Returns whether the test could be made. A kernel that reaches mass which the draws missed is not to blame. */
    private boolean decide(ExactDraws<S> source) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Optional<List<Point<S>>> draws = source.draw(DRAWS);
            if (draws.isEmpty()) {
                return false;
            }
            List<List<Point<S>>> moved = move(source.beta(), draws.get());
            int strays = source.learn(moved.stream().flatMap(List::stream).toList());
            if (strays <= TOLERATED_STRAYS) {
                compare(source.beta(), draws.get(), moved);
                return true;
            } else if (strays > DRAWS && source instanceof EnumeratedDraws) {
                return false;
            }
        }
        return false;
    }

    /** Tunes a mover, freezes it, and returns where it has taken the draws at each stage. */
    private List<List<Point<S>>> move(double beta, List<Point<S>> draws) {
        Mover<S> mover = walker.newMover();
        // A start of its own keeps the tuning independent of the draws.
        TrialChain<S> chain = chain(beta);
        chain.setTuning(true);
        for (int step = 0; step < TUNING_STEPS; step++) {
            mover.step(chain);
        }
        chain.setTuning(false);
        List<List<Point<S>>> moved = Stream.<List<Point<S>>>generate(ArrayList::new)
                .limit(STAGES.size())
                .toList();
        for (Point<S> draw : draws) {
            chain.moveTo(draw);
            int steps = 0;
            for (int stage = 0; stage < STAGES.size(); stage++) {
                for (; steps < STAGES.get(stage); steps++) {
                    mover.step(chain);
                }
                moved.get(stage).add(chain.current());
            }
        }
        return moved;
    }

    private void compare(double beta, List<Point<S>> draws, List<List<Point<S>>> moved) {
        TrialChain<S> chain = chain(beta);
        for (int stage = 0; stage < STAGES.size(); stage++) {
            Shift shift = Shift.between(
                    walker.target(),
                    states(draws),
                    states(moved.get(stage)),
                    state -> chain.evaluate(state).logDensity(beta));
            if (shift.significant()) {
                throw Objection.failure(
                        "exact draws at temperature %s change by step %d: %s. Check the Hastings ratio, the Jacobian"
                                + " and the use of beta",
                        temperature(beta), STAGES.get(stage), shift);
            }
        }
    }

    private static <S> List<S> states(List<Point<S>> points) {
        return points.stream().map(Point::state).toList();
    }
}

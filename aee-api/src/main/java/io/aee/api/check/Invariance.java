package io.aee.api.check;

import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tests whether a kernel leaves levels invariant, and says how small an error the test could have missed. */
final class Invariance<S> {
    private static final int DRAWS = 4000;
    private static final int TUNING_STEPS = 2000;

    /** Exact draws are compared after each of these numbers of steps: a fault may undo itself, or build up slowly. */
    private static final List<Integer> STAGES = List.of(1, 24);

    /** The turns of each chain of a {@link Trial}: at the cold level, which gives the answer, and at a hotter one. */
    private static final int COLD_TURNS = 2560;

    private static final int HOT_TURNS = 640;

    /** Turns are correlated, so their standard error comes from so many batches. */
    private static final int BATCHES = 256;

    /** The share of the reference's draws that the hottest level should accept, where that is hotter than the last of these. */
    private static final double ACCEPTANCE = 0.1;

    private static final List<Double> LEVELS = List.of(1.0, 0.63, 0.4, 0.25);

    /** A test that could miss a greater bias than this, in standard deviations, shows nothing. */
    private static final double COARSEST = 1;

    /** Chains whose log density gains this much within the test, in nats, have yet to reach their level. */
    private static final double RISING = 1.5;

    private final KernelUnderTest<S> subject;
    private final RandomGenerator random = Checklist.seeded();

    private Invariance(KernelUnderTest<S> subject) {
        this.subject = subject;
    }

    static <S> String withGivenDraws(KernelUnderTest<S> subject, double beta, Function<RandomGenerator, S> exactDraw) {
        Invariance<S> test = new Invariance<>(subject);
        SingleChain<S> chain = test.chain(beta);
        List<Point<S>> draws = Stream.generate(() -> chain.evaluate(exactDraw.apply(test.random)))
                .limit(DRAWS)
                .toList();
        double missed = Double.POSITIVE_INFINITY;
        for (List<Point<S>> moved : test.move(beta, draws)) {
            Shifts shifts = test.compare(beta, draws, moved, DRAWS);
            requireNone(shifts, beta);
            missed = Math.min(missed, shifts.typicalResolution());
        }
        return DRAWS + " exact draws keep their distribution. " + couldMiss(List.of(missedAt(beta, missed)));
    }

    static <S> String withOwnDraws(KernelUnderTest<S> subject) {
        Invariance<S> test = new Invariance<>(subject);
        List<String> tested = new ArrayList<>();
        List<String> untested = new ArrayList<>();
        for (double beta : test.levels()) {
            double missed = test.tryLevel(beta);
            if (missed <= COARSEST) {
                tested.add(missedAt(beta, missed));
            } else {
                untested.add(temperature(beta));
            }
        }
        if (tested.isEmpty()) {
            throw Objection.undecided("the chains mix too slowly on this target to show an error: check the kernel on a"
                    + " smaller one, give the target a reference, or pass exact draws to Checks.kernel");
        }
        return "no quantity drifts. " + couldMiss(tested)
                + (untested.isEmpty() ? "" : ", and any at " + String.join(", ", untested));
    }

    private static String couldMiss(List<String> levels) {
        return "It could have missed a bias in a typical mean of up to " + String.join(", ", levels);
    }

    private static String missedAt(double beta, double bias) {
        return String.format(
                Locale.ROOT,
                "%.2f %s%s",
                Math.ceil(100 * bias) / 100,
                beta == 1 ? "sd at temperature " : "sd at ",
                temperature(beta));
    }

    private static String temperature(double beta) {
        return beta == 1 ? "1" : String.format(Locale.ROOT, beta > 0.1 ? "%.1f" : "%.0f", 1 / beta);
    }

    private SingleChain<S> chain(double beta) {
        return subject.chain(beta, subject.starts().get(0), random);
    }

    /** Returns the cold level, and others that are spaced geometrically up to where the reference's draws can compete. */
    private List<Double> levels() {
        double hottest =
                subject.target().reference().map(this::coldestWithinReach).orElse(1.0);
        int last = LEVELS.size() - 1;
        return hottest >= LEVELS.get(last)
                ? LEVELS
                : IntStream.rangeClosed(0, last)
                        .mapToObj(k -> Math.pow(hottest, (double) k / last))
                        .toList();
    }

    /** Returns the greatest β, to within a factor, at which a good share of the reference's draws would be accepted. */
    private double coldestWithinReach(Reference<S> reference) {
        SingleChain<S> chain = chain(1);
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

    /** Returns the bias that could have been missed, which is infinite if the test could not be made. */
    private double tryLevel(double beta) {
        List<Trial.Turns<S>> chains = new Trial<>(subject, beta, random).run(beta == 1 ? COLD_TURNS : HOT_TURNS);
        if (stillRising(chains, beta)) {
            return Double.POSITIVE_INFINITY;
        }
        Shifts shifts = compare(
                beta,
                chains.stream().flatMap(turns -> turns.before().stream()).toList(),
                chains.stream().flatMap(turns -> turns.after().stream()).toList(),
                BATCHES);
        requireNone(shifts, beta);
        return shifts.typicalResolution();
    }

    /** On the way in from a start even a right kernel drifts. The median chain counts, since one may just change modes. */
    private boolean stillRising(List<Trial.Turns<S>> chains, double beta) {
        double[] gains = chains.stream()
                .mapToDouble(turns -> {
                    double[] logs = turns.before().stream()
                            .mapToDouble(point -> point.logDensity(beta))
                            .toArray();
                    int third = Math.max(1, logs.length / 3);
                    return (Arrays.stream(logs, logs.length - third, logs.length)
                                            .sum()
                                    - Arrays.stream(logs, 0, third).sum())
                            / third;
                })
                .sorted()
                .toArray();
        return gains[gains.length / 2] > RISING;
    }

    /** Tunes a mover, freezes it, and returns where it has taken the draws at each stage. */
    private List<List<Point<S>>> move(double beta, List<Point<S>> draws) {
        Mover<S> mover = subject.newMover();
        // A start of its own keeps the tuning independent of the draws.
        SingleChain<S> chain = chain(beta);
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

    private Shifts compare(double beta, List<Point<S>> before, List<Point<S>> after, int batches) {
        List<Point<S>> both = Stream.concat(before.stream(), after.stream()).toList();
        return new Shifts(
                subject.target(),
                both.stream().map(Point::state).toList(),
                both.stream().mapToDouble(point -> point.logDensity(beta)).toArray(),
                batches);
    }

    private static void requireNone(Shifts shifts, double beta) {
        if (shifts.greatest().significant()) {
            throw Objection.failure(
                    "its steps change the distribution at temperature %s: %s. Check the Hastings ratio, the Jacobian"
                            + " and the use of beta",
                    temperature(beta), shifts.greatest());
        }
    }
}

package io.aee.api.check;

import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The checks of ring strategies and selection functions. */
final class RingChecks {
    private static final List<Integer> RING_COUNTS = List.of(1, 2, 5, 20);
    private static final int OBSERVATIONS = 20_000;

    /** Bounds have settled if doubling the observations moves no more than this share of them across any bound. */
    private static final double SETTLED = 0.1;

    /** Energies as targets give them: smooth, far from zero, heavy-tailed, tied, and all the same. */
    private static final List<ToDoubleFunction<RandomGenerator>> ENERGIES = List.of(
            RandomGenerator::nextGaussian,
            random -> -1e6 - 1e-3 * random.nextExponential(),
            random -> -1 / (1 - random.nextDouble()),
            random -> random.nextInt(3),
            random -> 7);

    private RingChecks() {}

    static Report strategy(RingStrategy strategy) {
        Checklist list = new Checklist("ring strategy " + strategy.name());
        if (list.run("order", () -> order(strategy))) {
            list.run("adaptation", () -> adaptation(strategy));
            list.run("saving", () -> saving(strategy));
        }
        return list.report();
    }

    /** Feeds a history's bounds, and asks for them ever more rarely, as the sampler does. */
    private static List<double[]> feed(
            RingBounds first, ToDoubleFunction<RandomGenerator> energy, UnaryOperator<RingBounds> between) {
        RandomGenerator random = Checklist.seeded();
        RingBounds bounds = first;
        List<double[]> answers = new ArrayList<>();
        int next = 1;
        for (int count = 1; count <= OBSERVATIONS; count++) {
            bounds.observe(energy.applyAsDouble(random));
            if (count == next) {
                bounds = between.apply(bounds);
                answers.add(bounds.bounds().clone());
                next += 1 + next / 4;
            }
        }
        return answers;
    }

    private static String order(RingStrategy strategy) {
        for (int rings : RING_COUNTS) {
            for (ToDoubleFunction<RandomGenerator> energy : ENERGIES) {
                for (double[] bounds : feed(strategy.newBounds(rings), energy, same -> same)) {
                    if (!Arrays.stream(bounds).allMatch(Double::isFinite)
                            || IntStream.range(1, bounds.length).anyMatch(i -> bounds[i] <= bounds[i - 1])) {
                        throw Objection.failure(
                                "the bounds %s are not finite and strictly increasing: merge those that tie",
                                Arrays.toString(bounds));
                    }
                }
            }
        }
        return "bounds are finite and strictly increasing, also when energies tie";
    }

    private static String adaptation(RingStrategy strategy) {
        // On uniform energies, a bound's movement is the share of them that it passes.
        List<double[]> answers = feed(strategy.newBounds(5), RandomGenerator::nextDouble, same -> same);
        double[] last = answers.get(answers.size() - 1);
        for (double[] earlier : answers.subList(answers.size() - 4, answers.size())) {
            for (double bound : earlier) {
                if (bound > 0 && bound < 1 && Arrays.stream(last).noneMatch(now -> Math.abs(now - bound) < SETTLED)) {
                    throw Objection.failure(
                            "after thousands of energies the bounds still move, from %s to %s",
                            Arrays.toString(earlier), Arrays.toString(last));
                }
            }
        }
        return "bounds settle as energies accumulate";
    }

    private static String saving(RingStrategy strategy) {
        int rings = 5;
        for (ToDoubleFunction<RandomGenerator> energy : ENERGIES) {
            List<double[]> restored = feed(strategy.newBounds(rings), energy, bounds -> {
                RingBounds copy = strategy.newBounds(rings);
                States.copy(bounds, copy);
                return copy;
            });
            if (!Arrays.deepEquals(
                    restored.toArray(),
                    feed(strategy.newBounds(rings), energy, same -> same).toArray())) {
                throw Objection.failure("restored bounds part from the original ones: save all that they learn");
            }
        }
        return "restored bounds go on as the original ones do";
    }

    static Report selection(SelectionFunction selection) {
        Checklist list = new Checklist("selection function " + selection.name());
        list.run("membership", () -> {
            double infinity = Double.POSITIVE_INFINITY;
            for (double[] ring :
                    new double[][] {{-1, 2}, {1e6, 1e6 + 1e-3}, {-infinity, -5}, {3, infinity}, {-infinity, infinity}
                    }) {
                membership(selection, ring[0], ring[1]);
            }
            return "1 inside a ring, and never rising outside it";
        });
        return list.report();
    }

    private static void membership(SelectionFunction selection, double low, double high) {
        double first = Math.max(low, -1e9);
        double last = Math.min(Math.nextDown(high), 1e9);
        for (double energy : new double[] {first, (first + last) / 2, last}) {
            require(selection, energy, low, high, 1, 1);
        }
        double least = selection.selective() ? 0 : 1;
        double below = 1;
        double above = 1;
        for (double distance = 1e-9; distance < 1e9; distance *= 1.5) {
            below = Double.isFinite(low) ? require(selection, low - distance, low, high, least, below) : below;
            above = Double.isFinite(high) ? require(selection, high + distance, low, high, least, above) : above;
        }
    }

    private static double require(
            SelectionFunction selection, double energy, double low, double high, double least, double most) {
        double membership = selection.membership(energy, low, high);
        if (!(membership >= least && membership <= most)) {
            throw Objection.failure(
                    "the energy %s has membership %s in [%s, %s), where it must be from %s to %s",
                    energy, membership, low, high, least, most);
        }
        return membership;
    }
}

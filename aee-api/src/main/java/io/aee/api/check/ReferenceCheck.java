package io.aee.api.check;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Reference;
import io.aee.api.Target;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that a reference's draws follow its density, and that the density is normalised. */
final class ReferenceCheck<S> {
    private static final int DRAWS = 10_000;

    /** The Metropolis steps by which a draw is moved, to see whether the density pulls it elsewhere. */
    private static final int STEPS = 10;

    /** A discrete state counts as an atom once it has been drawn this often. */
    private static final int ATOM = 2;

    private final Target<S> target;
    private final Reference<S> reference;
    private final RandomGenerator random = Checklist.seeded();

    ReferenceCheck(Target<S> target, Reference<S> reference) {
        this.target = target;
        this.reference = reference;
    }

    String run(List<S> statesOfTarget) {
        for (S state : statesOfTarget) {
            if (!Double.isFinite(reference.logDensity(state))) {
                throw Objection.failure(
                        "its log density is %s at %s, where the target is positive",
                        reference.logDensity(state), States.show(target, state));
            }
        }
        List<S> pilot = allowed(draws(reference));
        if (pilot.isEmpty()) {
            throw Objection.failure("the target allows none of its draws");
        }
        for (S state : pilot) {
            if (!Double.isFinite(reference.logDensity(state))) {
                throw Objection.failure(
                        "it draws %s, where its log density is %s",
                        States.show(target, state), reference.logDensity(state));
            }
        }
        Optional<Reference<S>> surrogate = Surrogate.fit(target, pilot);
        if (surrogate.isEmpty()) {
            return compareFrequencies(pilot);
        }
        if (surrogate.get() instanceof Surrogate.Students students && target instanceof ContinuousTarget continuous) {
            compareShape(continuous.domain(), students);
        }
        compareMass(surrogate.get());
        return DRAWS + " draws agree with its density, and with a total mass of 1";
    }

    private List<S> draws(Reference<S> from) {
        return Stream.generate(() -> from.draw(random)).limit(DRAWS).toList();
    }

    private List<S> allowed(List<S> states) {
        return states.stream().filter(target::allows).toList();
    }

    private double logDensity(S state) {
        double logDensity = target.allows(state) ? reference.logDensity(state) : Double.NEGATIVE_INFINITY;
        return Double.isNaN(logDensity) ? Double.NEGATIVE_INFINITY : logDensity;
    }

    /** Metropolis steps on the reference's density must leave its draws' distribution as it is. */
    private void compareShape(Domain domain, Surrogate.Students scales) {
        List<S> before = allowed(draws(reference));
        List<S> after =
                before.stream().map(state -> walk(domain, scales, state)).toList();
        List<S> both = Stream.concat(before.stream(), after.stream()).toList();
        Shift shift = new Shifts(
                        target,
                        both,
                        both.stream().mapToDouble(this::logDensity).toArray(),
                        DRAWS)
                .greatest();
        if (shift.significant()) {
            throw Objection.failure("its draws do not follow its density: moved by Metropolis steps on it, %s", shift);
        }
    }

    private S walk(Domain domain, Surrogate.Students scales, S start) {
        double[] x = (double[]) start;
        double here = logDensity(start) + domain.logJacobian(x);
        for (int step = 0; step < STEPS && domain.freeDimension() > 0; step++) {
            double[] free = domain.toFree(x).clone();
            int coordinate = random.nextInt(free.length);
            free[coordinate] += 2 * scales.scale(coordinate) * random.nextGaussian();
            double[] next = domain.fromFree(free);
            double there = logDensity(target.stateType().cast(next)) + domain.logJacobian(next);
            if (there - here > -random.nextExponential()) {
                x = next;
                here = there;
            }
        }
        return target.stateType().cast(x);
    }

    /** Bridge sampling: the mean of q / (r + q) under r and that of r / (r + q) under q are the same integral. */
    private void compareMass(Reference<S> surrogate) {
        double[] underReference = shares(draws(reference), surrogate, 1);
        double[] underSurrogate = shares(draws(surrogate), surrogate, -1);
        double a = Arrays.stream(underReference).sum();
        double b = Arrays.stream(underSurrogate).sum();
        double variance = 1 + scatter(underReference) + scatter(underSurrogate);
        if (Math.abs(a - b) > Shift.SIGNIFICANT * Math.sqrt(variance)) {
            throw Objection.failure(
                    "judged by its draws, its density adds up to about %.3g, not 1: include every constant", b / a);
        }
    }

    private double[] shares(List<S> states, Reference<S> surrogate, int sign) {
        return states.stream()
                .mapToDouble(state -> target.allows(state)
                        ? 1 / (1 + Math.exp(sign * (logDensity(state) - surrogate.logDensity(state))))
                        : 0)
                .toArray();
    }

    private static double scatter(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
    }

    /** States that repeat among the first draws must turn up among the next as often as their probabilities say. */
    private String compareFrequencies(List<S> pilot) {
        Map<Object, Long> counts = draws(reference).stream()
                .collect(Collectors.groupingBy(state -> States.key(target, state), Collectors.counting()));
        List<S> atoms = pilot.stream()
                .collect(Collectors.groupingBy(
                        state -> States.key(target, state), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(same -> same.size() >= ATOM)
                .map(same -> same.get(0))
                .toList();
        double allExpected = 0;
        long allSeen = 0;
        for (S atom : atoms) {
            double expected = DRAWS * Math.exp(reference.logDensity(atom));
            long seen = counts.getOrDefault(States.key(target, atom), 0L);
            compareCount("the state " + States.show(target, atom), seen, expected);
            allExpected += expected;
            allSeen += seen;
        }
        compareCount("its " + atoms.size() + " commonest states", allSeen, allExpected);
        return atoms.isEmpty()
                ? "its density is positive at its draws, none of which repeat, so their frequencies were not compared"
                : atoms.size() + " states are drawn as often as its density says";
    }

    /** The Poisson deviance bounds the chance of a binomial count, however small its mean. */
    private static void compareCount(String what, long seen, double expected) {
        double deviance = 2 * (expected - seen + (seen == 0 ? 0 : seen * Math.log(seen / expected)));
        if (deviance > Shift.SIGNIFICANT * Shift.SIGNIFICANT + 2 * Math.log(DRAWS)) {
            throw Objection.failure(
                    "%s came up %d times in %d draws, where its density says %.1f", what, seen, DRAWS, expected);
        }
    }
}

package io.aee.api.check;

import io.aee.api.ContinuousTarget;
import io.aee.api.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** The checks of a target. */
final class TargetChecks<S> {
    /** The number of states from each source: starts, further starts, and the reference. */
    private static final int STATES = 24;

    private static final String LOG_DENSITY = "logDensity";

    private final Target<S> target;
    private final List<S> states = new ArrayList<>();

    private TargetChecks(Target<S> target) {
        this.target = target;
    }

    /** Runs the checks on the target's own states, and those that {@code explorer} reaches from them. */
    static <S> Report run(Target<S> target, UnaryOperator<List<S>> explorer) {
        Checklist list = new Checklist("target " + target.name());
        TargetChecks<S> checks = new TargetChecks<>(target);
        // Each of the later checks would repeat a failure of these in words that mislead.
        if (list.run("start", () -> checks.gatherStates(explorer))
                && list.run("argument", checks::argument)
                && list.run("deterministic", checks::deterministic)) {
            list.run("values", checks::values);
            list.run("saving", checks::saving);
            list.run(
                    "threads",
                    () -> ThreadCheck.run(
                            checks.states, List.copyOf(checks.methods().values())));
            target.batchLogDensity().ifPresent(batch -> list.run("batch", () -> checks.batch(batch)));
            if (target instanceof ContinuousTarget continuous
                    && continuous.valueAndGradient().isPresent()) {
                list.run("gradient", () -> GradientCheck.run(continuous, checks.states));
            }
            target.reference()
                    .ifPresent(reference ->
                            list.run("reference", () -> new ReferenceCheck<>(target, reference).run(checks.states)));
        }
        return list.report();
    }

    private String gatherStates(UnaryOperator<List<S>> explorer) {
        RandomGenerator random = Checklist.seeded();
        List<S> found = new ArrayList<>(States.starts(target, STATES, random));
        found.addAll(explorer.apply(List.copyOf(found)));
        for (int i = 1; i <= STATES; i++) {
            found.add(target.startAgain(random, i));
            target.reference().ifPresent(reference -> found.add(reference.draw(random)));
        }
        found.stream()
                .filter(state -> States.logDensity(target, state) > Double.NEGATIVE_INFINITY)
                .forEach(states::add);
        if (states.isEmpty()) {
            throw Objection.failure("a start had a positive density at the first call, but not at the second");
        }
        return "found " + states.size() + " states of positive density to check on";
    }

    /** Returns every method that the sampler calls on a state, under its name, the log density first. */
    private Map<String, Function<S, double[]>> methods() {
        Map<String, Function<S, double[]>> methods = new LinkedHashMap<>();
        methods.put(LOG_DENSITY, state -> new double[] {target.logDensity(state)});
        methods.put("values", state -> target.values(state).clone());
        target.reference()
                .ifPresent(reference ->
                        methods.put("the reference's logDensity", state -> new double[] {reference.logDensity(state)}));
        if (target instanceof ContinuousTarget continuous) {
            continuous
                    .valueAndGradient()
                    .ifPresent(gradient -> methods.put("the gradient", state -> gradient.gradientAt((double[]) state)));
        }
        return methods;
    }

    private double[][] answers(S state) {
        return methods().values().stream().map(method -> method.apply(state)).toArray(double[][]::new);
    }

    private String argument() {
        RandomGenerator random = Checklist.seeded();
        for (int i = 0; i < STATES; i++) {
            // A change such as sorting shows only on a state that no method has seen yet.
            requireUnchanged(i == 0 ? target.start(random) : target.startAgain(random, i));
        }
        states.forEach(this::requireUnchanged);
        return "no method changes the state that it is given";
    }

    private void requireUnchanged(S state) {
        byte[] before = States.bytes(target, state);
        boolean positive = target.allows(state);
        for (Map.Entry<String, Function<S, double[]>> method : methods().entrySet()) {
            if (positive) {
                double[] answer = method.getValue().apply(state);
                positive = !method.getKey().equals(LOG_DENSITY) || answer[0] > Double.NEGATIVE_INFINITY;
            }
            if (!Arrays.equals(before, States.bytes(target, state))) {
                throw Objection.failure("%s changes the state that it is given: work on a copy", method.getKey());
            }
        }
    }

    private String deterministic() {
        methods().forEach((name, method) -> {
            List<double[]> first = states.stream().map(method).toList();
            for (int i = states.size() - 1; i >= 0; i--) {
                double[] again = method.apply(states.get(i));
                int at = Arrays.mismatch(first.get(i), again);
                if (at >= 0) {
                    throw Objection.failure(
                            "%s gave %s and then %s at %s: it must depend on the state alone",
                            name, first.get(i)[at], again[at], States.show(target, states.get(i)));
                }
            }
        });
        return "a second call, in another order, gives the same bits";
    }

    private String batch(Function<List<S>, double[]> batch) {
        double[] together = batch.apply(List.copyOf(states));
        if (together.length != states.size()) {
            throw Objection.failure(
                    "the batch method gave %d log densities for %d states", together.length, states.size());
        }
        for (int i = 0; i < together.length; i++) {
            double alone = target.logDensity(states.get(i));
            if (Double.compare(together[i], alone) != 0) {
                throw Objection.failure(
                        "the batch method gave %s and logDensity %s at %s: the draws would depend on timing",
                        together[i], alone, States.show(target, states.get(i)));
            }
        }
        return "the batch method gives the same bits as logDensity";
    }

    private String values() {
        List<String> names = target.names();
        if (new HashSet<>(names).size() < names.size()) {
            throw Objection.failure("two quantities have the same name: %s", names);
        }
        double[] previous = {};
        double[] previousCopy = {};
        for (S state : states) {
            double[] values = target.values(state);
            if (values.length != names.size()) {
                throw Objection.failure("there are %d names, but %d values", names.size(), values.length);
            }
            if (!Arrays.equals(previous, previousCopy)) {
                throw Objection.failure("values overwrites the array that it returned before: return a new one");
            }
            previous = values;
            previousCopy = values.clone();
        }
        return "one value for each name";
    }

    private String saving() {
        for (S state : states) {
            byte[] bytes = States.bytes(target, state);
            List<S> read = new ArrayList<>();
            States.read(bytes, in -> read.add(target.codec().read(in)));
            S copy = read.get(0);
            if (!Arrays.equals(bytes, States.bytes(target, copy))
                    || !target.allows(copy)
                    || !Arrays.deepEquals(answers(state), answers(copy))) {
                throw Objection.failure(
                        "the state %s does not come back from the codec bit for bit, but as %s",
                        States.show(target, state), States.show(target, copy));
            }
        }
        return "states come back from the codec unchanged";
    }
}

package io.aee.core.internal.summary;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.core.internal.state.RandomStream;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Tells the quantities that the model holds constant from those that a stuck chain does. */
final class Constants {
    /** A sum such as that of a simplex's weights varies by about this many units in its last place. */
    private static final double ROUNDING = 4;

    /** The reference's draws at which a constant must have its value. */
    private static final int PROBES = 64;

    private Constants() {}

    /** Returns whether a spread around a value is no more than rounding makes. */
    static boolean withinRounding(double spread, double value) {
        return Double.isFinite(value) && Math.abs(spread) <= ROUNDING * Math.ulp(value);
    }

    /**
     * Returns the quantities that never moved, but for the constants. A constant has one value in all replicates, and
     * either keeps it while every coordinate moves, or has it all over the reference too.
     */
    static <S> List<ParameterSummary> stuck(
            Target<S> target, List<ParameterSummary> parameters, List<KeptDraws> draws) {
        BitSet constant = new BitSet();
        double[] values = draws.get(0).row(0);
        for (int i = 0; i < parameters.size(); i++) {
            int quantity = i;
            constant.set(
                    i,
                    parameters.get(i).stuck()
                            && (parameters.get(i).sd() == 0
                                    || draws.stream().allMatch(own -> own.value(0, quantity) == values[quantity])));
        }
        if (!constant.isEmpty()
                && !(target instanceof ContinuousTarget vectors
                        && unmoved(vectors.domain(), draws).isEmpty())) {
            target.reference()
                    .ifPresentOrElse(reference -> probe(target, reference, values, constant), constant::clear);
        }
        return IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).stuck() && !constant.get(i))
                .mapToObj(parameters::get)
                .toList();
    }

    private static boolean same(double a, double b) {
        return withinRounding((a - b) / 2, a);
    }

    /** Returns whether the states are vectors in which only whole numbers stayed put. Those may well be certain. */
    static boolean onlyIntegersStay(Target<?> target, List<KeptDraws> draws) {
        if (!(target instanceof ContinuousTarget vectors) || !vectors.domain().hasDiscrete()) {
            return false;
        }
        Domain domain = vectors.domain();
        return unmoved(domain, draws).stream()
                .allMatch(free -> domain.integers(domain.coordinateOf(free)).isPresent());
    }

    /** Returns the free coordinates that moved in no replicate. */
    private static BitSet unmoved(Domain domain, List<KeptDraws> draws) {
        BitSet moved = new BitSet();
        for (KeptDraws own : draws) {
            List<double[]> states = own.states(double[].class);
            double[] first = domain.toFree(states.get(0));
            for (int draw = 1; draw < states.size() && moved.cardinality() < first.length; draw++) {
                double[] free = domain.toFree(states.get(draw));
                IntStream.range(0, first.length)
                        .filter(i -> !same(first[i], free[i]))
                        .forEach(moved::set);
            }
        }
        moved.flip(0, domain.freeDimension());
        return moved;
    }

    /** Strikes out the quantities that have other values at the reference's draws; all, if too few of those are valid. */
    private static <S> void probe(Target<S> target, Reference<S> reference, double[] values, BitSet constant) {
        RandomGenerator random = new RandomStream(0);
        int valid = 0;
        for (int probe = 0; probe < PROBES && !constant.isEmpty(); probe++) {
            try {
                S state = reference.draw(random);
                if (target.allows(state)) {
                    double[] there = target.values(state);
                    IntStream.range(0, values.length)
                            .filter(i -> !same(values[i], there[i]))
                            .forEach(constant::clear);
                    valid++;
                }
            } catch (RuntimeException e) {
                // A model may fail far from its mass, which shows nothing either way.
            }
        }
        if (valid < PROBES / 2) {
            constant.clear();
        }
    }
}

package io.aee.mixture.internal.search;

import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds groups of coordinates that hardly interact, so that a target with hundreds of modes can be treated as a product
 * of factors with a few each.
 *
 * <p>It walks from one mode to another a coordinate at a time, and watches what changing a given coordinate would do.
 * A step that alters that effect ties the two coordinates together (Omidvar, Li, Mei and Yao 2014).
 */
public final class DifferentialGrouping {

    /** The most walks, and the fewest that are worth making: one alone may miss an interaction by chance. */
    private static final int WALKS = 10;

    private static final int FEWEST_WALKS = 3;

    /** An interaction this weak is left to the Metropolis-Hastings ratio; the other is rounding. */
    private static final double WEAK_TIE = 3;

    private static final double NO_TIE = 1e-3;

    /** An exact product must hold up to this many widths from the modes too, where a slab may lie beneath a spike. */
    private static final double FAR = 30;

    /** A walk takes up to 2 d² evaluations, and is charged twice that to leave half the allowance. */
    private static final long WALK_COST = 4L;

    /** One walk in so many goes far out, so that even the fewest walks include one. */
    private static final int FAR_EVERY = 3;

    /** An effect is taken to be exact to this share of its size. */
    private static final double ROUNDING = 1e-9;

    private final Objective objective;
    private final double tie;
    private final int[] group;

    private DifferentialGrouping(Objective objective, double tie) {
        this.tie = tie;
        this.objective = objective;
        this.group = IntStream.range(0, objective.axes().size()).toArray();
    }

    /**
     * Returns the groups between which the log density does not interact at all, if {@code exact}, or else only weakly.
     * It takes at most half the objective's allowance, and returns a single group if that does not suffice.
     */
    public static List<int[]> of(Objective objective, List<Ellipsoid> modes, boolean exact) {
        DifferentialGrouping grouping = new DifferentialGrouping(objective, exact ? NO_TIE : WEAK_TIE);
        int size = grouping.group.length;
        long walks = Math.min(WALKS, objective.left() / (WALK_COST * size * size));
        if (walks < FEWEST_WALKS) {
            return List.<int[]>of(grouping.group);
        }
        for (int walk = 0; walk < walks; walk++) {
            int first = objective.random().nextInt(modes.size());
            int second = (first + 1 + objective.random().nextInt(Math.max(1, modes.size() - 1))) % modes.size();
            double widths = exact && walk % FAR_EVERY == FAR_EVERY - 1 ? FAR : 1;
            double[] from = grouping.within(modes.get(first), 1);
            double[] to = grouping.within(modes.get(second), widths);
            IntStream.range(0, size).forEach(axis -> grouping.walk(from, to, axis, widths > 1));
        }
        return Arrays.stream(grouping.group)
                .distinct()
                .mapToObj(label -> IntStream.range(0, size)
                        .filter(i -> grouping.group[i] == label)
                        .toArray())
                .toList();
    }

    private double[] within(Ellipsoid shape, double widths) {
        double[] noise = new double[group.length];
        Arrays.setAll(noise, i -> objective.random().nextGaussian());
        return Axes.along(shape.centre(), widths, shape.stretch(noise));
    }

    private void walk(double[] from, double[] to, int watched, boolean far) {
        int first = objective.random().nextInt(group.length);
        int[] steps = IntStream.range(0, group.length)
                .map(step -> (first + step) % group.length)
                .filter(axis -> group[axis] != group[watched])
                .toArray();
        // A coordinate that meets none of the others is told by one long step.
        if (steps.length > 0 && !ties(from, to, watched, List.of(steps), far).isEmpty()) {
            List<int[]> singly =
                    Arrays.stream(steps).mapToObj(axis -> new int[] {axis}).toList();
            for (int step : ties(from, to, watched, singly, far)) {
                int old = group[steps[step]];
                int joined = group[watched];
                Arrays.setAll(group, i -> group[i] == old ? joined : group[i]);
            }
        }
    }

    /** Returns the steps, each in some coordinates, that alter the effect of changing the watched one. */
    private List<Integer> ties(double[] from, double[] to, int watched, List<int[]> steps, boolean far) {
        // Each point of the walk, and then the same with the watched coordinate changed.
        List<EvaluatedPoint> points = objective.at(2 * (steps.size() + 1), k -> {
            double[] point = from.clone();
            steps.stream().limit(k / 2).flatMapToInt(Arrays::stream).forEach(axis -> point[axis] = to[axis]);
            point[watched] = k % 2 == 0 ? from[watched] : to[watched];
            return point;
        });
        IntToDoubleFunction effect = step ->
                points.get(2 * step + 1).logDensity() - points.get(2 * step).logDensity();
        return IntStream.range(0, steps.size())
                .filter(step -> {
                    double change = effect.applyAsDouble(step + 1) - effect.applyAsDouble(step);
                    boolean unknown = far && steps.get(step).length == 1 && !Double.isFinite(change);
                    return !(Math.abs(change) < tie + ROUNDING * Math.abs(effect.applyAsDouble(step))) && !unknown;
                })
                .boxed()
                .toList();
    }
}

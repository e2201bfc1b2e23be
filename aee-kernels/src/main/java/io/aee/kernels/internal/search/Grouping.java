package io.aee.kernels.internal.search;

import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Ellipsoid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds groups of coordinates that hardly interact, so that a target with hundreds of modes can be treated as a product
 * of factors with a few each.
 *
 * <p>It walks from one mode to another a coordinate at a time, and watches what changing a given coordinate would do.
 * A step that alters that effect ties the two coordinates together.
 */
public final class Grouping {
    /** A weaker interaction, in log density, is left to the Metropolis-Hastings ratio. */
    private static final double TIE = 3;

    private static final int WALKS = 10;
    private static final int FEWEST_WALKS = 3;

    private final Landscape land;
    private final int[] group;

    private Grouping(Landscape land) {
        this.land = land;
        this.group = IntStream.range(0, land.axes().size()).toArray();
    }

    /** Returns the groups, within half the landscape's allowance; a single one if that does not suffice. */
    public static List<int[]> of(Landscape land, List<Ellipsoid> modes) {
        Grouping grouping = new Grouping(land);
        int size = grouping.group.length;
        long walks = Math.min(WALKS, land.left() / (4L * size * size));
        if (walks < FEWEST_WALKS) {
            return List.<int[]>of(grouping.group);
        }
        for (int walk = 0; walk < walks; walk++) {
            double[] from = grouping.within(modes);
            double[] to = grouping.within(modes);
            IntStream.range(0, size).forEach(axis -> grouping.walk(from, to, axis));
        }
        return Arrays.stream(grouping.group)
                .distinct()
                .mapToObj(label -> IntStream.range(0, size)
                        .filter(i -> grouping.group[i] == label)
                        .toArray())
                .toList();
    }

    private double[] within(List<Ellipsoid> modes) {
        Ellipsoid shape = modes.get(land.random().nextInt(modes.size()));
        double[] noise = new double[group.length];
        Arrays.setAll(noise, i -> land.random().nextGaussian());
        return Axes.along(shape.centre(), 0.7, shape.stretch(noise));
    }

    private void walk(double[] from, double[] to, int watched) {
        double[] point = from.clone();
        double effect = effect(point, watched, to[watched]);
        int first = land.random().nextInt(group.length);
        for (int step = 0; step < group.length; step++) {
            int axis = (first + step) % group.length;
            if (group[axis] != group[watched]) {
                point[axis] = to[axis];
                double next = effect(point, watched, to[watched]);
                if (!(Math.abs(next - effect) < TIE)) {
                    int old = group[axis];
                    int joined = group[watched];
                    Arrays.setAll(group, i -> group[i] == old ? joined : group[i]);
                }
                effect = next;
            }
        }
    }

    private double effect(double[] point, int axis, double value) {
        Spot spot = land.at(point);
        return land.beside(spot, axis, value - point[axis]).height() - spot.height();
    }
}

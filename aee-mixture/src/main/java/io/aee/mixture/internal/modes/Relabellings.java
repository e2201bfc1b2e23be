package io.aee.mixture.internal.modes;

import io.aee.api.Domain;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.UnionFind;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.search.Objective;
import io.aee.mixture.internal.search.Symmetries;
import java.util.List;
import java.util.stream.IntStream;

/** Sorts the modes into classes that the target's symmetries take into each other. */
final class Relabellings {
    private Relabellings() {}

    /** Returns, for each mode, the first of its class. Each link is tested around the mode that it starts from. */
    static int[] of(ModeList list, List<Basins> factors, ModeAtlas atlas, Objective objective) {
        Domain domain = atlas.domain;
        List<Axes> axes = atlas.axes();
        UnionFind classes = new UnionFind(list.modes.size());
        for (int mode = 0; mode < list.modes.size() && !atlas.symmetries.all().isEmpty(); mode++) {
            Ellipsoid maximum = maximum(list, mode, factors, atlas, objective.axes());
            for (int[] permutation : atlas.symmetries.all()) {
                double[] state = Symmetries.apply(objective.target(), permutation, domain.fromFree(maximum.centre()));
                if (!domain.contains(state)) {
                    continue;
                }
                double[] point = domain.toFree(state);
                int image = list.indexOf(f -> factors.get(f).modeAt(axes.get(f).project(point)));
                if (image >= 0
                        && classes.find(image) != classes.find(mode)
                        && leadsBack(list, image, mode, permutation, factors, atlas, objective)
                        && Symmetries.holdsAround(objective, maximum, permutation)) {
                    classes.join(mode, image);
                }
            }
        }
        return IntStream.range(0, list.modes.size()).map(classes::find).toArray();
    }

    /** A minor mode whose image is not known falls into a major one's cell, which does not lead back to it. */
    private static boolean leadsBack(
            ModeList list,
            int from,
            int to,
            int[] permutation,
            List<Basins> factors,
            ModeAtlas atlas,
            Objective objective) {
        double[] state = Symmetries.apply(
                objective.target(),
                permutation,
                atlas.domain.fromFree(
                        maximum(list, from, factors, atlas, objective.axes()).centre()));
        return atlas.domain.contains(state)
                && list.indexOf(f -> factors.get(f).modeAt(atlas.axes().get(f).project(atlas.domain.toFree(state))))
                        == to;
    }

    private static Ellipsoid maximum(ModeList list, int mode, List<Basins> factors, ModeAtlas atlas, Axes all) {
        double[] centre = new double[all.size()];
        double[] widths = new double[all.size()];
        for (int f = 0; f < factors.size(); f++) {
            Ellipsoid part = factors.get(f)
                    .maximum(list.part(mode, f), atlas.search.highest().position());
            part.axes().embed(part.centre(), centre);
            part.axes().embed(part.widths(), widths);
        }
        return Ellipsoid.axisAligned(all, centre, widths);
    }
}

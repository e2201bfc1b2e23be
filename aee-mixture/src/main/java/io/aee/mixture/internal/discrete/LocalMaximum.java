package io.aee.mixture.internal.discrete;

import io.aee.api.Point;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.LabelTables;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Where an ascent ended.
 *
 * @param tables each label's distribution there, given the other coordinates
 * @param logMass the mass around it, if the coordinates were independent
 */
record LocalMaximum<S>(Point<S> point, Coordinates site, LabelTables tables, List<Double> widths, double logMass) {
    /** Numbers that are so many widths apart differ as much as two labels do. */
    private static final double FAR = 4;

    /** A seed errs on the wide side, since a width with the other coordinates held fixed is the least that it can be. */
    private static final double WIDENING = 1.15;

    /** Its degrees of freedom give it long tails, for the same reason. */
    private static final double FREEDOM = 8;

    /** Peaks are distinct from this {@link #distance} on: half of what one label adds. */
    static final double APART = 0.5;

    Component seed(CoordinateLayout layout, double weight) {
        double[] wider = widths.stream().mapToDouble(width -> WIDENING * width).toArray();
        return new Component(Ellipsoid.axisAligned(new Axes(layout.periods), site.numbers, wider), FREEDOM, weight)
                .labelled(tables);
    }

    /** Returns about the number of coordinates in which two peaks differ. */
    double distance(CoordinateLayout layout, LocalMaximum<S> other) {
        double sum = 0;
        for (int label = 0; label < site.labels.length; label++) {
            sum += site.labels[label] == other.site.labels[label] ? 0 : 1;
        }
        for (int j = 0; j < site.numbers.length; j++) {
            double gap = layout.offset(j, site.numbers[j], other.site.numbers[j])
                    / (FAR * Math.max(widths.get(j), other.widths.get(j)));
            sum += Math.min(1, gap * gap);
        }
        return sum;
    }

    boolean sameAs(CoordinateLayout layout, LocalMaximum<S> other) {
        return Arrays.equals(site.labels, other.site.labels) && distance(layout, other) < APART;
    }

    void write(StateSpace<S> space, DataOutput out) throws IOException {
        space.write(point, out);
        tables.write(out);
        Lists.writeDoubles(widths, out);
        out.writeDouble(logMass);
    }

    static <S> LocalMaximum<S> read(StateSpace<S> space, DataInput in) throws IOException {
        Point<S> point = space.readPoint(in);
        return new LocalMaximum<>(
                point,
                space.site(point.state()),
                LabelTables.read(space.layout, in),
                Lists.readDoubles(in),
                in.readDouble());
    }
}

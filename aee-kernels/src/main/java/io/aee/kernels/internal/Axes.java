package io.aee.kernels.internal;

import io.aee.api.Domain;
import io.aee.api.Period;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some of a domain's free coordinates. Along a periodic one, offsets take the shorter way round. */
public final class Axes {
    private final int[] indices;
    /** Infinite where a coordinate is not periodic. */
    private final double[] periods;

    private final boolean periodic;
    private final boolean whole;

    /** Picks the free coordinates with these indices, which must be increasing. */
    public Axes(Domain domain, int[] indices) {
        this.indices = indices;
        this.periods = Arrays.stream(indices)
                .mapToDouble(i -> domain.period(domain.coordinateOf(i))
                        .map(Period::length)
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
        this.periodic = Arrays.stream(periods).anyMatch(Double::isFinite);
        this.whole = indices.length == domain.freeDimension();
    }

    /** Makes coordinates of their own, with these periods. */
    public Axes(double[] periods) {
        this.indices = IntStream.range(0, periods.length).toArray();
        this.periods = periods;
        this.periodic = Arrays.stream(periods).anyMatch(Double::isFinite);
        this.whole = true;
    }

    /** Picks all the free coordinates. */
    public static Axes of(Domain domain) {
        return new Axes(domain, IntStream.range(0, domain.freeDimension()).toArray());
    }

    /** Picks the free coordinates that are not integers or categories. */
    public static Axes ofReals(Domain domain) {
        return new Axes(
                domain,
                IntStream.range(0, domain.freeDimension())
                        .filter(free ->
                                domain.integers(domain.coordinateOf(free)).isEmpty())
                        .toArray());
    }

    /** Returns the number of coordinates. */
    public int size() {
        return indices.length;
    }

    /** Returns their indices, which the caller must not change. */
    public int[] indices() {
        return indices;
    }

    /** Returns a coordinate's period, which may be infinite. */
    public double period(int axis) {
        return periods[axis];
    }

    /** Returns these coordinates of a whole point; possibly the same array. */
    public double[] project(double[] point) {
        if (whole) {
            return point;
        }
        double[] part = new double[indices.length];
        for (int i = 0; i < part.length; i++) {
            part[i] = point[indices[i]];
        }
        return part;
    }

    /** Sets these coordinates of a whole point. */
    public void embed(double[] part, double[] point) {
        for (int i = 0; i < part.length; i++) {
            point[indices[i]] = part[i];
        }
    }

    /** Returns the offset that leads from {@code origin} to {@code point}. */
    public double[] offset(double[] point, double[] origin) {
        double[] offset = new double[point.length];
        for (int i = 0; i < offset.length; i++) {
            offset[i] = shortest(i, point[i] - origin[i]);
        }
        return offset;
    }

    public boolean periodic() {
        return periodic;
    }

    public double shortest(int axis, double difference) {
        return periodic && Math.abs(difference) > periods[axis] / 2
                ? difference - periods[axis] * Math.rint(difference / periods[axis])
                : difference;
    }

    /** Returns whether an offset is the shortest one to where it leads. */
    public boolean isShortest(double[] offset) {
        for (int i = 0; periodic && i < offset.length; i++) {
            if (!(Math.abs(offset[i]) < periods[i] / 2)) {
                return false;
            }
        }
        return true;
    }

    /** Returns {@code origin + factor · direction} in a new array. */
    public static double[] along(double[] origin, double factor, double[] direction) {
        double[] point = origin.clone();
        Matrices.addScaled(point, factor, direction);
        return point;
    }
}

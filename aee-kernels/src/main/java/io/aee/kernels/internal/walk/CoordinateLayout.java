package io.aee.kernels.internal.walk;

/** How many labels and numbers a state has, and of what kind. A <em>cell</em> is one value of one label. */
public final class CoordinateLayout {
    /** No labels and no numbers. */
    public static final CoordinateLayout EMPTY = new CoordinateLayout(new int[0], 0, new double[0]);

    /** The number of values of each label. */
    public final int[] counts;

    /** Each label's first cell, and then the number of cells. */
    public final int[] cells;

    /** So many of the numbers, the first, are integers. */
    public final int integers;

    /** Each number's period, which may be infinite. */
    public final double[] periods;

    CoordinateLayout(int[] counts, int integers, double[] periods) {
        this.counts = counts;
        this.integers = integers;
        this.periods = periods;
        this.cells = new int[counts.length + 1];
        for (int i = 0; i < counts.length; i++) {
            cells[i + 1] = (int) Math.min(Integer.MAX_VALUE, (long) cells[i] + counts[i]);
        }
    }

    public int labels() {
        return counts.length;
    }

    public int numbers() {
        return periods.length;
    }

    public int dimension() {
        return labels() + numbers();
    }

    public int cellCount() {
        return cells[counts.length];
    }

    /** Returns the ways to change one coordinate, with one for each number. */
    public int neighbours() {
        return Math.max(1, cellCount() - labels() + numbers());
    }

    /** Returns how far a number's value lies above an origin: along a circle, by the shorter way. */
    public double offset(int number, double value, double origin) {
        double period = periods[number];
        double offset = value - origin;
        return period < Double.POSITIVE_INFINITY ? offset - period * Math.rint(offset / period) : offset;
    }
}

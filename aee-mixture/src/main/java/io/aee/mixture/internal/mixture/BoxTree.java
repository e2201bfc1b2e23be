package io.aee.mixture.internal.mixture;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A k-d tree (Bentley 1975) over boxes, which says which of them may hold a point. A box that straddles a cut is on
 * both its sides.
 */
final class BoxTree {
    /** The tree has at most about a thousand leaves, twice as many as a mixture has components. */
    private static final int DEEPEST = 10;

    /** A cut must leave the two sides at most this many times the boxes between them. */
    private static final double MOST_GROWTH = 1.7;

    /** Only so many of the coordinates are tried for a cut. */
    private static final int MOST_AXES = 32;

    private final int[] boxes;
    private int axis;
    private double cut;
    private @Nullable BoxTree below;
    private @Nullable BoxTree above;

    /** Takes each box's centre and half-widths, which may be infinite. */
    BoxTree(double[][] centres, double[][] halves) {
        this(IntStream.range(0, centres.length).toArray(), centres, halves, 0);
    }

    private BoxTree(int[] boxes, double[][] centres, double[][] halves, int depth) {
        this.boxes = boxes;
        int count = boxes.length;
        double best = MOST_GROWTH * MOST_GROWTH / 2 * count * count;
        boolean found = false;
        for (int i = 0; depth < DEEPEST && count > 1 && i < Math.min(MOST_AXES, centres[0].length); i++) {
            double[] sorted = new double[count];
            for (int k = 0; k < count; k++) {
                sorted[k] = centres[boxes[k]][i];
            }
            Arrays.sort(sorted);
            for (int quartile = 1; quartile <= 3; quartile++) {
                int rank = Math.max(1, quartile * count / 4);
                double at = (sorted[rank - 1] + sorted[rank]) / 2;
                double low = 0;
                double high = 0;
                for (int box : boxes) {
                    low += centres[box][i] - halves[box][i] < at ? 1 : 0;
                    high += centres[box][i] + halves[box][i] >= at ? 1 : 0;
                }
                if (low * low + high * high < best) {
                    best = low * low + high * high;
                    axis = i;
                    cut = at;
                    found = true;
                }
            }
        }
        if (found) {
            below = new BoxTree(
                    Arrays.stream(boxes)
                            .filter(box -> centres[box][axis] - halves[box][axis] < cut)
                            .toArray(),
                    centres,
                    halves,
                    depth + 1);
            above = new BoxTree(
                    Arrays.stream(boxes)
                            .filter(box -> centres[box][axis] + halves[box][axis] >= cut)
                            .toArray(),
                    centres,
                    halves,
                    depth + 1);
        }
    }

    /** Returns the indices of some boxes, among which are all that hold the point. */
    int[] around(double[] point) {
        BoxTree node = this;
        while (node.below != null && node.above != null) {
            node = point[node.axis] < node.cut ? node.below : node.above;
        }
        return node.boxes;
    }
}

package io.aee.report;

import java.util.List;

/** Chooses which of too many things to show. */
final class Picks {
    private Picks() {}

    /** Returns at most {@code most} indices below {@code count}, evenly spaced, with the first and the last. */
    static int[] evenly(int count, int most) {
        int[] indices = new int[Math.min(count, most)];
        for (int i = 1; i < indices.length; i++) {
            indices[i] = (int) Math.round((double) i * (count - 1) / (indices.length - 1));
        }
        return indices;
    }

    static <T> List<T> first(List<T> items, int most) {
        return items.subList(0, Math.min(items.size(), most));
    }

    /** Returns 1, 2, 3 and so on, each moved by {@code shift}: the places of things on a named axis. */
    static double[] places(int count, double shift) {
        double[] places = new double[count];
        for (int i = 0; i < count; i++) {
            places[i] = i + 1 + shift;
        }
        return places;
    }
}

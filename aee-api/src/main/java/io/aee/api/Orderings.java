package io.aee.api;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Guesses at an order constraint that a target has not declared, which independent coordinates almost never meet. */
final class Orderings {
    /** Guessing begins once a plain search for a start has failed this often. */
    private static final int FIRST_ATTEMPT = 200;

    private Orderings() {}

    /** Returns a candidate for a start as it is or, in some of the later attempts, partly sorted. */
    static double[] guess(double[] x, int attempt, List<String> names, RandomGenerator random) {
        return attempt > FIRST_ATTEMPT && attempt % 3 == 0 ? sorted(x, names, random) : x;
    }

    /**
     * Returns a copy of {@code x} with some runs of coordinates sorted, all upwards or all downwards: those whose names
     * differ only in a final number, or one run chosen at random.
     */
    private static double[] sorted(double[] x, List<String> names, RandomGenerator random) {
        double sign = random.nextBoolean() ? 1 : -1;
        double[] sorted = Arrays.stream(x).map(value -> sign * value).toArray();
        if (random.nextBoolean() && names.size() >= x.length) {
            int from = 0;
            for (int to = 1; to <= x.length; to++) {
                if (to == x.length || !stem(names.get(to)).equals(stem(names.get(from)))) {
                    Arrays.sort(sorted, from, to);
                    from = to;
                }
            }
        } else {
            int from = random.nextBoolean() ? 0 : random.nextInt(x.length);
            Arrays.sort(sorted, from, random.nextBoolean() ? x.length : random.nextInt(from, x.length) + 1);
        }
        return Arrays.stream(sorted).map(value -> sign * value).toArray();
    }

    private static String stem(String name) {
        return name.replaceFirst("\\d+\\W?$", "");
    }
}

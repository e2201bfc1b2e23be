package io.aee.api.check;

import io.aee.api.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Compares draws with the same draws moved: by the log density, the target's values, their sum and their pairwise
 * dependence. For each, the draws before and after are ranked together, and each pair gives a bounded difference whose
 * mean is zero under invariance.
 */
final class Shifts {
    /** Of more quantities than this, an even selection is compared one by one. */
    private static final int MAX_QUANTITIES = 40;

    /** A shift that is expected to be this many standard errors above the limit is nearly always caught. */
    private static final double MARGIN = 2;

    /**
     * Sums of squares start at this. It allows for a rare large difference that balances many small ones, and for each of a
     * {@link Trial}'s chains crossing the whole range once.
     */
    private static final double LEAST_SQUARES = 2 * Trial.CHAINS;

    private final int pairs;
    private final int batches;
    private final List<Shift> shifts = new ArrayList<>();
    private final List<Double> resolutions = new ArrayList<>();

    /** Takes the draws and then the moved draws, with their log densities. Pairs in different batches are independent. */
    <S> Shifts(Target<S> target, List<S> both, double[] logDensities, int batches) {
        this.pairs = both.size() / 2;
        this.batches = Math.min(batches, pairs);
        List<String> names = target.names();
        int stride = (names.size() + MAX_QUANTITIES - 1) / MAX_QUANTITIES;
        double[][] columns = new double[(names.size() + stride - 1) / stride][both.size()];
        double[] sums = new double[both.size()];
        for (int i = 0; i < sums.length; i++) {
            double[] values = target.values(both.get(i));
            for (int q = 0; q < values.length; q++) {
                sums[i] += values[q];
            }
            for (int column = 0; column < columns.length; column++) {
                columns[column][i] = values[column * stride];
            }
        }
        compare("the log density", ranks(logDensities));
        double[] previous = {};
        for (int column = 0; column < columns.length; column++) {
            String name = names.get(column * stride);
            double[] ranks = ranks(columns[column]);
            compare(name, ranks);
            if (column > 0) {
                double[] products = previous;
                Arrays.setAll(products, i -> products[i] * ranks[i]);
                measure("the correlation of " + names.get((column - 1) * stride) + " and " + name, products);
            }
            previous = ranks;
        }
        if (names.size() > 1) {
            // A slip that favours adding to removing shows little in each indicator, and much in their number.
            measure("the sum of the quantities", ranks(sums));
        }
    }

    Shift greatest() {
        return Collections.max(shifts, Comparator.comparingDouble(Shift::standardErrors));
    }

    /** Returns the median, over the quantities that moved, of the least bias that would be caught, in standard deviations. */
    double typicalResolution() {
        return resolutions.stream()
                .sorted()
                .skip(resolutions.size() / 2)
                .findFirst()
                .orElse(0.0);
    }

    private void compare(String name, double[] ranks) {
        double error = measure(name, ranks);
        measure("the spread of " + name, Arrays.stream(ranks).map(Math::abs).toArray());
        // Moves that undo shares k and t of a departure in each turn are like conductances in series: a bias b in what
        // the first would settle on keeps up a drift of b / (1/k + 1/t - 1).
        double variance = Arrays.stream(ranks).map(rank -> rank * rank).sum() / ranks.length;
        double byKernel = 0;
        double byOthers = 0;
        for (int i = 0; i < pairs; i++) {
            byKernel += Math.pow(ranks[pairs + i] - ranks[i], 2) / (2 * variance * pairs);
            byOthers += Math.pow(ranks[(i + 1) % pairs] - ranks[pairs + i], 2) / (2 * variance * pairs);
        }
        if (byKernel > 0) {
            double resistance = 1 / Math.min(1, byKernel) + 1 / Math.min(1, byOthers) - 1;
            resolutions.add((Shift.SIGNIFICANT + MARGIN) * error / pairs * resistance / Math.sqrt(variance));
        }
    }

    /** Takes scores in [-1, 1], and returns the standard error of the sum of their changes. */
    private double measure(String name, double[] scores) {
        double[] changes = new double[batches];
        for (int i = 0; i < pairs; i++) {
            changes[(int) ((long) i * batches / pairs)] += scores[pairs + i] - scores[i];
        }
        double sum = 0;
        double squares = LEAST_SQUARES;
        for (double change : changes) {
            sum += change;
            squares += change * change;
        }
        shifts.add(new Shift(name + (sum > 0 ? " rose" : " fell"), Math.abs(sum) / Math.sqrt(squares)));
        return Math.sqrt(squares);
    }

    /** Returns mid-ranks scaled to [-1, 1]. A tie that rounding has broken stays a tie. */
    private static double[] ranks(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] byPlace = new double[values.length];
        int start = 0;
        for (int end = 1; end <= sorted.length; end++) {
            if (end == sorted.length || !tied(sorted[start], sorted[end])) {
                Arrays.fill(byPlace, start, end, (double) (start + end) / sorted.length - 1);
                start = end;
            }
        }
        return Arrays.stream(values)
                .map(value -> byPlace[Arrays.binarySearch(sorted, value)])
                .toArray();
    }

    private static boolean tied(double a, double b) {
        return Double.compare(a, b) == 0 || Math.abs(a - b) <= 64 * Math.min(Math.ulp(a), Math.ulp(b));
    }
}

package io.aee.api.check;

import io.aee.api.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The greatest evidence that moving independent draws has changed their distribution. For each quantity, the draws
 * before and after are ranked together, and each pair gives a bounded difference whose mean is zero under invariance.
 *
 * @param what the quantity, and how it changed
 * @param standardErrors the size of the change
 */
record Shift(String what, double standardErrors) {
    /** One chance in 500 million for each comparison, of which a report makes some hundreds. */
    static final double SIGNIFICANT = 6;

    /** Of more quantities than this, an even selection is compared. */
    private static final int MAX_QUANTITIES = 40;

    boolean significant() {
        return standardErrors > SIGNIFICANT;
    }

    /** Compares states by the target's values, their pairwise dependence, and the given log density. */
    static <S> Shift between(Target<S> target, List<S> before, List<S> after, ToDoubleFunction<S> logDensity) {
        List<S> both = Stream.concat(before.stream(), after.stream()).toList();
        List<double[]> values =
                both.stream().map(state -> target.values(state).clone()).toList();
        List<String> names = target.names();
        List<Shift> shifts = new ArrayList<>();
        compare("the log density", ranks(both.stream().mapToDouble(logDensity).toArray()), shifts);
        int stride = (names.size() + MAX_QUANTITIES - 1) / MAX_QUANTITIES;
        double[] previous = {};
        for (int q = 0; q < names.size(); q += stride) {
            int quantity = q;
            double[] ranks =
                    ranks(values.stream().mapToDouble(row -> row[quantity]).toArray());
            compare(names.get(q), ranks, shifts);
            if (q > 0) {
                double[] products = previous;
                Arrays.setAll(products, i -> products[i] * ranks[i]);
                shifts.add(of("the correlation of " + names.get(q - stride) + " and " + names.get(q), products));
            }
            previous = ranks;
        }
        return Collections.max(shifts, Comparator.comparingDouble(Shift::standardErrors));
    }

    private static void compare(String name, double[] ranks, List<Shift> shifts) {
        shifts.add(of(name, ranks));
        shifts.add(
                of("the spread of " + name, Arrays.stream(ranks).map(Math::abs).toArray()));
    }

    /** Takes scores in [-1, 1]: first those of the draws, then those of the moved draws. */
    private static Shift of(String name, double[] scores) {
        int pairs = scores.length / 2;
        double sum = 0;
        // Starting at the greatest possible square allows for a rare large difference that balances many small ones.
        double squares = 4;
        for (int i = 0; i < pairs; i++) {
            double difference = scores[pairs + i] - scores[i];
            sum += difference;
            squares += difference * difference;
        }
        return new Shift(name + (sum > 0 ? " rose" : " fell"), Math.abs(sum) / Math.sqrt(squares));
    }

    /** Returns mid-ranks scaled to [-1, 1]. A tie that rounding has broken stays a tie. */
    private static double[] ranks(double[] values) {
        Integer[] order = IntStream.range(0, values.length).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingDouble(i -> values[i]));
        double[] ranks = new double[values.length];
        int start = 0;
        for (int end = 1; end <= order.length; end++) {
            if (end == order.length || !tied(values[order[start]], values[order[end]])) {
                for (int i = start; i < end; i++) {
                    ranks[order[i]] = (double) (start + end) / order.length - 1;
                }
                start = end;
            }
        }
        return ranks;
    }

    private static boolean tied(double a, double b) {
        return Double.compare(a, b) == 0 || Math.abs(a - b) <= 64 * Math.min(Math.ulp(a), Math.ulp(b));
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s by %.0f standard errors", what, standardErrors);
    }
}

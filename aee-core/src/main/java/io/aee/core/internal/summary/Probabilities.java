package io.aee.core.internal.summary;

import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.internal.recorders.ReplicateRecorder;
import io.aee.core.internal.state.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The probability of each value of a quantity that is always a whole number. They come from every draw if all were
 * counted, and otherwise from the kept ones.
 */
final class Probabilities {
    /** Half a 95% interval, in standard errors. */
    private static final double NORMAL_HALF_WIDTH = 1.96;

    private final List<Map<Integer, Double>> replicates;
    private final double[] totals;
    private final double relativeError;

    private Probabilities(List<Map<Integer, Double>> replicates, double relativeError) {
        this.replicates = replicates;
        this.totals = replicates.stream().mapToDouble(Probabilities::total).toArray();
        this.relativeError = relativeError;
    }

    /** Returns them in the order of the values, or none for any other quantity. The kept draws go by replicate. */
    static <S> List<Result.Probability> of(
            List<ReplicateRecorder<S>> recorders, int quantity, Means.Mean mean, double[][] kept) {
        if (kept[0].length == 0
                || !Arrays.stream(kept).flatMapToDouble(Arrays::stream).allMatch(value -> value == (int) value)) {
            return List.of();
        }
        double ofMean = mean.sd() > 0 ? mean.estimate().halfWidth() / mean.sd() : 0;
        List<Map<Integer, Double>> counts = recorders.stream()
                .<Map<Integer, Double>>map(recorder -> recorder.tally().of(quantity))
                .toList();
        double draws = recorders.stream()
                .flatMap(recorder -> recorder.quantities().all().stream())
                .mapToDouble(Moments::count)
                .sum();
        if (counts.stream().mapToDouble(Probabilities::total).sum() == draws) {
            return new Probabilities(counts, ofMean).all();
        }
        double ofKept = NORMAL_HALF_WIDTH / Math.sqrt((double) kept.length * kept[0].length);
        return new Probabilities(Arrays.stream(kept).map(Probabilities::count).toList(), Math.hypot(ofMean, ofKept))
                .all();
    }

    private static Map<Integer, Double> count(double[] draws) {
        return Arrays.stream(draws)
                .mapToObj(value -> (int) value)
                .collect(Collectors.groupingBy(value -> value, Collectors.summingDouble(value -> 1)));
    }

    private static double total(Map<Integer, Double> counts) {
        return counts.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private List<Result.Probability> all() {
        return replicates.stream()
                .flatMap(counts -> counts.keySet().stream())
                .distinct()
                .sorted()
                .map(value -> new Result.Probability(value, estimate(value)))
                .toList();
    }

    /**
     * A value's indicator is taken to be known as well as the quantity's mean, in standard deviations. The replicates'
     * spread widens that where the value is visited more slowly.
     */
    private Estimate estimate(int value) {
        List<List<Intervals.Batch>> shares = IntStream.range(0, totals.length)
                .mapToObj(i ->
                        List.of(new Intervals.Batch(totals[i], replicates.get(i).getOrDefault(value, 0.0) / totals[i])))
                .toList();
        Estimate spread = Intervals.of(shares);
        double share = spread.value();
        double own = relativeError * Math.sqrt(share * (1 - share));
        double half = Math.hypot(
                own,
                Intervals.slowError(
                        shares.stream().flatMap(List::stream).toList(), Math.pow(own / NORMAL_HALF_WIDTH, 2)));
        return new Estimate(share, Math.max(0, share - half), Math.min(1, share + half));
    }
}

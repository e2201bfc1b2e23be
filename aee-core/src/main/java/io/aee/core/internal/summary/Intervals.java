package io.aee.core.internal.summary;

import com.google.common.collect.Lists;
import io.aee.core.Estimate;
import io.aee.core.internal.recorders.Batches;
import io.aee.core.internal.state.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The 95% interval of a mean, from batch means of two lengths (Flegal and Jones 2010). Batches miss slow errors, which
 * all those of a replicate share. So whatever the replicates' means vary by beyond what the batches explain is added,
 * with the replicates' few degrees of freedom.
 */
final class Intervals {
    /** A gap of this many half-widths, or four standard errors, is no chance. */
    private static final double CLEAR = 2;

    /** A replicate's batches are also joined into this many long ones, which see errors that last longer. */
    private static final int LONG_BATCHES = 4;

    /** The variance of four replicates' means exceeds its expectation by this factor in one run of fourteen. */
    private static final double CHANCE = 2.3;

    /** A two-sided 95% interval reaches this quantile. */
    private static final double UPPER = 0.975;

    /** Each quantile takes a search for a root, and a run needs the same few again and again. */
    private static final Map<Integer, Double> STUDENT = new ConcurrentHashMap<>();

    private Intervals() {}

    /** The mean of so many consecutive draws. */
    record Batch(double count, double mean) {}

    /** Returns the interval of a function that is linear in a batch's means. */
    static Estimate of(List<Batches> replicates, ToDoubleFunction<Moments> mean) {
        return of(batches(replicates, mean));
    }

    static List<List<Batch>> batches(List<Batches> replicates, ToDoubleFunction<Moments> mean) {
        List<List<Batch>> batches = new ArrayList<>();
        for (Batches replicate : replicates) {
            List<Batch> own = new ArrayList<>();
            replicate.all().forEach(batch -> own.add(new Batch(batch.count(), mean.applyAsDouble(batch))));
            batches.add(own);
        }
        return batches;
    }

    /** Returns whether the even and the odd replicates differ by at least so much, and far more than their batches allow. */
    static boolean halvesDiffer(List<List<Batch>> replicates, double least) {
        if (replicates.size() < 2) {
            return false;
        }
        List<Batch> even = half(replicates, 0);
        List<Batch> odd = half(replicates, 1);
        double gap = Math.abs(pool(even).mean() - pool(odd).mean());
        return gap > least && gap > CLEAR * Math.hypot(halfWidth(even), halfWidth(odd));
    }

    private static List<Batch> half(List<List<Batch>> replicates, int parity) {
        return IntStream.range(0, replicates.size())
                .filter(r -> r % 2 == parity)
                .mapToObj(replicates::get)
                .flatMap(List::stream)
                .toList();
    }

    static Estimate of(List<List<Batch>> replicates) {
        List<Batch> all = new ArrayList<>();
        List<Batch> totals = new ArrayList<>();
        for (List<Batch> replicate : replicates) {
            all.addAll(replicate);
            totals.add(pool(replicate));
        }
        List<Batch> longer = replicates.stream()
                .filter(own -> !own.isEmpty())
                .flatMap(own -> Lists.partition(own, 1 + (own.size() - 1) / LONG_BATCHES).stream())
                .map(Intervals::pool)
                .toList();
        double half = Math.max(halfWidth(all), halfWidth(longer));
        if (totals.size() > 1 && all.size() > totals.size()) {
            half = Math.max(half, Math.hypot(halfWidth(all), slowError(totals, variance(all))));
        }
        // The halves may sample with fits of their own, and either may be the right one.
        double gap = replicates.size() == 1
                ? 0
                : Math.abs(pool(half(replicates, 0)).mean()
                        - pool(half(replicates, 1)).mean());
        return around(pool(all).mean(), Math.max(half, gap / 2));
    }

    /** Returns the half-width for what the replicates' means vary by beyond chance, given the variance that they should have. */
    static double slowError(List<Batch> replicates, double expected) {
        return replicates.size() < 2
                ? 0
                : student(replicates.size() - 1) * Math.sqrt(Math.max(0, variance(replicates) - CHANCE * expected));
    }

    static Estimate around(double value, double halfWidth) {
        return new Estimate(value, value - halfWidth, value + halfWidth);
    }

    private static Batch pool(List<Batch> batches) {
        double count = 0;
        double mean = 0;
        for (Batch batch : batches) {
            count += batch.count();
            mean += (batch.mean() - mean) * batch.count() / count;
        }
        return new Batch(count, batches.isEmpty() ? Double.NaN : mean);
    }

    private static double halfWidth(List<Batch> batches) {
        return batches.size() < 2
                ? Double.POSITIVE_INFINITY
                : student(batches.size() - 1) * Math.sqrt(variance(batches));
    }

    /** Returns the variance of the mean of all the batches, if they are independent. */
    private static double variance(List<Batch> batches) {
        Batch total = pool(batches);
        double squares = 0;
        for (Batch batch : batches) {
            squares += batch.count() * (batch.mean() - total.mean()) * (batch.mean() - total.mean());
        }
        return squares / (batches.size() - 1) / total.count();
    }

    private static double student(int freedom) {
        return STUDENT.computeIfAbsent(
                freedom, key -> new TDistribution(null, freedom).inverseCumulativeProbability(UPPER));
    }
}

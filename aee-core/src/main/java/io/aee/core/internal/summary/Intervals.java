package io.aee.core.internal.summary;

import io.aee.core.Estimate;
import io.aee.core.internal.ledger.Batches;
import io.aee.core.internal.state.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The 95% interval of a mean: the wider of two Student intervals, one from the replicates' means and one from batch
 * means. The first sees the errors that a level inherits from hotter ones, which autocorrelation hides. The second
 * guards against a handful of replicates that agree by chance.
 */
final class Intervals {
    private static final double Z = 1.959964;
    private static final double[] T_FOR_FEW = {Double.POSITIVE_INFINITY, 12.7062, 4.3027, 3.1824, 2.7764, 2.5706};

    private Intervals() {}

    /** The mean of so many consecutive draws. */
    record Batch(double count, double mean) {}

    /** Returns the interval of a function that is linear in a batch's means. */
    static Estimate of(List<Batches> replicates, ToDoubleFunction<Moments> mean) {
        List<List<Batch>> batches = new ArrayList<>();
        for (Batches replicate : replicates) {
            List<Batch> own = new ArrayList<>();
            replicate.all().forEach(batch -> own.add(new Batch((double) batch.count(), mean.applyAsDouble(batch))));
            batches.add(own);
        }
        return of(batches);
    }

    static Estimate of(List<List<Batch>> replicates) {
        List<Batch> all = new ArrayList<>();
        List<Batch> totals = new ArrayList<>();
        for (List<Batch> replicate : replicates) {
            all.addAll(replicate);
            totals.add(pool(replicate));
        }
        double half = replicates.size() == 1 ? halfWidth(all) : Math.max(halfWidth(all), halfWidth(totals));
        return around(pool(all).mean(), half);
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
        int freedom = batches.size() - 1;
        if (freedom < 1) {
            return Double.POSITIVE_INFINITY;
        }
        Batch total = pool(batches);
        double squares = 0;
        for (Batch batch : batches) {
            squares += batch.count() * (batch.mean() - total.mean()) * (batch.mean() - total.mean());
        }
        return student(freedom) * Math.sqrt(squares / freedom / total.count());
    }

    /** The 97.5% point of Student's t: tabled, then by the Cornish-Fisher series, which is good to 0.1% there. */
    static double student(int freedom) {
        if (freedom < T_FOR_FEW.length) {
            return T_FOR_FEW[freedom];
        }
        double z2 = Z * Z;
        double first = (z2 + 1) / 4;
        double second = ((5 * z2 + 16) * z2 + 3) / 96;
        double third = (((3 * z2 + 19) * z2 + 17) * z2 - 15) / 384;
        return Z * (1 + (first + (second + third / freedom) / freedom) / freedom);
    }
}

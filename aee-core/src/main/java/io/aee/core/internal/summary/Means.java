package io.aee.core.internal.summary;

import io.aee.api.Period;
import io.aee.api.Target;
import io.aee.core.Estimate;
import io.aee.core.internal.ladder.DrawAccumulator;
import io.aee.core.internal.recorders.Batches;
import io.aee.core.internal.recorders.ReplicateRecorder;
import io.aee.core.internal.state.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The mean and standard deviation of each quantity, from every draw. Those of periodic quantities are circular. */
public final class Means {
    /** A smaller difference, in standard deviations, is left to the intervals. */
    private static final double NOTABLE = 0.1;

    private final List<Batches> replicates;
    private final Target<?> target;
    private final int quantities;
    private final int[] periodic;
    private final double unseenMass;
    private final @Nullable Moments total;

    /** One quantity's mean and standard deviation. */
    record Mean(Estimate estimate, double sd) {}

    /** Reads the replicates' batches, which may all have missed so much of the mass. */
    public <S> Means(Target<S> target, List<ReplicateRecorder<S>> logs, double unseenMass) {
        this.replicates = logs.stream().map(ReplicateRecorder::quantities).toList();
        this.target = target;
        this.quantities = target.names().size();
        this.periodic = DrawAccumulator.periodicQuantities(target);
        this.unseenMass = unseenMass;
        List<Moments> all =
                replicates.stream().flatMap(batches -> batches.all().stream()).toList();
        this.total = all.isEmpty() ? null : Moments.pool(all);
    }

    /** Returns the widest half-interval among the first few quantities, in standard deviations. */
    public double precision(int first) {
        return IntStream.range(0, Math.min(first, quantities))
                .mapToObj(this::of)
                .mapToDouble(mean -> mean.sd() == 0 ? 0 : mean.estimate().halfWidth() / mean.sd())
                .max()
                .orElse(0);
    }

    /** Returns whether the even and the odd replicates clearly differ on the mean of a quantity. */
    boolean halvesDiffer(int quantity) {
        return total != null
                && Arrays.binarySearch(periodic, quantity) < 0
                && !isConstant(total, quantity)
                && Intervals.halvesDiffer(
                        Intervals.batches(replicates, batch -> batch.mean(quantity)), NOTABLE * total.sd(quantity));
    }

    private static boolean isConstant(Moments all, int quantity) {
        return Constants.withinRounding(all.sd(quantity), all.mean(quantity));
    }

    Mean of(int quantity) {
        if (total == null) {
            return new Mean(Intervals.around(Double.NaN, 0), Double.NaN);
        }
        if (isConstant(total, quantity)) {
            return new Mean(Intervals.around(total.mean(quantity), 0), 0);
        }
        int angle = Arrays.binarySearch(periodic, quantity);
        Mean mean = angle < 0
                ? new Mean(Intervals.of(replicates, batch -> batch.mean(quantity)), total.sd(quantity))
                : circular(
                        total, quantities + 2 * angle, target.period(quantity).orElseThrow());
        // The replicates share one atlas, so their spread says nothing of modes that it lacks. Such a mode would lie
        // about as far out as the known ones, on a side that is independent of the draws' error.
        double half = Math.hypot(mean.estimate().halfWidth(), unseenMass == 0 ? 0 : 2 * unseenMass * mean.sd());
        return new Mean(Intervals.around(mean.estimate().value(), half), mean.sd());
    }

    private Mean circular(Moments all, int cosine, Period period) {
        double length = Math.min(1, Math.hypot(all.mean(cosine), all.mean(cosine + 1)));
        double angle = Math.atan2(all.mean(cosine + 1), all.mean(cosine));
        double sideways = Intervals.of(
                        replicates,
                        batch -> batch.mean(cosine + 1) * Math.cos(angle) - batch.mean(cosine) * Math.sin(angle))
                .halfWidth();
        double half = sideways < length ? Math.asin(sideways / length) : Math.PI;
        double unit = period.length() / (2 * Math.PI);
        return new Mean(
                Intervals.around(period.wrap(angle * unit), half * unit), Math.sqrt(-2 * Math.log(length)) * unit);
    }
}

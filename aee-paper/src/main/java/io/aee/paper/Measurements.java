package io.aee.paper;

import io.aee.core.Estimate;
import io.aee.report.Text;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** One number from each of several independent runs. Intervals are Student's, at 95%. */
final class Measurements {
    private static final int DIGITS = 3;

    private final double[] values;

    Measurements(double... values) {
        this.values = values.clone();
    }

    static <T> Measurements of(List<T> runs, ToDoubleFunction<T> measure) {
        return new Measurements(runs.stream().mapToDouble(measure).toArray());
    }

    Estimate mean() {
        double mean = StatUtils.mean(values);
        double reach = new TDistribution(values.length - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(StatUtils.variance(values) / values.length);
        return new Estimate(mean, mean - reach, mean + reach);
    }

    /** Returns the mean difference from the same runs of another method. */
    Estimate minus(Measurements other) {
        return combined(1, other, -1).mean();
    }

    /** Returns the ratio of this mean to that of the same runs of another method, by the delta method in logs. */
    Estimate over(Measurements other) {
        double above = StatUtils.mean(values);
        double below = StatUtils.mean(other.values);
        double ratio = above / below;
        double reach = above == 0 || below == 0
                ? 0
                : combined(1 / above, other, -1 / below).mean().halfWidth();
        return new Estimate(ratio, ratio * Math.exp(-reach), ratio * Math.exp(reach));
    }

    private Measurements combined(double weight, Measurements other, double otherWeight) {
        return new Measurements(IntStream.range(0, values.length)
                .mapToDouble(run -> weight * values[run] + otherWeight * other.values[run])
                .toArray());
    }

    /** Returns the mean and the standard deviation between the runs. */
    String text() {
        double mean = StatUtils.mean(values);
        return Double.isNaN(mean) ? "none" : number(mean) + " ± " + number(Math.sqrt(StatUtils.variance(values)));
    }

    static String number(double value) {
        return Text.significant(value, DIGITS);
    }
}

package io.aee.core.internal.state;

import io.aee.api.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** Running means and variances of several quantities (Welford's method, with the weights of West 1979). */
public final class Moments {
    private final double[] means;
    private final double[] squares;
    private double count;

    /** Starts with no observations of this many quantities. */
    public Moments(int size) {
        this(0, new double[size], new double[size]);
    }

    private Moments(double count, double[] means, double[] squares) {
        this.count = count;
        this.means = means;
        this.squares = squares;
    }

    /** Returns the moments of indicators, given the weight with which each was on out of {@code count}. */
    public static Moments ofIndicators(double[] hits, double count) {
        Moments moments = new Moments(hits.length);
        moments.count = count;
        for (int i = 0; i < hits.length && count > 0; i++) {
            moments.means[i] = hits[i] / count;
            moments.squares[i] = hits[i] * (1 - moments.means[i]);
        }
        return moments;
    }

    /** Returns the moments of all the parts' observations. There must be at least one part. */
    public static Moments pool(List<Moments> parts) {
        Moments pooled = new Moments(parts.get(0).means.length);
        parts.forEach(pooled::add);
        return pooled;
    }

    /** Observes values with a positive weight, which counts as that many observations. */
    public void add(double[] values, double weight) {
        count += weight;
        double share = weight / count;
        for (int i = 0; i < means.length; i++) {
            double deviation = values[i] - means[i];
            means[i] += share * deviation;
            squares[i] += weight * (1 - share) * deviation * deviation;
        }
    }

    /** Takes in the observations of another. */
    public void add(Moments other) {
        if (other.count > 0) {
            add(other.means, other.count);
            for (int i = 0; i < means.length; i++) {
                squares[i] += other.squares[i];
            }
        }
    }

    /** Returns the total weight of the observations. */
    public double count() {
        return count;
    }

    /** Returns a quantity's mean. */
    public double mean(int quantity) {
        return means[quantity];
    }

    /** Returns a quantity's standard deviation. */
    public double sd(int quantity) {
        return Math.sqrt(squares[quantity] / (count - 1));
    }

    /** Writes these moments. */
    public void write(DataOutput out) throws IOException {
        out.writeDouble(count);
        Codec.DOUBLES.write(means, out);
        Codec.DOUBLES.write(squares, out);
    }

    /** Reads what {@link #write} wrote. Older checkpoints are not {@code weighted}, and hold a whole count. */
    public static Moments read(DataInput in, boolean weighted) throws IOException {
        return new Moments(
                weighted ? in.readDouble() : (double) in.readLong(), Codec.DOUBLES.read(in), Codec.DOUBLES.read(in));
    }
}

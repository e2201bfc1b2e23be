package io.aee.rings;

import io.aee.api.Codec;
import io.aee.api.RingBounds;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The recursion ξ ← ξ + γ (p − 1{u ≤ ξ}) for each bound, kept within the energies seen and in order.
 *
 * <p>Each bound scales its steps by its own recent distance from the energies, so one that a burn-in has left far behind
 * catches up at a geometric rate. What is reported is the observed energy nearest to ξ: on a discrete target ξ trembles
 * around a tied value for ever, and would carry all those states from one ring to the other.
 */
final class QuantileTracker implements RingBounds {
    private final double decay;
    private final double[] probability;

    /** One over the standard deviation of the indicator: outer bounds are corrected rarely, and need longer steps. */
    private final double[] boost;

    private double[] estimate;
    private double[] spread;
    private double[] nearest;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private long count;

    QuantileTracker(int rings, double decay) {
        this.decay = decay;
        this.probability = new double[rings - 1];
        this.boost = new double[rings - 1];
        this.estimate = new double[rings - 1];
        this.spread = new double[rings - 1];
        this.nearest = new double[rings - 1];
        for (int i = 0; i < rings - 1; i++) {
            probability[i] = (i + 1.0) / rings;
            boost[i] = 1 / Math.sqrt(probability[i] * (1 - probability[i]));
        }
    }

    @Override
    public void observe(double energy) {
        if (count++ == 0) {
            Arrays.fill(estimate, energy);
            Arrays.fill(nearest, energy);
        }
        lowest = Math.min(lowest, energy);
        highest = Math.max(highest, energy);
        double gain = Math.pow((double) count, -decay);
        for (int i = 0; i < estimate.length; i++) {
            double distance = Math.abs(energy - estimate[i]);
            double pull = probability[i] - (energy <= estimate[i] ? 1 : 0);
            estimate[i] = Math.max(lowest, Math.min(highest, estimate[i] + gain * boost[i] * spread[i] * pull));
            spread[i] += gain * (distance - spread[i]);
            if (Math.abs(energy - estimate[i]) < Math.abs(nearest[i] - estimate[i])) {
                nearest[i] = energy;
            }
        }
        restoreOrder();
    }

    /** Insertion sort, since a step seldom takes a bound past its neighbour. */
    private void restoreOrder() {
        for (int i = 1; i < estimate.length; i++) {
            for (int j = i; j > 0 && estimate[j] < estimate[j - 1]; j--) {
                double higher = estimate[j - 1];
                estimate[j - 1] = estimate[j];
                estimate[j] = higher;
            }
        }
    }

    @Override
    public double[] bounds() {
        return Cuts.distinctAbove(lowest, nearest);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(count);
        out.writeDouble(lowest);
        out.writeDouble(highest);
        for (double[] values : List.of(estimate, spread, nearest)) {
            Codec.DOUBLES.write(values, out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        count = in.readLong();
        lowest = in.readDouble();
        highest = in.readDouble();
        estimate = Codec.DOUBLES.read(in);
        spread = Codec.DOUBLES.read(in);
        nearest = Codec.DOUBLES.read(in);
    }
}

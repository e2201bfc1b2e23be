package io.aee.kernels.internal.gradient;

import io.aee.api.Codec;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularMatrixException;

/**
 * A partially non-centred parameterisation (Papaspiliopoulos, Roberts and Sköld 2007) that is learnt from draws. Each
 * coordinate is standardised by a mean and a scale that depend on a few hyperparameters, which straightens a funnel that no
 * constant metric fits. The map is triangular, so its inverse and Jacobian take time in proportion to the dimension.
 * Immutable.
 */
public final class NonCentring implements Metric {
    /** The hyperparameters come first, and each depends only on those before it. */
    private final int[] order;

    private final Conditional[] conditionals;

    /**
     * What one is learnt from.
     *
     * @param points draws in free coordinates
     * @param gradients those of the log density there
     * @param weights positive, and adding up to 1
     * @param worth the independent draws that they are worth
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
    public record Draws(double[][] points, double[][] gradients, double[] weights, double worth) {}

    private NonCentring(int[] order, Conditional[] conditionals) {
        this.order = order;
        this.conditionals = conditionals;
    }

    /** Learns one, if any coordinate sets the scales of others. */
    public static Optional<NonCentring> fit(Axes axes, Draws draws, Runnable checkStop) {
        // Nothing may depend on a periodic coordinate, or the map would differ between one turn and the next.
        int[] lines = IntStream.range(0, axes.size())
                .filter(i -> Double.isInfinite(axes.period(i)))
                .toArray();
        int[] hyperparameters = Hyperparameters.of(draws.points(), draws.weights(), draws.worth(), lines, checkStop);
        if (hyperparameters.length == 0) {
            return Optional.empty();
        }
        int[] order = IntStream.concat(Arrays.stream(hyperparameters), IntStream.range(0, axes.size()))
                .distinct()
                .toArray();
        Conditional[] conditionals = new Conditional[order.length];
        try {
            for (int place = 0; place < order.length; place++) {
                checkStop.run();
                int i = order[place];
                int[] earlier = Arrays.copyOf(
                        hyperparameters, Double.isFinite(axes.period(i)) ? 0 : Math.min(place, hyperparameters.length));
                ConditionalFit fit = new ConditionalFit(draws, i, earlier);
                conditionals[i] = fit.toGradients(fit.toDraws(), earlier);
            }
        } catch (SingularMatrixException e) {
            return Optional.empty();
        }
        return Optional.of(new NonCentring(order, conditionals));
    }

    /** Returns the log density under which the standardised coordinates are a standard normal. */
    public double logDensity(double[] point) {
        double[] standard = standardise(point);
        return -(Matrices.dot(standard, standard) + point.length * Math.log(2 * Math.PI)) / 2
                - place(standard).logJacobian();
    }

    /**
     * Returns the Fisher divergence of the standardised draws from a standard normal: how far their gradients are from its.
     * It is largest where trajectories would diverge.
     */
    public double misfit(Draws draws) {
        double sum = 0;
        for (int k = 0; k < draws.points().length; k++) {
            double[] standard = standardise(draws.points()[k]);
            double[] excess = Axes.along(place(standard).pullBack().apply(draws.gradients()[k]), 1, standard);
            sum += draws.weights()[k] * Matrices.dot(excess, excess);
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    @Override
    public double[] standardise(double[] point) {
        double[] standard = new double[point.length];
        for (int i = 0; i < standard.length; i++) {
            double precision = conditionals[i].priorPrecision(point);
            standard[i] = (point[i] - conditionals[i].mean(point, precision)) / conditionals[i].sd(precision);
        }
        return standard;
    }

    @Override
    public Place place(double[] standard) {
        double[] point = new double[standard.length];
        double[] precisions = new double[standard.length];
        double[] sds = new double[standard.length];
        double logJacobian = 0;
        for (int i : order) {
            precisions[i] = conditionals[i].priorPrecision(point);
            sds[i] = conditionals[i].sd(precisions[i]);
            point[i] = conditionals[i].mean(point, precisions[i]) + standard[i] * sds[i];
            logJacobian += Math.log(sds[i]);
        }
        return new Place(point, logJacobian, gradient -> {
            // The chain rule, from the last coordinate back.
            double[] force = gradient.clone();
            for (int place = order.length - 1; place >= 0; place--) {
                int i = order[place];
                Conditional own = conditionals[i];
                double share = precisions[i] * sds[i] * sds[i];
                double offset = own.priorMean().at(point) - point[i] + standard[i] * sds[i] / 2;
                own.priorMean().addSlopes(force, share * force[i]);
                own.logPriorPrecision().addSlopes(force, share * (force[i] * offset - 0.5));
                force[i] *= sds[i];
            }
            return force;
        });
    }

    /** Writes this map. */
    public void write(DataOutput out) throws IOException {
        Codec.INTS.write(order, out);
        for (Conditional conditional : conditionals) {
            conditional.write(out);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static NonCentring read(DataInput in) throws IOException {
        int[] order = Codec.INTS.read(in);
        Conditional[] conditionals = new Conditional[order.length];
        for (int i = 0; i < order.length; i++) {
            conditionals[i] = Conditional.read(in);
        }
        return new NonCentring(order, conditionals);
    }
}

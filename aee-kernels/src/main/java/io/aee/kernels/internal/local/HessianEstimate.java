package io.aee.kernels.internal.local;

import io.aee.api.Chain;
import io.aee.api.Codec;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.kernels.internal.Eigen;
import io.aee.kernels.internal.Matrices;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A level's curvature around one point, measured by second differences a few evaluations at a time: first the width
 * along each axis of a shape, then, if asked, how each pair of axes interacts.
 */
final class HessianEstimate implements Stateful {
    /** One standard deviation to either side, a Gaussian's log density lies this far below its tangent. */
    private static final double SAG = 0.5;

    /** A probe within a factor of two of the width is near enough to extrapolate from. */
    private static final double NEAR = Math.log(2);

    /** On flat ground or at a wall a probe says only which way to go, and its length changes by this, in logs. */
    private static final double MAX_LOG_CHANGE = Math.log(16);

    /** Enough to find a width of 10^±12 at the first attempt. */
    private static final int MAX_PROBES = 12;

    /** A probe that met a wall or a cliff counts as no more than this: that of about three standard deviations. */
    private static final double STEEPEST = 8 * SAG;

    /** A probe goes at most this part of a period. Further round, its two ends would draw together again. */
    private static final double PROBES_A_PERIOD = 4;

    private final FreeSpace space;
    private double[] centre = {};
    private double beta;
    private double logDensity;
    private double[] logWidths;
    private double[] lengths;
    private double[] sags;
    private double[] interactions = {};
    private int axis;
    private int pair;

    HessianEstimate(FreeSpace space) {
        this.space = space;
        this.logWidths = new double[space.dimension()];
        this.lengths = new double[space.dimension()];
        this.sags = new double[space.dimension()];
        this.axis = space.dimension();
    }

    /** Starts afresh where the chain is. The centre and the temperature then stay, wherever the chain goes. */
    void begin(Chain<double[]> chain, boolean withPairs) {
        centre = space.domain().toFree(chain.current().state());
        beta = chain.beta();
        logDensity = space.logDensity(chain.current(), beta);
        interactions = new double[withPairs ? centre.length * (centre.length - 1) / 2 : 0];
        axis = 0;
        pair = 0;
    }

    boolean finished() {
        return axis == space.dimension() && pair == interactions.length;
    }

    boolean hasPairs() {
        return interactions.length > 0;
    }

    /** Measures the next axis or pair. */
    void advance(Evaluator<double[]> evaluator, Shape shape) {
        if (axis < space.dimension()) {
            measureAxis(evaluator, shape.axis(axis));
            axis++;
        } else {
            measurePair(evaluator, shape);
            pair++;
        }
    }

    /** Returns the logarithm of the width along each axis, in units of that axis. */
    double[] logWidths() {
        return logWidths.clone();
    }

    /** Returns the directions of principal curvature, as combinations of the axes after they have been stretched. */
    double[][] principalDirections(double[] stretches) {
        double[] units = new double[sags.length];
        Arrays.setAll(units, i -> stretches[i] / lengths[i]);
        double[][] curvature = new double[sags.length][sags.length];
        int at = 0;
        for (int i = 0; i < sags.length; i++) {
            curvature[i][i] = bounded(sags[i]) * units[i] * units[i];
            for (int j = 0; j < i; j++) {
                curvature[i][j] = bounded(interactions[at++]) * units[i] * units[j];
            }
        }
        return Eigen.of(curvature).vectors();
    }

    private static double bounded(double sag) {
        return Double.isNaN(sag) ? 0 : Math.max(-STEEPEST, Math.min(STEEPEST, sag));
    }

    /** Searches for the length at which the sag is a Gaussian's at one standard deviation. */
    private void measureAxis(Evaluator<double[]> evaluator, double[] direction) {
        double longest = Double.POSITIVE_INFINITY;
        double extent = 0;
        for (int i = 0; i < direction.length; i++) {
            longest = Math.min(longest, Math.log(space.longestStep(i) / PROBES_A_PERIOD / Math.abs(direction[i])));
            extent = Math.max(extent, Math.abs(direction[i]));
        }
        double shortest = -Math.log(FreeSpace.EDGE * extent);
        double tooShort = Double.NEGATIVE_INFINITY;
        double tooLong = Double.POSITIVE_INFINITY;
        double logLength = Math.min(0, longest);
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            lengths[axis] = Math.exp(logLength);
            double[] offset = new double[direction.length];
            Matrices.addScaled(offset, lengths[axis], direction);
            sags[axis] = sag(evaluator, offset);
            double error = Double.isNaN(sags[axis]) ? 0 : Math.log(SAG / Math.abs(sags[axis])) / 2;
            if (error > 0) {
                tooShort = logLength;
            } else {
                tooLong = logLength;
            }
            double next = logLength + Math.max(-MAX_LOG_CHANGE, Math.min(MAX_LOG_CHANGE, error));
            if (Math.abs(error) > NEAR && (next < tooShort + NEAR / 2 || next > tooLong - NEAR / 2)) {
                // Extrapolation leads back to, or beyond, a length that has been tried.
                next = (tooShort + tooLong) / 2;
            }
            next = Math.max(shortest, Math.min(longest, next));
            boolean found = Math.abs(next - logLength) < NEAR;
            logLength = next;
            if (found) {
                break;
            }
        }
        logWidths[axis] = logLength;
    }

    private void measurePair(Evaluator<double[]> evaluator, Shape shape) {
        int i = (int) ((1 + Math.sqrt(1 + 8.0 * pair)) / 2);
        int j = pair - i * (i - 1) / 2;
        double[] offset = new double[centre.length];
        Matrices.addScaled(offset, lengths[i], shape.axis(i));
        Matrices.addScaled(offset, lengths[j], shape.axis(j));
        interactions[pair] = (sag(evaluator, offset) - sags[i] - sags[j]) / 2;
    }

    /** Returns how far the mean log density at the two ends of a probe lies below that at the centre. */
    private double sag(Evaluator<double[]> evaluator, double[] offset) {
        List<double[]> states = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign += 2) {
            double[] end = centre.clone();
            Matrices.addScaled(end, sign, offset);
            space.stateAt(end).ifPresent(states::add);
        }
        // An end that is no state has zero density.
        double sum = states.size() < 2 ? logDensity - Double.NEGATIVE_INFINITY : 0;
        for (Point<double[]> end : evaluator.evaluateAll(states)) {
            sum += logDensity - space.logDensity(end, beta);
        }
        return sum / 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (double[] array : List.of(centre, logWidths, lengths, sags, interactions)) {
            Codec.DOUBLES.write(array, out);
        }
        out.writeDouble(beta);
        out.writeDouble(logDensity);
        out.writeInt(axis);
        out.writeInt(pair);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        centre = Codec.DOUBLES.read(in);
        logWidths = Codec.DOUBLES.read(in);
        lengths = Codec.DOUBLES.read(in);
        sags = Codec.DOUBLES.read(in);
        interactions = Codec.DOUBLES.read(in);
        beta = in.readDouble();
        logDensity = in.readDouble();
        axis = in.readInt();
        pair = in.readInt();
    }
}

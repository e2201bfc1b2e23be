package io.aee.kernels.internal.local;

import io.aee.api.Chain;
import io.aee.api.Codec;
import io.aee.api.Stateful;
import io.aee.kernels.internal.Matrices;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Learns the shape of the modes that a chain visits from their curvature, not from the spread of its draws. Curvature
 * is local, so neither a jump between modes nor the way in from a far start enters the shape; and a Gaussian's is known
 * after d² evaluations, where its draws would take a hundred times as many.
 *
 * <p>Learning goes in rounds of ever more {@linkplain HessianEstimate estimates}, ever further apart. At the end of a round
 * each axis is stretched by its mean width, as far as the estimates agree, and the axes are turned to the principal
 * directions of the last one. Turning leaves the covariance as it is, so a freak direction does no harm: it only decides
 * what the next round measures.
 */
final class ShapeLearner implements Stateful {
    /** With this many estimates a round, widths that vary from place to place are known to about 15%. */
    private static final int MAX_ESTIMATES = 16;

    /** The pause after an estimate is the chain's age over this, so that their share of the work dies away. */
    private static final int PAUSE_DIVISOR = 24;

    /** And so many steps more, since a young chain would otherwise spend most of its evaluations on them. */
    private static final int LEAST_PAUSE = 8;

    /** Pairs of axes are measured again once the chain has taken this many steps for each measured so far. */
    private static final int STEPS_PER_PAIR = 6;

    private final int dimension;
    private final boolean correlations;
    private final HessianEstimate estimate;
    private Shape shape;
    private double[] sums;
    private double sumOfSquares;
    private double sumOfMeans;
    private int estimates;
    private int round;
    private long age;
    private long nextEstimate;
    private long pairs;

    ShapeLearner(FreeSpace space, boolean correlations) {
        this.dimension = space.dimension();
        this.correlations = correlations;
        this.estimate = new HessianEstimate(space);
        this.shape = DiagonalShape.unit(dimension);
        this.sums = new double[dimension];
    }

    Shape shape() {
        return shape;
    }

    /** Does one step's share of the work. Returns the logarithms of the axes' stretches if that ends a round. */
    double @Nullable [] advance(Chain<double[]> chain) {
        if (++age < nextEstimate) {
            return null;
        }
        if (estimate.finished()) {
            boolean last = estimates + 1 == roundLength();
            // The first round only finds the scales, without which the chain may not have moved at all.
            boolean withPairs = correlations && last && round > 0 && pairs * STEPS_PER_PAIR <= age;
            pairs += withPairs ? dimension * (dimension - 1L) / 2 : 0;
            estimate.begin(chain, withPairs);
        }
        estimate.advance(chain, shape);
        if (!estimate.finished()) {
            return null;
        }
        nextEstimate = age + age / PAUSE_DIVISOR + Math.min(age, LEAST_PAUSE);
        add(estimate.logWidths());
        return estimates == roundLength() ? endRound() : null;
    }

    private int roundLength() {
        return Math.min(MAX_ESTIMATES, round + 1);
    }

    /** Sets an estimate's mean apart: modes of one shape but different sizes agree on the rest. */
    private void add(double[] logWidths) {
        double mean = Arrays.stream(logWidths).sum() / dimension;
        for (int i = 0; i < dimension; i++) {
            double contrast = logWidths[i] - mean;
            sums[i] += contrast;
            sumOfSquares += contrast * contrast;
        }
        sumOfMeans += mean;
        estimates++;
    }

    private double[] endRound() {
        // James-Stein shrinkage: differences between the axes count as far as they exceed their noise.
        double between = Matrices.dot(sums, sums) / estimates;
        double noise = estimates == 1 ? 0 : (sumOfSquares - between) / (estimates - 1);
        double trust = between > noise ? 1 - noise / between : 0;
        double[] logStretches = new double[dimension];
        Arrays.setAll(logStretches, i -> (sumOfMeans + trust * sums[i]) / estimates);
        double[] stretches = Arrays.stream(logStretches).map(Math::exp).toArray();
        shape = shape.stretched(stretches);
        if (estimate.hasPairs()) {
            shape = FullShape.rotated(shape, estimate.principalDirections(stretches));
        }
        Arrays.fill(sums, 0);
        sumOfSquares = 0;
        sumOfMeans = 0;
        estimates = 0;
        round++;
        return logStretches;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        estimate.save(out);
        shape.write(out);
        Codec.DOUBLES.write(sums, out);
        out.writeDouble(sumOfSquares);
        out.writeDouble(sumOfMeans);
        out.writeInt(estimates);
        out.writeInt(round);
        out.writeLong(age);
        out.writeLong(nextEstimate);
        out.writeLong(pairs);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        estimate.restore(in);
        shape = Shape.read(in);
        sums = Codec.DOUBLES.read(in);
        sumOfSquares = in.readDouble();
        sumOfMeans = in.readDouble();
        estimates = in.readInt();
        round = in.readInt();
        age = in.readLong();
        nextEstimate = in.readLong();
        pairs = in.readLong();
    }
}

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
 * <p>Learning goes in rounds of ever more {@linkplain Sounding soundings}, ever further apart. At the end of a round
 * each axis is stretched by its mean width, as far as the soundings agree, and the axes are turned to the principal
 * directions of the last one. Turning leaves the covariance as it is, so a freak direction does no harm: it only decides
 * what the next round measures.
 */
final class ShapeLearner implements Stateful {
    /** With this many soundings a round, widths that vary from place to place are known to about 15%. */
    private static final int MAX_SOUNDINGS = 16;

    /** The pause after a sounding is the chain's age over this, so that their share of the work dies away. */
    private static final int PAUSE_DIVISOR = 24;

    /** And so many steps more, since a young chain would otherwise spend most of its evaluations on them. */
    private static final int LEAST_PAUSE = 8;

    /** Pairs of axes are measured again once the chain has taken this many steps for each measured so far. */
    private static final int STEPS_PER_PAIR = 6;

    private final int dimension;
    private final boolean correlations;
    private final Sounding sounding;
    private Shape shape;
    private double[] sums;
    private double sumOfSquares;
    private double sumOfMeans;
    private int soundings;
    private int round;
    private long age;
    private long nextSounding;
    private long pairs;

    ShapeLearner(FreeSpace space, boolean correlations) {
        this.dimension = space.dimension();
        this.correlations = correlations;
        this.sounding = new Sounding(space);
        this.shape = DiagonalShape.unit(dimension);
        this.sums = new double[dimension];
    }

    Shape shape() {
        return shape;
    }

    /** Does one step's share of the work. Returns the logarithms of the axes' stretches if that ends a round. */
    double @Nullable [] advance(Chain<double[]> chain) {
        if (++age < nextSounding) {
            return null;
        }
        if (sounding.finished()) {
            boolean last = soundings + 1 == roundLength();
            // The first round only finds the scales, without which the chain may not have moved at all.
            boolean withPairs = correlations && last && round > 0 && pairs * STEPS_PER_PAIR <= age;
            pairs += withPairs ? dimension * (dimension - 1L) / 2 : 0;
            sounding.begin(chain, withPairs);
        }
        sounding.advance(chain, shape);
        if (!sounding.finished()) {
            return null;
        }
        nextSounding = age + age / PAUSE_DIVISOR + Math.min(age, LEAST_PAUSE);
        add(sounding.logWidths());
        return soundings == roundLength() ? endRound() : null;
    }

    private int roundLength() {
        return Math.min(MAX_SOUNDINGS, round + 1);
    }

    /** Sets a sounding's mean apart: modes of one shape but different sizes agree on the rest. */
    private void add(double[] logWidths) {
        double mean = Arrays.stream(logWidths).sum() / dimension;
        for (int i = 0; i < dimension; i++) {
            double contrast = logWidths[i] - mean;
            sums[i] += contrast;
            sumOfSquares += contrast * contrast;
        }
        sumOfMeans += mean;
        soundings++;
    }

    private double[] endRound() {
        // James-Stein shrinkage: differences between the axes count as far as they exceed their noise.
        double between = Matrices.dot(sums, sums) / soundings;
        double noise = soundings == 1 ? 0 : (sumOfSquares - between) / (soundings - 1);
        double trust = between > noise ? 1 - noise / between : 0;
        double[] logStretches = new double[dimension];
        Arrays.setAll(logStretches, i -> (sumOfMeans + trust * sums[i]) / soundings);
        double[] stretches = Arrays.stream(logStretches).map(Math::exp).toArray();
        shape = shape.stretched(stretches);
        if (sounding.hasPairs()) {
            shape = FullShape.rotated(shape, sounding.principalDirections(stretches));
        }
        Arrays.fill(sums, 0);
        sumOfSquares = 0;
        sumOfMeans = 0;
        soundings = 0;
        round++;
        return logStretches;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        sounding.save(out);
        shape.write(out);
        Codec.DOUBLES.write(sums, out);
        out.writeDouble(sumOfSquares);
        out.writeDouble(sumOfMeans);
        out.writeInt(soundings);
        out.writeInt(round);
        out.writeLong(age);
        out.writeLong(nextSounding);
        out.writeLong(pairs);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        sounding.restore(in);
        shape = Shape.read(in);
        sums = Codec.DOUBLES.read(in);
        sumOfSquares = in.readDouble();
        sumOfMeans = in.readDouble();
        soundings = in.readInt();
        round = in.readInt();
        age = in.readLong();
        nextSounding = in.readLong();
        pairs = in.readLong();
    }
}

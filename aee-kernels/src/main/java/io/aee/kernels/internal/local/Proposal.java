package io.aee.kernels.internal.local;

import io.aee.api.Chain;
import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The size and shape of a continuous kernel's steps, and their tuning. */
final class Proposal implements Stateful {
    /** A round that stretches some axis by more than this, in logs, shows that the old step size meant nothing. */
    private static final double UPHEAVAL = Math.log(10);

    /** After a lesser one the size is in doubt by this share of the most uneven stretch. */
    private static final double DOUBT = 0.25;

    private final FreeSpace space;
    private final double gaussianSize;
    private final StepSize size;
    private final ShapeLearner learner;
    private final boolean learnsShape;
    private final double[] limits;
    private Shape shape;
    private double tightest;
    private double largest;

    /**
     * Starts with a round shape.
     *
     * @param gaussianSize the best step size on a standard normal distribution
     * @param goal the rate of success to tune for
     */
    Proposal(FreeSpace space, ShapeChoice choice, double gaussianSize, double goal) {
        this.space = space;
        this.gaussianSize = gaussianSize;
        this.size = new StepSize(gaussianSize, goal);
        this.learner = new ShapeLearner(space, choice.learnsCorrelations(space.dimension()));
        this.learnsShape = choice != ShapeChoice.ISOTROPIC && space.dimension() > 1;
        this.limits = new double[space.dimension()];
        this.shape = learner.shape();
        adoptShape();
    }

    Shape shape() {
        return shape;
    }

    /** Returns what to multiply the shape by in one coordinate: the step size, unless that would exceed a period. */
    double size(int coordinate) {
        double value = size.value();
        return value < limits[coordinate] ? value : limits[coordinate];
    }

    /** Returns {@code from} plus a step that is given in units of this proposal. It may reuse {@code step}. */
    double[] displace(double[] from, double[] step) {

        double[] next = shape.times(step);
        for (int i = 0; i < next.length; i++) {
            next[i] = from[i] + size(i) * next[i];
        }
        return next;
    }

    /** Returns the step size. */
    double size() {
        return size.value();
    }

    /** Returns the shape's widths if a step is just these times the size: no correlations, and no period exceeded. */
    double @Nullable [] plainWidths() {
        return size.value() < tightest && shape instanceof DiagonalShape diagonal ? diagonal.widths() : null;
    }

    /** Takes in whether a step succeeded. Call it only while the chain is tuning. */
    void learn(Chain<double[]> chain, boolean success) {
        size.follow(chain.beta());
        size.learn(success, largest);
        double[] logStretches = learnsShape ? learner.advance(chain) : null;
        if (logStretches != null) {
            adoptShape();
            resize(logStretches);
        }
    }

    /** Keeps the length of a step in units of the new widths, and with it the rate of acceptance. */
    private void resize(double[] logStretches) {
        double mean = Arrays.stream(logStretches).sum() / logStretches.length;
        double unevenness = 0;
        double meanSquare = 0;
        for (double logStretch : logStretches) {
            unevenness = Math.max(unevenness, Math.abs(logStretch - mean));
            meanSquare += Math.exp(-2 * logStretch) / logStretches.length;
        }
        if (Math.abs(mean) + unevenness > UPHEAVAL) {
            size.set(gaussianSize, 1);
        } else {
            size.set(size.value() * Math.sqrt(meanSquare), DOUBT * unevenness);
        }
    }

    private void adoptShape() {
        shape = learner.shape().simplified();
        double[] spreads = shape.spreads();
        Arrays.setAll(limits, i -> space.longestStep(i) / spreads[i]);
        tightest = Arrays.stream(limits).min().orElse(1);
        largest = Arrays.stream(limits).max().orElse(1);
    }

    /** Returns the smallest and largest standard deviation of a step in any free coordinate, and the shape's kind. */
    Map<String, Double> tuned() {
        double[] steps = shape.spreads();
        Arrays.setAll(steps, i -> steps[i] * size(i));
        Map<String, Double> tuned = new LinkedHashMap<>();
        tuned.put("step", Math.exp(Arrays.stream(steps).map(Math::log).average().orElse(0)));
        if (learnsShape) {
            tuned.put("step_min", Arrays.stream(steps).min().orElseThrow());
            tuned.put("step_max", Arrays.stream(steps).max().orElseThrow());
            tuned.put("correlated", shape instanceof FullShape ? 1.0 : 0.0);
        }
        return tuned;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        size.save(out);
        learner.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        size.restore(in);
        learner.restore(in);
        adoptShape();
    }
}

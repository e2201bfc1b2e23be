package io.aee.api;

import java.util.random.RandomGenerator;

/** One coordinate with no, one or two bounds. */
record IntervalPart(double low, double high) implements Part {
    IntervalPart {
        if (Double.isFinite(low) && Double.isFinite(high) && Double.isInfinite(high - low)) {
            throw new BadInputException("the bounds " + low + ":" + high + " are too far apart: make them infinite");
        }
    }

    boolean isReal() {
        return Double.isInfinite(low) && Double.isInfinite(high);
    }

    IntervalPart within(double newLow, double newHigh) {
        if (!(Math.max(low, newLow) < Math.min(high, newHigh))) {
            throw new BadInputException(
                    "the bounds " + newLow + ":" + newHigh + " leave nothing of " + low + ":" + high);
        }
        return new IntervalPart(Math.max(low, newLow), Math.min(high, newHigh));
    }

    @Override
    public boolean contains(double[] x, int at) {
        return x[at] > low && x[at] < high;
    }

    @Override
    public void toFree(double[] x, int at, double[] free, int freeAt) {
        free[freeAt] = isReal() ? x[at] : Math.log(above(x[at]) / below(x[at]));
    }

    @Override
    public void fromFree(double[] free, int freeAt, double[] x, int at) {
        double z = free[freeAt];
        if (isReal()) {
            x[at] = z;
        } else if (Double.isInfinite(high)) {
            x[at] = low + Math.exp(z);
        } else if (Double.isInfinite(low)) {
            x[at] = high - Math.exp(-z);
        } else {
            // Measured from the nearer bound, which keeps the precision there.
            double gap = (high - low) / (1 + Math.exp(Math.abs(z)));
            x[at] = z < 0 ? low + gap : high - gap;
        }
    }

    @Override
    public double logJacobian(double[] x, int at) {
        return isReal() ? 0 : Math.log(slope(x[at]));
    }

    @Override
    public void freeGradient(double[] x, double[] gradient, int at, double[] free, int freeAt) {
        double value = x[at];
        free[freeAt] = isReal() ? gradient[at] : slope(value) * (gradient[at] + 1 / (value - low) - 1 / (high - value));
    }

    @Override
    public double logVolume() {
        return Math.log(high - low);
    }

    @Override
    public void drawUniform(RandomGenerator random, double[] x, int at) {
        x[at] = low + (high - low) * random.nextDouble();
    }

    /** Returns the difference of two values' free coordinates, without the cancellation of a subtraction. */
    double freeGap(double lower, double upper) {
        double gap = upper - lower;
        return isReal() ? gap : Math.log1p(gap / (lower - low)) + Math.log1p(gap / (high - upper));
    }

    private double slope(double value) {
        return above(value) * (below(value) / (Double.isInfinite(high - low) ? 1 : high - low));
    }

    private double above(double value) {
        return Double.isInfinite(low) ? 1 : value - low;
    }

    private double below(double value) {
        return Double.isInfinite(high) ? 1 : high - value;
    }
}

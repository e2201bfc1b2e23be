package io.aee.api.model;

import io.aee.api.internal.Special;
import java.util.random.RandomGenerator;

/** The gamma distribution, which with shape 1 is the exponential. */
final class Gamma extends Continuous {
    private final double shape;
    private final double rate;
    private final double logConstant;

    Gamma(double shape, double rate) {
        this.shape = shape;
        this.rate = rate;
        this.logConstant = shape * Math.log(rate) - Special.logGamma(shape);
    }

    @Override
    public double logDensity(double y) {
        if (!(y >= 0 && y < Double.POSITIVE_INFINITY)) {
            return outside(y);
        }
        if (shape >= Special.LARGE_SHAPE && rate * y >= Double.MIN_NORMAL) {
            return Special.logGammaKernel(shape, rate * y) - Math.log(y);
        }
        return logConstant - rate * y + (shape == 1 ? 0 : (shape - 1) * Math.log(y));
    }

    @Override
    public double draw(RandomGenerator random) {
        return Math.exp(RandomVariates.logGamma(shape, random)) / rate;
    }

    @Override
    Support support() {
        return Support.POSITIVE;
    }

    @Override
    double logTail(double y, boolean upper) {
        return Tails.gamma(shape, rate * y, upper);
    }

    @Override
    double slope(double y) {
        return (shape - 1) / y - rate;
    }
}

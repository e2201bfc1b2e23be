package io.aee.api.model;

import java.util.random.RandomGenerator;

/** The uniform distribution on an interval. */
final class Uniform extends Continuous {
    private final double low;
    private final double high;
    private final double logConstant;

    Uniform(double low, double high) {
        this.low = low;
        this.high = high;
        this.logConstant = -Math.log(high - low);
    }

    @Override
    public double logDensity(double y) {
        return y >= low && y <= high ? logConstant : outside(y);
    }

    @Override
    public double draw(RandomGenerator random) {
        return random.nextDouble(low, high);
    }

    @Override
    Support support() {
        return Support.interval(low, high);
    }

    @Override
    double logTail(double y, boolean upper) {
        return logConstant + Math.log(upper ? high - y : y - low);
    }
}

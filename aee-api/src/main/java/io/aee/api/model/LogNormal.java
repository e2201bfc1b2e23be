package io.aee.api.model;

import java.util.random.RandomGenerator;

/** The distribution whose logarithm is normal. */
final class LogNormal extends Continuous {
    private final Normal logarithm;

    LogNormal(Normal logarithm) {
        this.logarithm = logarithm;
    }

    @Override
    public double logDensity(double y) {
        double log = Math.log(y);
        return y > 0 ? logarithm.logDensity(log) - log : outside(y);
    }

    @Override
    public double draw(RandomGenerator random) {
        return Math.exp(logarithm.draw(random));
    }

    @Override
    Support support() {
        return Support.POSITIVE;
    }

    @Override
    double logTail(double y, boolean upper) {
        return logarithm.logTail(Math.log(y), upper);
    }

    @Override
    double slope(double y) {
        return (logarithm.slope(Math.log(y)) - 1) / y;
    }
}

package io.aee.api.model;

import io.aee.api.internal.Special;
import java.util.random.RandomGenerator;

/** The absolute value of a variate that is symmetric about 0. */
final class Half extends Continuous {
    private final Continuous whole;

    Half(Continuous whole) {
        this.whole = whole;
    }

    @Override
    public double logDensity(double y) {
        return y >= 0 ? Special.LOG_2 + whole.logDensity(y) : outside(y);
    }

    @Override
    public double draw(RandomGenerator random) {
        return Math.abs(whole.draw(random));
    }

    @Override
    Support support() {
        return Support.POSITIVE;
    }

    @Override
    double logTail(double y, boolean upper) {
        double above = Special.LOG_2 + whole.logTail(y, true);
        return upper ? above : Special.log1mExp(above);
    }

    @Override
    double slope(double y) {
        return whole.slope(y);
    }
}

package io.aee.api.model;

import io.aee.api.internal.Special;
import java.util.random.RandomGenerator;

/** Student's t distribution, which with one degree of freedom is Cauchy's. */
final class Student extends Continuous {
    private final double degrees;
    private final double location;
    private final double width;
    private final double logConstant;

    Student(double degrees, double location, double scale) {
        this.degrees = degrees;
        this.location = location;
        this.width = scale * Math.sqrt(degrees);
        this.logConstant = -InlineLog.of(width) - (degrees == 1 ? Special.LOG_PI : Special.logBeta(degrees / 2, 0.5));
    }

    @Override
    public double logDensity(double y) {
        double z = (y - location) / width;
        // The faster plain logarithm will do unless many degrees of freedom magnify its rounding.
        boolean plain = degrees < Special.LARGE_SHAPE && Math.abs(z) < 1e100;
        return logConstant - 0.5 * (degrees + 1) * (plain ? InlineLog.of(1 + z * z) : Special.log1pSquare(z));
    }

    @Override
    public double draw(RandomGenerator random) {
        double logChiSquare = Special.LOG_2 + RandomVariates.logGamma(degrees / 2, random);
        return location + width * random.nextGaussian() * Math.exp(-0.5 * logChiSquare);
    }

    @Override
    Support support() {
        return Support.REAL;
    }

    @Override
    double logTail(double y, boolean upper) {
        double z = (y - location) / width;
        double spread = Special.log1pSquare(z);
        // Where the continued fraction would cancel, the tail is a normal one to about eleven digits.
        double both = degrees > 1e6 && spread < 1e-5
                ? Tails.gamma(0.5, 0.5 * (degrees - 0.5) * spread, true)
                : Tails.beta(degrees / 2, 0.5, -spread, -Special.log1pSquare(1 / z), false);
        return Tails.symmetric(both, z, upper);
    }

    @Override
    double slope(double y) {
        double z = (y - location) / width;
        return -(degrees + 1) * z / (1 + z * z) / width;
    }
}

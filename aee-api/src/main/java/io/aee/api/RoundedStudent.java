package io.aee.api;

import java.util.random.RandomGenerator;

/** Student's t with four degrees of freedom, rounded to whole numbers. */
record RoundedStudent(double centre, double scale) {
    double draw(RandomGenerator random) {
        double t = random.nextGaussian() / Math.sqrt((random.nextExponential() + random.nextExponential()) / 2);
        return Math.rint(centre + scale * t) + 0.0;
    }

    double logProbability(double value) {
        double distance = Math.abs(value - centre);
        return Math.log(above((distance - 0.5) / scale) - above((distance + 0.5) / scale));
    }

    /** The upper tail, in a form that keeps its precision far out. */
    private static double above(double t) {
        if (t < 0) {
            return 1 - above(-t);
        }
        double root = Math.sqrt(4 + t * t);
        double gap = 4 / (root * (root + t));
        return gap * gap * (3 - gap) / 4;
    }
}

package io.aee.api;

/** A log density and its gradient, worked out together. One call counts as one evaluation. */
@FunctionalInterface
public interface ValueAndGradient {
    /**
     * Returns the log density at {@code x}, and puts its gradient into {@code gradient}, which comes filled with zeros.
     * Where the density is zero the gradient is not read.
     */
    double apply(double[] x, double[] gradient);

    /** Returns the gradient alone, in a new array. */
    default double[] gradientAt(double[] x) {
        double[] gradient = new double[x.length];
        apply(x, gradient);
        return gradient;
    }
}

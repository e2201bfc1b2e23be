package io.aee.api;

/**
 * A reference with a gradient. Hot levels that follow gradients need the reference's too, and take it by finite
 * differences from any other reference.
 */
public interface DifferentiableReference extends Reference<double[]> {
    /** Returns what {@link Domain#freeGradient} makes of the gradient of {@link #logDensity} at {@code x}. */
    double[] freeGradient(Domain domain, double[] x);
}

package io.aee.api.model;

import io.aee.api.ValueAndGradient;

/** A log likelihood that comes with its gradient. */
record DifferentiableLikelihood(LogLikelihood alone, ValueAndGradient together) implements LogLikelihood {
    @Override
    public double at(double[] x) {
        return alone.at(x);
    }
}

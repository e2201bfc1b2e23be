package io.aee.api.model;

import io.aee.api.ValueAndGradient;

/** The log probability of a model's data, given its parameters. */
@FunctionalInterface
public interface LogLikelihood {
    /**
     * Returns the log likelihood at the state {@code x}, which it must not change. It is called only where the prior is
     * positive. The evidence is right if it includes every constant.
     */
    double at(double[] x);

    /**
     * Returns a log likelihood with a gradient, to which the priors add their own. The function returns the log likelihood,
     * and adds each parameter's derivative at its {@linkplain Parameter#index index}.
     */
    static LogLikelihood withGradient(ValueAndGradient likelihood) {
        return new DifferentiableLikelihood(x -> likelihood.apply(x, new double[x.length]), likelihood);
    }
}

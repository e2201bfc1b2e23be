package io.aee.api.model;

/** The log probability of a model's data, given its parameters. */
@FunctionalInterface
public interface LogLikelihood {
    /**
     * Returns the log likelihood at the state {@code x}, which it must not change. It is called only where the prior is
     * positive. The evidence is right if it includes every constant.
     */
    double at(double[] x);
}

package io.aee.api.model;

/** A number that depends on a model's state: a parameter, or something derived from the parameters. */
@FunctionalInterface
public interface Quantity {
    /** Returns the value at the state {@code x}. */
    double at(double[] x);
}

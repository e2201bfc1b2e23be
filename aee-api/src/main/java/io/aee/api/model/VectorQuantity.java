package io.aee.api.model;

/** A vector that depends on a model's state: a parameter, or something derived from the parameters. */
@FunctionalInterface
public interface VectorQuantity {
    /** Returns the element with this index, counted from 0, at the state {@code x}. */
    double at(double[] x, int index);
}

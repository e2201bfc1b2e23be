package io.aee.api.model;

/** A declared scalar parameter, which reads its value from a state. */
public final class Parameter implements Quantity {
    private final int offset;

    Parameter(int offset) {
        this.offset = offset;
    }

    @Override
    public double at(double[] x) {
        return x[offset];
    }

    /** Returns its place in a state, and so in a gradient. */
    public int index() {
        return offset;
    }
}

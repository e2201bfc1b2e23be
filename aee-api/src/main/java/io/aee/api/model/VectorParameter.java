package io.aee.api.model;

import java.util.Arrays;

/** A declared vector parameter, which reads its elements from a state. */
public final class VectorParameter implements VectorQuantity {
    private final String name;
    private final int offset;
    private final int size;

    VectorParameter(String name, int offset, int size) {
        this.name = name;
        this.offset = offset;
        this.size = size;
    }

    /** Returns the number of elements. */
    public int size() {
        return size;
    }

    /** Returns an element's place in a state, and so in a gradient. */
    public int index(int element) {
        if (element < 0 || element >= size) {
            throw noElement(element);
        }
        return offset + element;
    }

    @Override
    public double at(double[] x, int index) {
        return x[index(index)];
    }

    /** Returns all elements at the state {@code x}, in a new array. */
    public double[] at(double[] x) {
        return Arrays.copyOfRange(x, offset, offset + size);
    }

    private IndexOutOfBoundsException noElement(int index) {
        return new IndexOutOfBoundsException(name + " has the indices 0 to " + (size - 1) + ", not " + index);
    }
}

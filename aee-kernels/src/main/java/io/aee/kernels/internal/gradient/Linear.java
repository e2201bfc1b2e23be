package io.aee.kernels.internal.gradient;

import io.aee.api.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** An intercept, and then a coefficient for each of some coordinates. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
record Linear(int[] terms, double[] coefficients) {
    double at(double[] point) {
        double sum = coefficients[0];
        for (int j = 0; j < terms.length; j++) {
            sum += coefficients[1 + j] * point[terms[j]];
        }
        return sum;
    }

    /** Puts the derivatives with respect to the coefficients, times a factor, into a row from {@code at} on. */
    void fill(double[] row, int at, double factor, double[] point) {
        row[at] = factor;
        for (int j = 0; j < terms.length; j++) {
            row[at + 1 + j] = factor * point[terms[j]];
        }
    }

    /** Adds the derivatives with respect to the point, times a factor. */
    void addSlopes(double[] gradient, double factor) {
        for (int j = 0; j < terms.length; j++) {
            gradient[terms[j]] += factor * coefficients[1 + j];
        }
    }

    /** Returns this with the changes from {@code at} on added to its coefficients. */
    Linear plus(double[] changes, int at) {
        double[] sums = coefficients.clone();
        Arrays.setAll(sums, j -> coefficients[j] + changes[at + j]);
        return new Linear(terms, sums);
    }

    /** Returns the same function with more terms, which include its own. */
    Linear over(int[] more) {
        double[] slopes = new double[Arrays.stream(more).max().orElse(0) + 1];
        addSlopes(slopes, 1);
        return new Linear(
                more,
                DoubleStream.concat(
                                DoubleStream.of(coefficients[0]),
                                Arrays.stream(more).mapToDouble(i -> slopes[i]))
                        .toArray());
    }

    static Linear zero(int[] terms) {
        return new Linear(terms, new double[1 + terms.length]);
    }

    void write(DataOutput out) throws IOException {
        Codec.INTS.write(terms, out);
        Codec.DOUBLES.write(coefficients, out);
    }

    static Linear read(DataInput in) throws IOException {
        return new Linear(Codec.INTS.read(in), Codec.DOUBLES.read(in));
    }
}

package io.aee.kernels.internal;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;

/** Small dense linear algebra on plain arrays. */
public final class Matrices {
    /** Above this dimension, work that grows with its square or its cube outweighs an evaluation of most targets. */
    public static final int LARGE = 32;

    private Matrices() {}

    /** Returns the inner product. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        int i = 0;
        if (a.length > LARGE) {
            // Sums that do not wait for each other.
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (; i + 3 < a.length; i += 4) {
                sum += a[i] * b[i];
                second += a[i + 1] * b[i + 1];
                third += a[i + 2] * b[i + 2];
                fourth += a[i + 3] * b[i + 3];
            }
            sum += second + third + fourth;
        }
        for (; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds {@code factor} times {@code v} to {@code sum}. */
    public static void addScaled(double[] sum, double factor, double[] v) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * v[i];
        }
    }

    /** Returns the symmetric matrix with this lower triangle. */
    public static RealMatrix symmetric(double[][] lower) {
        double[][] whole = new double[lower.length][lower.length];
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                whole[i][j] = lower[i][j];
                whole[j][i] = lower[i][j];
            }
        }
        return new Array2DRowRealMatrix(whole, false);
    }
}

package io.aee.kernels.internal;

/** Small dense linear algebra on plain arrays. */
public final class Matrices {
    /** Above this dimension, work that grows with its square or its cube outweighs an evaluation of most targets. */
    public static final int LARGE = 32;

    /** Jacobi's method converges quadratically, and needs about ten sweeps at most. */
    private static final int MAX_SWEEPS = 30;

    /** An off-diagonal entry this small beside its diagonal ones counts as zero. */
    private static final double NEGLIGIBLE = 1e-12;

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

    /**
     * Diagonalises a symmetric matrix in place by Jacobi rotations, which leaves the eigenvalues on its diagonal.
     *
     * @return the orthonormal eigenvectors, one a row
     */
    public static double[][] diagonalise(double[][] a) {
        int n = a.length;
        double[][] vectors = new double[n][n];
        for (int i = 0; i < n; i++) {
            vectors[i][i] = 1;
        }
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < n; p++) {
                for (int q = 0; q < p; q++) {
                    if (Math.abs(a[p][q]) > NEGLIGIBLE * Math.sqrt(Math.abs(a[p][p] * a[q][q]))) {
                        annihilate(a, vectors, p, q);
                        rotated = true;
                    }
                }
            }
        }
        return vectors;
    }

    private static void annihilate(double[][] a, double[][] vectors, int p, int q) {
        double cot = (a[q][q] - a[p][p]) / (2 * a[p][q]);
        double tan = Math.copySign(1, cot) / (Math.abs(cot) + Math.sqrt(1 + cot * cot));
        double cos = 1 / Math.sqrt(1 + tan * tan);
        double first = a[p][p] - tan * a[p][q];
        double second = a[q][q] + tan * a[p][q];
        rotate(vectors[p], vectors[q], cos, tan * cos);
        rotate(a[p], a[q], cos, tan * cos);
        a[p][p] = first;
        a[q][q] = second;
        a[p][q] = 0;
        a[q][p] = 0;
        for (int i = 0; i < a.length; i++) {
            a[i][p] = a[p][i];
            a[i][q] = a[q][i];
        }
    }

    private static void rotate(double[] u, double[] v, double cos, double sin) {
        for (int i = 0; i < u.length; i++) {
            double rotated = cos * u[i] - sin * v[i];
            v[i] = sin * u[i] + cos * v[i];
            u[i] = rotated;
        }
    }
}

package io.aee.kernels.internal;

import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The eigendecomposition of a symmetric matrix.
 *
 * @param values the eigenvalues, greatest first
 * @param vectors their orthonormal eigenvectors, one a row
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
public record Eigen(double[] values, double[][] vectors) {
    /** Reads the lower triangle. If that is not finite, the coordinate axes stand in: any basis leaves a move exact. */
    public static Eigen of(double[][] lower) {
        RealMatrix matrix = Matrices.symmetric(lower);
        try {
            if (Double.isFinite(matrix.getNorm())) {
                EigenDecomposition found = new EigenDecomposition(matrix);
                return new Eigen(found.getRealEigenvalues(), found.getVT().getData());
            }
        } catch (MaxCountExceededException e) {
            // They also stand in where the iteration does not converge.
        }
        return new Eigen(
                IntStream.range(0, lower.length).mapToDouble(i -> lower[i][i]).toArray(),
                MatrixUtils.createRealIdentityMatrix(lower.length).getData());
    }
}

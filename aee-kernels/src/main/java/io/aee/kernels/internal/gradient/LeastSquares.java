package io.aee.kernels.internal.gradient;

import io.aee.kernels.internal.Matrices;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** The normal equations of a weighted linear regression with a few terms. */
final class LeastSquares {
    private final double[][] gram;
    private final double[] moments;

    LeastSquares(int terms) {
        this.gram = new double[terms][terms];
        this.moments = new double[terms];
    }

    void add(double[] row, double value, double weight) {
        for (int j = 0; j < row.length; j++) {
            Matrices.addScaled(gram[j], weight * row[j], row);
        }
        Matrices.addScaled(moments, weight * value, row);
    }

    /**
     * Returns the coefficients' covariance for unit noise.
     *
     * @throws SingularMatrixException if the terms are collinear
     */
    RealMatrix covariance() {
        return new LUDecomposition(new Array2DRowRealMatrix(gram, false), Double.MIN_NORMAL)
                .getSolver()
                .getInverse();
    }

    double[] coefficients() {
        return covariance().operate(moments);
    }
}

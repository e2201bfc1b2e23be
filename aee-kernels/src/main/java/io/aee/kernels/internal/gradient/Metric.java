package io.aee.kernels.internal.gradient;

import java.util.function.UnaryOperator;

/**
 * A change from free coordinates to standardised ones, in which a mode is about a standard normal. A trajectory runs in
 * those with unit mass, which for a linear change is the usual Euclidean metric.
 */
public interface Metric {
    /** Returns a point's standardised coordinates. */
    double[] standardise(double[] point);

    /** Undoes {@link #standardise}. */
    Place place(double[] standard);

    /**
     * What some standardised coordinates stand for.
     *
     * @param point the free coordinates, of which a periodic one is not wrapped
     * @param logJacobian the log of the volume that a unit of standardised volume has there, up to a constant
     * @param pullBack turns a log density's gradient there into that of the standardised coordinates, Jacobian included
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the array.
    record Place(double[] point, double logJacobian, UnaryOperator<double[]> pullBack) {}
}

package io.aee.kernels.internal.gradient;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * One coordinate given the hyperparameters, as in a normal hierarchical model: a normal prior whose mean and log precision
 * are linear in them, times a normal likelihood that is the same for all of them.
 *
 * @param priorMean the prior's mean
 * @param logPriorPrecision the logarithm of its precision
 * @param dataPrecision the likelihood's precision
 * @param dataPull that times its mean
 */
record Conditional(Linear priorMean, Linear logPriorPrecision, double dataPrecision, double dataPull) {
    /** Returns the prior's precision, which the other methods take so that it is worked out once. */
    double priorPrecision(double[] point) {
        return Math.exp(logPriorPrecision.at(point));
    }

    double mean(double[] point, double priorPrecision) {
        return (priorPrecision * priorMean.at(point) + dataPull) / (priorPrecision + dataPrecision);
    }

    double sd(double priorPrecision) {
        return 1 / Math.sqrt(priorPrecision + dataPrecision);
    }

    /** Returns the derivative of the log density at a value. */
    double score(double value, double[] point, double priorPrecision) {
        return priorPrecision * (priorMean.at(point) - value) + dataPull - dataPrecision * value;
    }

    void write(DataOutput out) throws IOException {
        priorMean.write(out);
        logPriorPrecision.write(out);
        out.writeDouble(dataPrecision);
        out.writeDouble(dataPull);
    }

    static Conditional read(DataInput in) throws IOException {
        return new Conditional(Linear.read(in), Linear.read(in), in.readDouble(), in.readDouble());
    }
}

package io.aee.kernels.internal.gradient;

import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularMatrixException;

/** Fits one coordinate's {@link Conditional} to weighted draws. */
final class ConditionalFit {
    /** A regression takes so many steps. */
    private static final int PASSES = 4;

    /** Gauss-Newton takes at most so many, and stops once one changes the misfit by less than this share. */
    private static final int MOST_STEPS = 25;

    private static final double CONVERGED = 0.01;

    /** A step that does harm is halved up to so many times. */
    private static final int MOST_HALVINGS = 8;

    /** A term is kept if its coefficient is this many standard errors from zero. */
    private static final double SIGNIFICANT = 3;

    /** A squared residual counts as at most this, so that a step of Fisher scoring cannot overshoot far. */
    private static final double WILDEST = 16;

    /** Those of the logarithm of a χ² variate with one degree of freedom. */
    private static final double LOG_CHI_SQUARE_MEAN = -1.27;

    private static final double LOG_CHI_SQUARE_VARIANCE = Math.PI * Math.PI / 2;

    /** A fit to the gradients is used if it leaves less than this share of their variance. */
    private static final double MOST_MISFIT = 0.5;

    /** A fit to the neck may leave this many times as much of it. */
    private static final double MOST_WORSENING = 1.5;

    private final NonCentring.Draws draws;
    private final double[][] points;
    private final double[] weights;
    private final int coordinate;

    /** The terms that the last regression found significant. */
    private int[] meanTerms;

    private int[] scaleTerms;

    ConditionalFit(NonCentring.Draws draws, int coordinate, int[] hyperparameters) {
        this.draws = draws;
        this.points = draws.points();
        this.weights = draws.weights();
        this.coordinate = coordinate;
        this.meanTerms = hyperparameters;
        this.scaleTerms = hyperparameters;
    }

    /** Returns the prior alone, by maximum likelihood (Harvey 1976), with the terms that matter. */
    Conditional toDraws() {
        regress();
        return regress();
    }

    /** Weighted least squares for the mean and Fisher scoring for the precision take turns. */
    private Conditional regress() {
        Linear mean = Linear.zero(meanTerms);
        Linear logPrecision = Linear.zero(scaleTerms);
        double[] meanRow = new double[1 + meanTerms.length];
        double[] scaleRow = new double[1 + scaleTerms.length];
        for (int pass = 0; pass < PASSES; pass++) {
            LeastSquares ofMean = new LeastSquares(meanRow.length);
            double[] precisions = new double[points.length];
            for (int k = 0; k < points.length; k++) {
                precisions[k] = Math.exp(logPrecision.at(points[k]));
                mean.fill(meanRow, 0, 1, points[k]);
                ofMean.add(meanRow, points[k][coordinate] - mean.at(points[k]), weights[k] * precisions[k]);
            }
            mean = mean.plus(ofMean.coefficients(), 0);
            double[] squares = new double[points.length];
            for (int k = 0; k < points.length; k++) {
                squares[k] = precisions[k] * Math.pow(points[k][coordinate] - mean.at(points[k]), 2);
            }
            double variance = Matrices.dot(weights, squares);
            LeastSquares ofScale = new LeastSquares(scaleRow.length);
            for (int k = 0; k < points.length; k++) {
                logPrecision.fill(scaleRow, 0, 1, points[k]);
                ofScale.add(scaleRow, 1 - Math.min(WILDEST, squares[k] / variance) - Math.log(variance), weights[k]);
            }
            logPrecision = logPrecision.plus(ofScale.coefficients(), 0);
            meanTerms = significant(mean, ofMean, draws.worth());
            scaleTerms = significant(logPrecision, ofScale, draws.worth() / 2);
        }
        return new Conditional(mean, logPrecision, 0, 0);
    }

    private static int[] significant(Linear fitted, LeastSquares equations, double information) {
        RealMatrix covariance = equations.covariance();
        return IntStream.range(0, fitted.terms().length)
                .filter(j -> Math.abs(fitted.coefficients()[1 + j])
                        > SIGNIFICANT * Math.sqrt(covariance.getEntry(1 + j, 1 + j) / information))
                .map(j -> fitted.terms()[j])
                .toArray();
    }

    /** A squared gradient is the precision times a χ² variate. Returns the regression of its logarithm on the terms that matter. */
    private Linear logPrecisionByGradients(int[] hyperparameters) {
        Linear fit = Linear.zero(hyperparameters);
        for (int pass = 0; ; pass++) {
            double[] row = new double[fit.coefficients().length];
            LeastSquares equations = new LeastSquares(row.length);
            for (int k = 0; k < points.length; k++) {
                double slope = Math.abs(draws.gradients()[k][coordinate]);
                fit.fill(row, 0, 1, points[k]);
                equations.add(row, 2 * Math.log(slope + Double.MIN_NORMAL) - LOG_CHI_SQUARE_MEAN, weights[k]);
            }
            fit = fit.plus(equations.coefficients(), 0);
            if (pass > 0) {
                return fit;
            }
            fit = Linear.zero(significant(fit, equations, draws.worth() / LOG_CHI_SQUARE_VARIANCE));
        }
    }

    /**
     * Improves a fit by matching its score to the draws' gradients, in Gauss-Newton steps. Towards the neck of a funnel the
     * gradient is the prior's, nearly without noise, so the fit holds far deeper than the draws have been.
     */
    Conditional toGradients(Conditional start, int[] hyperparameters) {
        Conditional first = new Conditional(
                start.priorMean().over(hyperparameters), logPrecisionByGradients(hyperparameters), 0, 0);
        if (first.logPriorPrecision().terms().length == 0) {
            return start;
        }
        double[] whitened = new double[points.length];
        Arrays.setAll(whitened, k -> weights[k] / first.priorPrecision(points[k]));
        Conditional fit = gaussNewton(first, whitened);
        double misfit = misfit(fit, whitened);
        // A hyperparameter's gradient is mostly the noise of all that depend on it, and says less than its draws.
        if (!(misfit < MOST_MISFIT)) {
            return start;
        }
        // If the noise does not grow towards the neck, as in a hierarchy, the deepest draws say far more than their
        // share.
        Conditional deeper = gaussNewton(fit, weights);
        return misfit(deeper, whitened) < MOST_WORSENING * misfit ? deeper : fit;
    }

    private Conditional gaussNewton(Conditional start, double[] drawWeights) {
        Conditional fit = start;
        double misfit = misfit(fit, drawWeights);
        for (int pass = 0; pass < MOST_STEPS; pass++) {
            double[] step = gaussNewtonStep(fit, drawWeights);
            double before = misfit;
            Conditional from = fit;
            for (int halving = 0; halving < MOST_HALVINGS && misfit == before; halving++) {
                Conditional next = moved(from, step);
                double own = misfit(next, drawWeights);
                fit = own < misfit ? next : fit;
                misfit = own < misfit ? own : misfit;
                Matrices.addScaled(step, -0.5, step);
            }
            if (!(misfit < (1 - CONVERGED) * before)) {
                break;
            }
        }
        return fit;
    }

    private double residual(Conditional fit, int draw, double priorPrecision) {
        return draws.gradients()[draw][coordinate] - fit.score(points[draw][coordinate], points[draw], priorPrecision);
    }

    private double misfit(Conditional fit, double[] drawWeights) {
        double sum = 0;
        for (int k = 0; k < points.length; k++) {
            sum += drawWeights[k] * Math.pow(residual(fit, k, fit.priorPrecision(points[k])), 2);
        }
        return sum;
    }

    /** Returns the changes to the mean's coefficients, the log precision's, the data's precision and their pull. */
    private double[] gaussNewtonStep(Conditional fit, double[] drawWeights) {
        int scaleAt = fit.priorMean().coefficients().length;
        double[] row = new double[scaleAt + fit.logPriorPrecision().coefficients().length + 2];
        LeastSquares equations = new LeastSquares(row.length);
        for (int k = 0; k < points.length; k++) {
            double[] point = points[k];
            double precision = fit.priorPrecision(point);
            fit.priorMean().fill(row, 0, precision, point);
            fit.logPriorPrecision()
                    .fill(row, scaleAt, precision * (fit.priorMean().at(point) - point[coordinate]), point);
            row[row.length - 2] = -point[coordinate];
            row[row.length - 1] = 1;
            equations.add(row, residual(fit, k, precision), drawWeights[k]);
        }
        try {
            return equations.coefficients();
        } catch (SingularMatrixException e) {
            // The prior's precision is constant, and so cannot be told from the data's.
            return new double[row.length];
        }
    }

    private Conditional moved(Conditional fit, double[] step) {
        double dataPrecision = fit.dataPrecision() + step[step.length - 2];
        // A likelihood's precision cannot be negative. Without that part, the pull at a typical value stays the same.
        return new Conditional(
                fit.priorMean().plus(step, 0),
                fit.logPriorPrecision().plus(step, fit.priorMean().coefficients().length),
                Math.max(0, dataPrecision),
                fit.dataPull() + step[step.length - 1] - Math.min(0, dataPrecision) * points[0][coordinate]);
    }
}

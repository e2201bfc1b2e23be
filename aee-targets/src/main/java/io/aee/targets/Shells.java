package io.aee.targets;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Option;
import io.aee.api.Options;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Two spherical shells of radius 2 and normal width 0.1, centred at ±3.5 in the first coordinate, under a uniform prior
 * on [−6, 6]<sup>d</sup>. log Z is −1.746 in 2 dimensions, and −14.590 in 10.
 */
public final class Shells implements ContinuousTarget {
    private static final int DIMENSION = 2;
    private static final double CENTRE = 3.5;
    private static final double RADIUS = 2;
    private static final double WIDTH = 0.1;
    private static final double HALF_SIDE = 6;

    private final Domain box;
    private final double logPeak;

    /** Creates the target in two dimensions. */
    public Shells() {
        this(DIMENSION);
    }

    private Shells(int dimension) {
        this.box = Domain.box(dimension, -HALF_SIDE, HALF_SIDE);
        this.logPeak = Densities.logNormalPeak(WIDTH) - dimension * Math.log(2 * HALF_SIDE);
    }

    @Override
    public String description() {
        return "Two thin spherical shells in a box: curved modes that no Gaussian fits";
    }

    @Override
    public List<Option> options() {
        return List.of(new Option("dimension", String.valueOf(DIMENSION), "number of coordinates"));
    }

    @Override
    public ContinuousTarget configure(Options options) {
        return new Shells(options.integer("dimension", 1, Domain.MAX_DIMENSION));
    }

    @Override
    public int dimension() {
        return box.dimension();
    }

    @Override
    public Domain domain() {
        return box;
    }

    @Override
    public double logDensity(double[] x) {
        for (double value : x) {
            if (!(Math.abs(value) <= HALF_SIDE)) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        double offAxis = squaresOffAxis(x);
        double left = logShell(distance(x[0] + CENTRE, offAxis));
        double right = logShell(distance(x[0] - CENTRE, offAxis));
        return logPeak + Math.max(left, right) + Math.log1p(Densities.share(-Math.abs(left - right)));
    }

    @Override
    public Optional<UnaryOperator<double[]>> gradient() {
        return Optional.of(this::gradientAt);
    }

    private double[] gradientAt(double[] x) {
        double total = logDensity(x) - logPeak;
        double offAxis = squaresOffAxis(x);
        double[] gradient = new double[x.length];
        for (double centre : new double[] {-CENTRE, CENTRE}) {
            double distance = distance(x[0] - centre, offAxis);
            // The very centre is a cusp, with no direction to prefer.
            double outwards = distance == 0 ? 0 : (RADIUS - distance) / (WIDTH * WIDTH * distance);
            double pull = outwards * Densities.share(logShell(distance) - total);
            for (int i = 0; i < x.length; i++) {
                gradient[i] += pull * (i == 0 ? x[i] - centre : x[i]);
            }
        }
        return gradient;
    }

    private static double squaresOffAxis(double[] x) {
        double squares = 0;
        for (int i = 1; i < x.length; i++) {
            squares += x[i] * x[i];
        }
        return squares;
    }

    private static double distance(double alongAxis, double squaresOffAxis) {
        return Math.sqrt(alongAxis * alongAxis + squaresOffAxis);
    }

    private static double logShell(double distance) {
        double z = (distance - RADIUS) / WIDTH;
        return -0.5 * z * z;
    }
}

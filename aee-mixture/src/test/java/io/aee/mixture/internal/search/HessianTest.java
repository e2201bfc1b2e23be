package io.aee.mixture.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Target;
import io.aee.api.ValueAndGradient;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Gaussian's shape in many dimensions: a chain whose last coordinate also meets all others. */
class HessianTest {
    private static final int DIMENSION = 200;

    private static final class Counted implements ContinuousTarget, Evaluator<double[]> {
        private final RandomGenerator random = new SplittableRandom(1);
        long evaluations;

        @Override
        public int dimension() {
            return DIMENSION;
        }

        @Override
        public double logDensity(double[] x) {
            return both(x, new double[DIMENSION]);
        }

        @Override
        public Optional<ValueAndGradient> valueAndGradient() {
            return Optional.of(HessianTest::both);
        }

        @Override
        public Target<double[]> target() {
            return this;
        }

        @Override
        public RandomGenerator random() {
            return random;
        }

        @Override
        public Point<double[]> evaluate(double[] state) {
            return evaluated(state, logDensity(state));
        }

        @Override
        public Point<double[]> evaluated(double[] state, double logTarget) {
            evaluations++;
            return new Point<>(state, logTarget, 0);
        }
    }

    /** Each coordinate, less multiples of two others, is standard normal, so the determinant is 1. */
    private static double both(double[] x, double[] gradient) {
        int last = DIMENSION - 1;
        double sum = x[last] * x[last];
        gradient[last] = -x[last];
        for (int i = 0; i < last; i++) {
            double noise = x[i] - (i > 0 ? 0.9 * x[i - 1] : 0) - 0.3 * x[last];
            sum += noise * noise;
            gradient[i] -= noise;
            gradient[Math.max(0, i - 1)] += i > 0 ? 0.9 * noise : 0;
            gradient[last] += 0.3 * noise;
        }
        return -sum / 2;
    }

    @ParameterizedTest
    @CsvSource({"true, 10", "false, 60"})
    void isExactAndTakesFewEvaluationsForEachCoordinate(boolean differentiable, int evaluationsACoordinate)
            throws IOException {
        Counted target = new Counted();
        Domain domain = target.domain();
        Objective objective = new Objective(domain, domain, target, differentiable, Long.MAX_VALUE);
        double[] ones = new double[DIMENSION];
        Arrays.fill(ones, 1);

        Ellipsoid measured = Curvature.shapeAt(objective, objective.at(new double[DIMENSION]), ones);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        measured.write(new DataOutputStream(bytes));
        Ellipsoid shape =
                Ellipsoid.read(objective.axes(), new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));

        assertThat(target.evaluations).isLessThan((long) evaluationsACoordinate * DIMENSION);
        assertThat(bytes.size()).isLessThan(100 * DIMENSION);
        assertThat(shape.logVolume()).isCloseTo(0, within(1e-6));
        assertThat(shape.spread(DIMENSION - 1)).isCloseTo(1, within(1e-6));
        double[] standard = target.random.doubles(DIMENSION, -1, 1).toArray();
        double[] point = shape.stretch(standard);
        double[] gradient = new double[DIMENSION];
        assertThat(shape.distance(point)).isCloseTo(-2 * both(point, gradient), within(1e-6));
        assertThat(shape.standardise(point)).containsExactly(standard, within(1e-6));
        assertThat(shape.pullBack(gradient)).containsExactly(Axes.along(standard, -2, standard), within(1e-6));
    }
}

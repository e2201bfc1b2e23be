package io.aee.bench.shapes;

import io.aee.api.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/** The shapes. Wherever there are two modes, or two in a factor, they weigh 0.3 and 0.7. */
final class Shapes {
    private static final double LOG_ROOT_2_PI = 0.5 * Math.log(2 * Math.PI);
    private static final double LOG_LIGHT = Math.log(0.3);
    private static final double LOG_HEAVY = Math.log(0.7);

    private Shapes() {}

    static List<ShapedTarget> all() {
        return List.of(
                curved(2),
                curved(10),
                skewed(10),
                heavyTailed(10),
                badlyScaled(10),
                atBounds(10),
                product(8),
                turnedProduct(6),
                funnel(10),
                hiddenNeedle());
    }

    static ShapedTarget curved(int size) {
        return new ShapedTarget(
                "two thin parabolas",
                Domain.real(size),
                x -> either(
                        normal(x[0], -10, 2)
                                + normal(x[1], (x[0] + 10) * (x[0] + 10) - 20, 0.5)
                                + sum(2, size, i -> normal(x[i], 0, 1)),
                        normal(x[0], 10, 2)
                                + normal(x[1], 20 - (x[0] - 10) * (x[0] - 10), 0.5)
                                + sum(2, size, i -> normal(x[i], 3, 1))),
                mixed(-10, 10),
                2);
    }

    static ShapedTarget skewed(int size) {
        return new ShapedTarget(
                "two Gumbel modes",
                Domain.real(size),
                x -> either(sum(0, size, i -> gumbel(x[i], -10, 0.5)), sum(0, size, i -> gumbel(-x[i], -10, 1.5))),
                mixed(-10 + 0.5 * Gamma.GAMMA, 10 - 1.5 * Gamma.GAMMA),
                2);
    }

    static ShapedTarget heavyTailed(int size) {
        ToDoubleFunction<double[]> light = student(size, -10, 0.5);
        ToDoubleFunction<double[]> heavy = student(size, 6, 1);
        return new ShapedTarget(
                        "two Student modes, 3 degrees of freedom",
                        Domain.real(size),
                        x -> either(light.applyAsDouble(x), heavy.applyAsDouble(x)),
                        mixed(-10, 6),
                        2)
                .startingAt(i -> -10);
    }

    static ShapedTarget badlyScaled(int size) {
        double[] units = IntStream.range(0, size)
                .mapToDouble(i -> Math.pow(10, i % 5 * 1.5 - 3))
                .toArray();
        return new ShapedTarget(
                        "two modes, scales from 1e-3 to 1e3",
                        Domain.real(size),
                        x -> either(
                                sum(0, size, i -> normal(x[i], 0, units[i] * (i % 2 == 0 ? 0.2 : 1))),
                                sum(0, size, i -> normal(x[i], 8 * units[i], units[i] * (i % 2 == 0 ? 1 : 0.3)))),
                        mixed(0, 8 * units[0]),
                        2)
                .startingAt(i -> 0);
    }

    static ShapedTarget atBounds(int size) {
        double halfNormalMean = Math.sqrt(2 / Math.PI);
        return new ShapedTarget(
                "two modes in corners of a box",
                Domain.box(size, 0, 10),
                x -> size * Math.log(2)
                        + either(sum(0, size, i -> normal(x[i], 0, 0.3)), sum(0, size, i -> normal(x[i], 10, 0.6))),
                mixed(0.3 * halfNormalMean, 10 - 0.6 * halfNormalMean),
                2);
    }

    static ShapedTarget product(int size) {
        return new ShapedTarget(
                "a product",
                Domain.real(size),
                x -> sum(0, size, i -> either(normal(x[i], -3, 0.2), normal(x[i], 2, 0.4))),
                mixed(-3, 2),
                1 << size);
    }

    /** The product, reflected so that no group of coordinates is a factor. */
    static ShapedTarget turnedProduct(int size) {
        ShapedTarget product = product(size);
        return new ShapedTarget(
                "a product, off the axes",
                Domain.real(size),
                x -> {
                    double shift = 2 * sum(0, size, i -> x[i]) / size;
                    return product.logDensity(
                            Arrays.stream(x).map(value -> value - shift).toArray());
                },
                -product.mean(),
                product.modes());
    }

    static ShapedTarget funnel(int size) {
        return new ShapedTarget(
                "Neal's funnel",
                Domain.real(size),
                x -> {
                    double precision = Math.exp(Math.min(-x[0], 700));
                    return normal(x[0], 0, 3)
                            + sum(1, size, i -> -(x[i] * x[i] * precision + x[0]) / 2 - LOG_ROOT_2_PI);
                },
                0,
                1);
    }

    /** The built-in needle, moved so that no symmetry of the box or of the origin leads to its narrow mode. */
    static ShapedTarget hiddenNeedle() {
        double[] middle = {5, 2, -4, 7, 0, -3, 6, 4, -6, 1};
        double[] half = {3, -3, 3, 3, -3, -3, 3, -3, 3, 3};
        return new ShapedTarget(
                        "`needle` at an arbitrary place in its box",
                        Domain.box(10, -20, 20),
                        x -> either(
                                sum(0, 10, i -> normal(x[i], middle[i] - half[i], 0.5)),
                                sum(0, 10, i -> normal(x[i], middle[i] + half[i], 1))),
                        mixed(2, 8),
                        2)
                .startingAt(i -> middle[i] + half[i]);
    }

    private static double mixed(double light, double heavy) {
        return 0.3 * light + 0.7 * heavy;
    }

    private static double either(double light, double heavy) {
        double top = Math.max(LOG_LIGHT + light, LOG_HEAVY + heavy);
        return Double.isInfinite(top)
                ? top
                : top + Math.log(Math.exp(LOG_LIGHT + light - top) + Math.exp(LOG_HEAVY + heavy - top));
    }

    private static double sum(int from, int to, IntToDoubleFunction term) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    private static double normal(double x, double mean, double sd) {
        return -0.5 * (x - mean) * (x - mean) / (sd * sd) - Math.log(sd) - LOG_ROOT_2_PI;
    }

    private static double gumbel(double x, double location, double scale) {
        return -(x - location) / scale - Math.exp(-(x - location) / scale) - Math.log(scale);
    }

    private static ToDoubleFunction<double[]> student(int size, double centre, double scale) {
        double freedom = 3;
        double power = (freedom + size) / 2;
        double constant = Gamma.logGamma(power)
                - Gamma.logGamma(freedom / 2)
                - size * Math.log(scale * Math.sqrt(freedom * Math.PI));
        return x -> constant
                - power
                        * Math.log(1
                                + sum(0, size, i -> (x[i] - centre) * (x[i] - centre)) / (scale * scale * freedom));
    }
}

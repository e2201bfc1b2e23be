package io.aee.bench.shapes;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A normalised density, so that log Z is 0, with the exact mean of its first coordinate and its number of modes. */
record ShapedTarget(
        String label,
        Domain domain,
        ToDoubleFunction<double[]> density,
        Optional<UnaryOperator<double[]>> placeStart,
        double mean,
        int modes)
        implements ContinuousTarget {
    ShapedTarget(String label, Domain domain, ToDoubleFunction<double[]> density, double mean, int modes) {
        this(label, domain, density, Optional.empty(), mean, modes);
    }

    ShapedTarget startingAt(IntToDoubleFunction coordinate) {
        UnaryOperator<double[]> place =
                x -> IntStream.range(0, x.length).mapToDouble(coordinate).toArray();
        return new ShapedTarget(label, domain, density, Optional.of(place), mean, modes);
    }

    @Override
    public int dimension() {
        return domain.dimension();
    }

    @Override
    public double logDensity(double[] x) {
        return density.applyAsDouble(x);
    }

    @Override
    public double[] start(RandomGenerator random) {
        return placeStart.orElse(UnaryOperator.identity()).apply(ContinuousTarget.super.start(random));
    }
}

package io.aee.targets;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Option;
import io.aee.api.Options;
import java.util.Arrays;
import java.util.List;

/** The paper's toy: two Gaussians, centred at minus and plus half the separation in every coordinate. */
public final class TwoGaussians extends GaussianPair {
    private static final int DIMENSION = 2;
    private static final int SEPARATION = 10;
    private static final double WEIGHT = 0.5;

    /** Beyond this size, or below its inverse, squares would overflow. */
    private static final double LARGEST = 1e100;

    /** Creates the target with its default options. */
    public TwoGaussians() {
        this(SphericalMixture.pair(DIMENSION, SEPARATION / 2.0, WEIGHT, 1, 1));
    }

    private TwoGaussians(SphericalMixture mixture) {
        super(mixture);
    }

    @Override
    public String description() {
        return "Two well separated Gaussians, started in the first (the paper's toy)";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option("dimension", String.valueOf(DIMENSION), "number of coordinates"),
                new Option("separation", String.valueOf(SEPARATION), "distance between the centres in each coordinate"),
                new Option("weight", String.valueOf(WEIGHT), "weight of the first Gaussian, on the negative side"),
                new Option("widths", "1,1", "the two standard deviations, or one for both"));
    }

    @Override
    public ContinuousTarget configure(Options options) {
        double weight = options.number("weight");
        if (weight <= 0 || weight >= 1) {
            throw options.invalid("weight", "above 0 and below 1");
        }
        double[] widths = options.numbers("widths");
        if (widths.length == 0
                || widths.length > 2
                || Arrays.stream(widths).anyMatch(width -> width < 1 / LARGEST || width > LARGEST)) {
            throw options.invalid("widths", "one or two positive numbers, such as 0.5,1");
        }
        return new TwoGaussians(SphericalMixture.pair(
                options.integer("dimension", 1, Domain.MAX_DIMENSION),
                options.number("separation", 0, LARGEST) / 2,
                weight,
                widths[0],
                widths[widths.length - 1]));
    }
}

package io.aee.paper;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Options;
import io.aee.core.Result;
import io.aee.targets.TwoGaussians;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The experiments' targets: two unit Gaussians of equal weight at ∓centre in every coordinate, so the mean is 0. Chains
 * start in the negative one. The paper gives no parameters; these follow from its words, not from any result.
 */
final class ToyMixture implements ContinuousTarget {
    /** A random walk that accepts a quarter takes steps of about 5 here, and must never cross. */
    static final ToyMixture LINE = new ToyMixture(1, 20);

    /** In the plane its steps are half as long. */
    static final ToyMixture PLANE = new ToyMixture(2, 10);

    /** The valley is 45 log units deep: a wall at T = 1, a hurdle at T = 9 and nothing at T = 60. */
    static final ToyMixture TEN_DIMENSIONS = new ToyMixture(10, 3);

    /** The share of the draws that lie in the mode where the chain did not start: ½ in truth. */
    static final String WEIGHT = "weight";

    /** The mean squared distance of a coordinate from the centre of its mode: 1 in truth. */
    static final String VARIANCE = "variance";

    private final ContinuousTarget density;
    private final int centre;

    private ToyMixture(int dimension, int centre) {
        TwoGaussians family = new TwoGaussians();
        Map<String, String> options = Map.of(
                "dimension",
                String.valueOf(dimension),
                "separation",
                String.valueOf(2 * centre),
                "weight",
                "0.5",
                "widths",
                "1");
        this.density = family.configure(Options.of(family, options));
        this.centre = centre;
    }

    /** Returns the five temperatures for the line and the plane. At the hottest a step spans the gap. */
    static double[] fiveTemperatures() {
        return new double[] {1, 3, 9, 27, 81};
    }

    int centre() {
        return centre;
    }

    /** Returns the log density at a mode. */
    double peak() {
        double[] mode = new double[dimension()];
        Arrays.fill(mode, centre);
        return logDensity(mode);
    }

    /** Returns the paper's error: the L1 norm of the empirical mean. */
    double error(Result result) {
        return result.parameters().stream()
                .limit(dimension())
                .mapToDouble(parameter -> Math.abs(parameter.mean().value()))
                .sum();
    }

    @Override
    public String description() {
        return "two unit Gaussians of equal weight at −" + centre + " and " + centre
                + (dimension() == 1 ? "" : " in each of " + dimension() + " coordinates");
    }

    @Override
    public int dimension() {
        return density.dimension();
    }

    @Override
    public Domain domain() {
        return density.domain();
    }

    @Override
    public double logDensity(double[] x) {
        return density.logDensity(x);
    }

    @Override
    public double[] start(RandomGenerator random) {
        return density.start(random);
    }

    @Override
    public List<String> names() {
        return Stream.concat(density.names().stream(), Stream.of(WEIGHT, VARIANCE))
                .toList();
    }

    @Override
    public double[] values(double[] x) {
        double sum = 0;
        double squares = 0;
        for (double value : x) {
            sum += value;
            squares += value * value;
        }
        double[] values = Arrays.copyOf(x, x.length + 2);
        values[x.length] = sum > 0 ? 1 : 0;
        values[x.length + 1] = (squares - 2 * centre * Math.abs(sum)) / x.length + centre * centre;
        return values;
    }
}

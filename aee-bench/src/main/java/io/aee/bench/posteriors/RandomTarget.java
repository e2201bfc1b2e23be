package io.aee.bench.posteriors;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.core.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * A normalised mixture of one to four modes in 2 to 20 dimensions, made from a seed. Each mode is a {@link Form},
 * stretched, turned and placed at random. If one is cut, the first coordinate has a lower bound through its centre, at
 * which the other modes' tails are folded back.
 */
final class RandomTarget implements ContinuousTarget {

    private static final int MOMENT_DRAWS = 100_000;

    private static final List<Form.Kind> KINDS = List.of(Form.Kind.values());

    private final long seed;
    private final int size;
    private final List<Mode> modes = new ArrayList<>();
    private final double bound;
    private final Domain domain;

    private static final class Mode {
        final Form.Kind kind;
        final Form form;
        final double weight;
        final double[] centre;

        /** The orthonormal axes, one a row, and their lengths. */
        final double[][] axes;

        final double[] lengths;
        final double logScale;

        Mode(Form.Kind kind, double weight, int size, double distance, RandomGenerator random) {
            this.kind = kind;
            this.form = kind.form(random);
            this.weight = weight;
            this.centre = new double[size];
            Arrays.setAll(centre, i -> distance / Math.sqrt(size) * random.nextGaussian());
            double[][] noise = new double[size][size];
            for (double[] row : noise) {
                Arrays.setAll(row, i -> random.nextGaussian());
            }
            this.axes =
                    new QRDecomposition(new Array2DRowRealMatrix(noise)).getQ().getData();
            double overall = Math.pow(10, random.nextDouble(-0.3, 0));
            this.lengths = random.doubles(size, -0.4, 0.2)
                    .map(power -> overall * Math.pow(10, power))
                    .toArray();
            this.logScale = Math.log(kind == Form.Kind.CUT ? 2 * weight : weight)
                    - Arrays.stream(lengths).map(Math::log).sum();
        }

        double logDensity(double[] x, double first) {
            double[] z = new double[x.length];
            for (int k = 0; k < z.length; k++) {
                double sum = axes[k][0] * (first - centre[0]);
                for (int i = 1; i < z.length; i++) {
                    sum += axes[k][i] * (x[i] - centre[i]);
                }
                z[k] = sum / lengths[k];
            }
            return logScale + form.logDensity(z);
        }

        double[] offset(double[] z) {
            double[] offset = new double[z.length];
            for (int k = 0; k < z.length; k++) {
                for (int i = 0; i < z.length; i++) {
                    offset[i] += axes[k][i] * lengths[k] * z[k];
                }
            }
            return offset;
        }
    }

    /** Centres are about {@code distance} from the origin, and so from the start. A mode's widths are 0.2 to 1.6. */
    RandomTarget(long seed, double distance) {
        RandomGenerator random = new SplittableRandom(seed);
        this.seed = seed;
        this.size = random.nextInt(2, 21);
        double[] weights = random.doubles(random.nextInt(1, 5), 0.2, 1).toArray();
        for (double weight : weights) {
            Form.Kind kind = KINDS.get(random.nextInt(KINDS.size()));
            modes.add(new Mode(kind, weight / Arrays.stream(weights).sum(), size, distance, random));
        }
        boolean cut = modes.stream().anyMatch(mode -> mode.kind == Form.Kind.CUT);
        this.bound = cut
                ? Math.min(
                        -3,
                        modes.stream()
                                .mapToDouble(mode -> mode.centre[0] - 3)
                                .min()
                                .orElseThrow())
                : Double.NEGATIVE_INFINITY;
        this.domain = Domain.box(1, bound, Double.POSITIVE_INFINITY).and(Domain.real(size - 1));
        modes.stream().filter(mode -> mode.kind == Form.Kind.CUT).forEach(mode -> mode.centre[0] = bound);
    }

    static double logSum(double a, double b) {
        double top = Math.max(a, b);
        return Double.isInfinite(top) || Math.abs(a - b) > 40 ? top : top + Math.log(1 + Math.exp(-Math.abs(a - b)));
    }

    @Override
    public String name() {
        return "random-" + seed;
    }

    @Override
    public String description() {
        return size + "-D "
                + modes.stream()
                        .map(mode -> mode.kind.name().toLowerCase(Locale.ROOT))
                        .toList();
    }

    @Override
    public int dimension() {
        return size;
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public double logDensity(double[] x) {
        double sum = Double.NEGATIVE_INFINITY;
        for (Mode mode : modes) {
            sum = logSum(sum, logDensity(mode, x));
        }
        return sum;
    }

    private double logDensity(Mode mode, double[] x) {
        double own = mode.logDensity(x, x[0]);
        return mode.kind == Form.Kind.CUT || Double.isInfinite(bound)
                ? own
                : logSum(own, mode.logDensity(x, 2 * bound - x[0]));
    }

    /** Returns an exact draw. */
    double[] draw(RandomGenerator random) {
        double[] x = unfolded(random);
        x[0] = x[0] < bound ? 2 * bound - x[0] : x[0];
        return x;
    }

    private double[] unfolded(RandomGenerator random) {
        int index = 0;
        for (double left = random.nextDouble() - modes.get(0).weight; left > 0 && index + 1 < modes.size(); ) {
            left -= modes.get(++index).weight;
        }
        Mode mode = modes.get(index);
        double[] x = mode.offset(mode.form.draw(size, random));
        double sign = mode.kind == Form.Kind.CUT ? Math.signum(x[0]) : 1;
        Arrays.setAll(x, i -> mode.centre[i] + sign * x[i]);
        return x;
    }

    /** Returns the answers. The means are in closed form but for the little that is folded, and the sds from exact draws. */
    Case toCase(long evaluations) {
        double[] means = new double[size];
        for (Mode mode : modes) {
            // Half a Gaussian has its mean √(2 / π) out along the standardised normal of the cut.
            double[] normal = IntStream.range(0, size)
                    .mapToDouble(k -> mode.axes[k][0] * mode.lengths[k])
                    .toArray();
            double length =
                    Math.sqrt(Arrays.stream(normal).map(value -> value * value).sum());
            double reach = mode.kind == Form.Kind.CUT ? Math.sqrt(2 / Math.PI) / length : 0;
            double[] offset = mode.offset(normal);
            Arrays.setAll(means, i -> means[i] + mode.weight * (mode.centre[i] + reach * offset[i]));
        }
        RandomGenerator random = new SplittableRandom(~seed);
        double[] squares = new double[size];
        double folded = 0;
        for (int draw = 0; draw < MOMENT_DRAWS; draw++) {
            double[] x = unfolded(random);
            folded += 2 * Math.max(0, bound - x[0]) / MOMENT_DRAWS;
            Arrays.setAll(squares, i -> squares[i] + (x[i] - means[i]) * (x[i] - means[i]) / MOMENT_DRAWS);
        }
        means[0] += folded;
        Map<String, Case.Truth> truths = new LinkedHashMap<>();
        IntStream.range(0, size)
                .forEach(i -> truths.put(names().get(i), new Case.Truth(means[i], Math.sqrt(squares[i]))));
        return new Case(
                name() + " " + description(), this, evaluations, truths, 0, this::visitedAll, result -> Double.NaN);
    }

    private boolean visitedAll(Result result) {
        return result.draws().stream()
                        .flatMap(draws -> draws.states(double[].class).stream())
                        .map(x -> Collections.max(modes, Comparator.comparingDouble(mode -> logDensity(mode, x))))
                        .distinct()
                        .count()
                == modes.size();
    }
}

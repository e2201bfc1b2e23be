package io.aee.kernels.internal.walk;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.IntegerRange;
import io.aee.api.Period;
import io.aee.kernels.internal.Axes;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A domain's vectors. Categories and integers of few values are labels; other integers and free coordinates, numbers. */
final class VectorSpace extends StateSpace<double[]> {
    /** An integer with more values is better served by a smooth distribution, which can follow the other numbers. */
    private static final int MOST_VALUES = 12;

    private final Domain domain;

    /** The user's coordinate of each label, and its least value. */
    private final int[] labelAt;

    private final double[] lows;

    /** The user's coordinate of each number that is an integer, and the free coordinate of each other one. */
    private final int[] numberAt;

    private VectorSpace(Domain domain, CoordinateLayout layout, int[] labelAt, int[] numberAt) {
        super(layout, Codec.DOUBLES);
        this.domain = domain;
        this.labelAt = labelAt;
        this.numberAt = numberAt;
        this.lows = Arrays.stream(labelAt)
                .mapToDouble(i -> domain.integers(i).orElseThrow().low())
                .toArray();
    }

    static VectorSpace from(Domain domain) {
        Predicate<IntegerRange> isLabel = range -> range.categorical() || range.count() <= MOST_VALUES;
        int[] labels = discrete(domain, isLabel);
        int[] integers = discrete(domain, isLabel.negate());
        IntStream reals = Arrays.stream(Axes.ofReals(domain).indices());
        int[] numbers = IntStream.concat(Arrays.stream(integers), reals).toArray();
        int[] counts = Arrays.stream(labels)
                .map(i -> (int) domain.integers(i).orElseThrow().count())
                .toArray();
        double[] periods = IntStream.range(0, numbers.length)
                .mapToDouble(j -> domain.period(j < integers.length ? numbers[j] : domain.coordinateOf(numbers[j]))
                        .map(Period::length)
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
        return new VectorSpace(domain, new CoordinateLayout(counts, integers.length, periods), labels, numbers);
    }

    private static int[] discrete(Domain domain, Predicate<IntegerRange> kind) {
        return IntStream.range(0, domain.dimension())
                .filter(i -> domain.integers(i).filter(kind).isPresent())
                .toArray();
    }

    private boolean hasReals() {
        return numberAt.length > layout.integers;
    }

    @Override
    public Coordinates site(double[] x) {
        int[] labels = new int[labelAt.length];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = label(x, i);
        }
        double[] free = hasReals() ? domain.toFree(x) : x;
        double[] numbers = new double[numberAt.length];
        for (int j = 0; j < numbers.length; j++) {
            numbers[j] = (j < layout.integers ? x : free)[numberAt[j]];
        }
        return new Coordinates(labels, numbers);
    }

    @Override
    public double[] state(Coordinates site) {
        double[] free = new double[domain.freeDimension()];
        for (int j = layout.integers; j < numberAt.length; j++) {
            free[numberAt[j]] = site.numbers[j];
        }
        double[] x = domain.fromFree(free);
        for (int j = 0; j < layout.integers; j++) {
            x[numberAt[j]] = site.numbers[j] + 0.0;
        }
        for (int i = 0; i < labelAt.length; i++) {
            x[labelAt[i]] = lows[i] + site.labels[i];
        }
        return x;
    }

    @Override
    public int label(double[] x, int label) {
        return (int) (x[labelAt[label]] - lows[label]);
    }

    @Override
    public double[] withLabel(double[] x, int label, int value) {
        double[] next = x.clone();
        next[labelAt[label]] = lows[label] + value;
        return next;
    }

    @Override
    public double[] shifted(double[] x, int number, double step) {
        boolean whole = number < layout.integers;
        double[] next = whole ? x.clone() : domain.toFree(x);
        next[numberAt[number]] += step;
        return whole ? next : domain.fromFree(next);
    }

    @Override
    public double logJacobian(double[] x) {
        return hasReals() ? domain.logJacobian(x) : 0;
    }
}

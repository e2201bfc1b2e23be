package io.aee.bench.posteriors;

import io.aee.api.model.Distribution;
import io.aee.api.model.Distributions;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * One mode of a {@link RandomDiscrete} target. Its categories follow a pattern, but for some {@link Departures}. Its counts
 * are negative binomial. Each real number is normal around a function of what comes before it, and wider if a certain
 * category departs. The last is positive and gamma.
 */
final class DiscreteMode {
    final Departures departures;
    private final int values;
    private final int[] pattern;
    private final double[] countMeans;
    private final double countSize;
    private final double[] centres;
    private final double[] widths;
    private final double correlation;
    private final double shape;

    /** Makes a mode whose pattern is drawn afresh in some of the base's coordinates. */
    DiscreteMode(int[] base, int values, int counts, int reals, RandomGenerator random) {
        this.departures = Departures.random(random);
        this.values = values;
        double fresh = random.nextDouble(0.2, 1);
        this.pattern = Arrays.stream(base)
                .map(value -> random.nextDouble() < fresh ? random.nextInt(values) : value)
                .toArray();
        this.countMeans = random.doubles(counts).map(u -> 2 * Math.pow(100, u)).toArray();
        this.countSize = 3 * Math.pow(30, random.nextDouble());
        this.centres = DoubleStream.generate(() -> 4 / Math.sqrt(reals) * random.nextGaussian())
                .limit(reals)
                .toArray();
        this.widths = random.doubles(reals).map(u -> 0.1 * Math.pow(10, u)).toArray();
        this.correlation = random.nextDouble(-0.95, 0.95);
        this.shape = 2 * Math.pow(20, random.nextDouble());
    }

    private int size() {
        return pattern.length + countMeans.length + centres.length;
    }

    /** Returns the distribution of a count or a real number, given the coordinates before it. */
    private Distribution number(int index, double[] x, boolean[] away) {
        int real = index - pattern.length - countMeans.length;
        if (real < 0) {
            return Distributions.negativeBinomial(mean(index), countSize);
        }
        if (real == centres.length - 1) {
            return Distributions.gamma(shape, shape / mean(index));
        }
        double departs = away[real % away.length] ? 1 : 0;
        double before = index == pattern.length ? 0 : (x[index - 1] - mean(index - 1)) / spread(index - 1);
        double shift = correlation * before + 2 * (departs - departures.rate());
        return Distributions.normal(
                centres[real] + widths[real] * shift,
                widths[real] * Math.sqrt(1 - correlation * correlation) * (1 + 2 * departs));
    }

    private double spread(int index) {
        int real = index - pattern.length - countMeans.length;
        return real < 0 ? Math.sqrt(mean(index) * (1 + mean(index) / countSize)) : widths[real];
    }

    /** Returns a coordinate's exact mean. */
    double mean(int index) {
        if (index < pattern.length) {
            double others = (values * (values - 1) / 2.0 - pattern[index]) / (values - 1);
            return (1 - departures.rate()) * pattern[index] + departures.rate() * others;
        }
        int real = index - pattern.length - countMeans.length;
        if (real < 0) {
            return countMeans[index - pattern.length];
        }
        return real == centres.length - 1 ? Math.exp(centres[real] / 2) : centres[real];
    }

    double[] draw(RandomGenerator random) {
        boolean[] away = departures.draw(pattern.length, random);
        double[] x = new double[size()];
        for (int i = 0; i < x.length; i++) {
            x[i] = i < pattern.length
                    ? (pattern[i] + (away[i] ? random.nextInt(1, values) : 0)) % values
                    : number(i, x, away).draw(random);
        }
        return x;
    }

    double logDensity(double[] x) {
        boolean[] away = new boolean[pattern.length];
        int departed = 0;
        for (int i = 0; i < away.length; i++) {
            away[i] = x[i] != pattern[i];
            departed += away[i] ? 1 : 0;
        }
        double sum = Math.log(departures.probability(away)) - departed * Math.log(values - 1);
        for (int i = pattern.length; i < x.length; i++) {
            sum += number(i, x, away).logDensity(x[i]);
        }
        return sum;
    }
}

package io.aee.api.check;

import io.aee.api.BinaryTarget;
import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Period;
import io.aee.api.Reference;
import io.aee.api.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Fits a simple distribution, whose density and draws can be trusted, to states that are vectors of reals or bits. */
final class Surrogate {
    /** The interquartile range of Student's t with four degrees of freedom. */
    private static final double T4_QUARTILE_RANGE = 1.48;

    private Surrogate() {}

    /** Returns independent coordinates with about the states' margins. Its draws need not be allowed by the target. */
    @SuppressWarnings("unchecked") // The two interfaces fix the type of state.
    static <S> Optional<Reference<S>> fit(Target<S> target, List<S> states) {
        if (target instanceof ContinuousTarget continuous) {
            return Optional.of((Reference<S>) new Students(continuous.domain(), (List<double[]>) states));
        }
        return target instanceof BinaryTarget
                ? Optional.of((Reference<S>) new Coins((List<boolean[]>) states))
                : Optional.empty();
    }

    /** Student's t with four degrees of freedom in each free coordinate, but uniform in a periodic one, and rounded in a discrete one. */
    static final class Students implements Reference<double[]> {
        private final Domain domain;
        private final double[] centres;
        private final double[] scales;
        private final List<Optional<Period>> periods;
        private final boolean[] discrete;

        Students(Domain domain, List<double[]> states) {
            this.domain = domain;
            this.centres = new double[domain.freeDimension()];
            this.scales = new double[centres.length];
            this.periods = IntStream.range(0, centres.length)
                    .mapToObj(i -> domain.period(domain.coordinateOf(i)))
                    .toList();
            this.discrete = new boolean[centres.length];
            List<double[]> free = states.stream().map(domain::toFree).toList();
            for (int i = 0; i < centres.length; i++) {
                int coordinate = i;
                double[] sorted =
                        free.stream().mapToDouble(z -> z[coordinate]).sorted().toArray();
                // The tails count too, lest a light mode beside a heavy one be left out.
                double quartiles = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
                double tails = sorted[49 * sorted.length / 50] - sorted[sorted.length / 50];
                double scale = Math.max(quartiles, tails / 4) / T4_QUARTILE_RANGE;
                centres[i] = sorted[sorted.length / 2];
                scales[i] = scale > 0 ? scale : 1;
                discrete[i] = domain.integers(domain.coordinateOf(i)).isPresent();
            }
        }

        /** Returns the typical spread of a free coordinate. */
        double scale(int coordinate) {
            return scales[coordinate];
        }

        @Override
        public double[] draw(RandomGenerator random) {
            double[] free = new double[centres.length];
            for (int i = 0; i < free.length; i++) {
                double t = random.nextGaussian() / Math.sqrt((random.nextExponential() + random.nextExponential()) / 2);
                free[i] = periods.get(i)
                        .map(period -> random.nextDouble(period.low(), period.high()))
                        .orElse(centres[i] + scales[i] * t);
            }
            return Unfolded.place(domain, free);
        }

        @Override
        public double logDensity(double[] x) {
            double[] free = domain.toFree(x);
            double sum = -domain.logJacobian(x);
            for (int i = 0; i < free.length; i++) {
                double t = (free[i] - centres[i]) / scales[i];
                if (discrete[i]) {
                    double half = 0.5 / scales[i];
                    sum += Math.log(above(Math.abs(t) - half) - above(Math.abs(t) + half));
                    continue;
                }
                double base = 1 + t * t / 4;
                sum -= Math.log(
                        periods.get(i).map(Period::length).orElse(scales[i] * 8 / 3 * base * base * Math.sqrt(base)));
            }
            return sum;
        }

        private static double above(double t) {
            double sine = t / Math.sqrt(4 + t * t);
            return (1 - sine) * (1 - sine) * (2 + sine) / 4;
        }
    }

    /** A biased coin for each bit. */
    private static final class Coins implements Reference<boolean[]> {
        private final double[] chances;

        Coins(List<boolean[]> states) {
            chances = new double[states.get(0).length];
            Arrays.setAll(chances, i -> (states.stream().filter(bits -> bits[i]).count() + 1.0) / (states.size() + 2));
        }

        @Override
        public boolean[] draw(RandomGenerator random) {
            boolean[] bits = new boolean[chances.length];
            for (int i = 0; i < bits.length; i++) {
                bits[i] = random.nextDouble() < chances[i];
            }
            return bits;
        }

        @Override
        public double logDensity(boolean[] bits) {
            return IntStream.range(0, bits.length)
                    .mapToDouble(i -> Math.log(bits[i] ? chances[i] : 1 - chances[i]))
                    .sum();
        }
    }
}

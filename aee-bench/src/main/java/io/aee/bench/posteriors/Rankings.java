package io.aee.bench.posteriors;

import io.aee.api.Codec;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Reference;
import io.aee.api.Target;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A state that aee knows nothing of: permutations, from a mixture of two Mallows distributions around opposite orders.
 * It reports Kendall's distance from the first.
 *
 * @param size the number of items
 * @param first what each inversion costs around the first order, which has {@link #WEIGHT} of the mass
 * @param second the same around its reverse
 */
record Rankings(int size, double first, double second) implements Target<int[]> {
    private static final double WEIGHT = 0.3;

    /** Exchanges two items, which are half the time neighbours. */
    static final class Exchange implements LocalKernel<int[]> {
        @Override
        public Class<int[]> stateType() {
            return int[].class;
        }

        @Override
        public Mover<int[]> newMover(Target<int[]> target) {
            return chain -> {
                int[] order = chain.current().state();
                int i = chain.random().nextInt(order.length);
                int gap = chain.random().nextBoolean() ? 1 : chain.random().nextInt(1, order.length);
                int j = (i + gap) % order.length;
                int[] next = order.clone();
                next[i] = order[j];
                next[j] = order[i];
                chain.propose(chain.evaluate(next), 0);
            };
        }
    }

    /** Returns it with its answers, from the number of permutations at each distance. */
    Case toCase(long evaluations) {
        double[] ways = {1};
        for (int items = 2; items <= size; items++) {
            double[] more = new double[ways.length + items - 1];
            for (int from = 0; from < ways.length; from++) {
                for (int added = 0; added < items; added++) {
                    more[from + added] += ways[from];
                }
            }
            ways = more;
        }
        double[] moments = new double[3];
        for (int distance = 0; distance < ways.length; distance++) {
            for (int power = 0; power < moments.length; power++) {
                moments[power] += ways[distance] * density(distance) * Math.pow(distance, power);
            }
        }
        double mean = moments[1] / moments[0];
        return new Case(
                "permutations of " + size,
                this,
                evaluations,
                Map.of("distance", new Case.Truth(mean, Math.sqrt(moments[2] / moments[0] - mean * mean))),
                Math.log(moments[0]),
                result -> true,
                result -> Double.NaN);
    }

    private double density(double distance) {
        return WEIGHT * mallows(first, distance) + (1 - WEIGHT) * mallows(second, size * (size - 1) / 2.0 - distance);
    }

    private double mallows(double cost, double distance) {
        double ratio = Math.exp(-cost);
        double density = Math.exp(-cost * distance);
        double sum = 1;
        for (int items = 2; items <= size; items++) {
            sum = 1 + ratio * sum;
            density /= sum;
        }
        return density;
    }

    @Override
    public Class<int[]> stateType() {
        return int[].class;
    }

    @Override
    public double logDensity(int[] order) {
        return Math.log(density(values(order)[0]));
    }

    @Override
    public int[] start(RandomGenerator random) {
        int[] order = new int[size];
        for (int i = 1; i < size; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    @Override
    public List<String> names() {
        return List.of("distance");
    }

    @Override
    public double[] values(int[] order) {
        int inversions = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                inversions += order[j] > order[i] ? 1 : 0;
            }
        }
        return new double[] {inversions};
    }

    @Override
    public Codec<int[]> codec() {
        return Codec.INTS;
    }

    @Override
    public Optional<Reference<int[]>> reference() {
        double logOrders = IntStream.rangeClosed(2, size).mapToDouble(Math::log).sum();
        return Optional.of(new Reference<>() {
            @Override
            public int[] draw(RandomGenerator random) {
                return start(random);
            }

            @Override
            public double logDensity(int[] order) {
                return -logOrders;
            }
        });
    }
}

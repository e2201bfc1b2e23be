package io.aee.bench.posteriors;

import io.aee.api.BinaryTarget;
import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.model.Distributions;
import io.aee.core.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A normalised mixture of one to four {@linkplain DiscreteMode modes}, made from a seed. By turns it is of 12 to 96 bits;
 * of 6 to 40 categories with 3 to 6 values; and of 1 to 12 categories with up to 2 counts and 1 to 8 real numbers.
 */
final class RandomDiscrete implements ContinuousTarget {
    private static final int MOMENT_DRAWS = 20_000;

    private final long seed;
    private final boolean bits;
    private final Domain domain;
    private final List<DiscreteMode> modes = new ArrayList<>();
    private final double[] weights;
    private final String layout;

    RandomDiscrete(long seed) {
        RandomGenerator random = new SplittableRandom(seed).split();
        int family = Math.floorMod(seed, 3);
        boolean mixed = family == 2;
        this.seed = seed;
        this.bits = family == 0;
        int values = bits ? 2 : random.nextInt(mixed ? 2 : 3, 7);
        int labels = bits ? random.nextInt(12, 97) : mixed ? random.nextInt(1, 13) : random.nextInt(6, 41);
        int counts = mixed ? random.nextInt(3) : 0;
        int reals = mixed ? random.nextInt(1, 9) : 0;
        Domain all = Domain.categorical(labels, values);
        all = counts > 0 ? all.and(Domain.integer(counts, 0, Double.POSITIVE_INFINITY)) : all;
        all = reals > 1 ? all.and(Domain.real(reals - 1)) : all;
        this.domain = reals > 0 ? all.and(Domain.positive(1)) : all;
        this.layout = labels + " of " + values + (mixed ? ", " + counts + " counts, " + reals + " reals" : "");
        int[] base = random.ints(labels, 0, values).toArray();
        double[] sizes =
                random.doubles(random.nextInt(1, 5)).map(u -> Math.pow(10, u)).toArray();
        this.weights = Arrays.stream(sizes)
                .map(size -> size / Arrays.stream(sizes).sum())
                .toArray();
        while (modes.size() < weights.length) {
            modes.add(new DiscreteMode(base, values, counts, reals, random));
        }
    }

    @Override
    public String name() {
        return "discrete " + seed + " (" + layout + "; "
                + modes.stream()
                        .map(mode -> mode.departures.kind().name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(" "))
                + ")";
    }

    @Override
    public int dimension() {
        return domain.dimension();
    }

    @Override
    public Domain domain() {
        return domain;
    }

    private double[] terms(double[] x) {
        double[] terms = new double[weights.length];
        Arrays.setAll(terms, k -> Math.log(weights[k]) + modes.get(k).logDensity(x));
        return terms;
    }

    @Override
    public double logDensity(double[] x) {
        return Distributions.logSumExp(terms(x));
    }

    double[] draw(RandomGenerator random) {
        return modes.get((int) Distributions.categorical(weights).draw(random)).draw(random);
    }

    /** Returns it with exact means, and standard deviations from exact draws. Bits become a {@link BinaryTarget}. */
    Case toCase(long evaluations) {
        RandomGenerator random = new SplittableRandom(seed);
        List<double[]> draws =
                Stream.generate(() -> draw(random)).limit(MOMENT_DRAWS).toList();
        Map<String, Case.Truth> truths = new LinkedHashMap<>();
        for (int i = 0; i < dimension(); i++) {
            int index = i;
            double mean = IntStream.range(0, weights.length)
                    .mapToDouble(k -> weights[k] * modes.get(k).mean(index))
                    .sum();
            double squares = draws.stream()
                    .mapToDouble(x -> Math.pow(x[index] - mean, 2))
                    .sum();
            truths.put(names().get(i), new Case.Truth(mean, Math.sqrt(squares / MOMENT_DRAWS)));
        }
        // A mode that another hides almost everywhere cannot be told to have been visited.
        Map<Integer, Long> leads = draws.stream().collect(Collectors.groupingBy(this::leader, Collectors.counting()));
        leads.values().removeIf(count -> count < MOMENT_DRAWS / 100);
        return new Case(
                name(),
                bits ? new Bits(this) : this,
                evaluations,
                truths,
                0,
                result -> leaders(result).containsAll(leads.keySet()),
                result -> Double.NaN);
    }

    private int leader(double[] x) {
        double[] terms = terms(x);
        return IntStream.range(0, terms.length)
                .reduce((a, b) -> terms[b] > terms[a] ? b : a)
                .orElseThrow();
    }

    private Set<Integer> leaders(Result result) {
        Set<Integer> leaders = new HashSet<>();
        result.draws()
                .forEach(draws -> IntStream.range(0, draws.size())
                        .forEach(n -> leaders.add(leader(IntStream.range(0, dimension())
                                .mapToDouble(i -> draws.value(n, i))
                                .toArray()))));
        return leaders;
    }

    private record Bits(RandomDiscrete numbers) implements BinaryTarget {
        @Override
        public int size() {
            return numbers.dimension();
        }

        @Override
        public List<String> names() {
            return numbers.names();
        }

        @Override
        public double logDensity(boolean[] bits) {
            return numbers.logDensity(values(bits));
        }
    }
}

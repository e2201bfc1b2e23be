package io.aee.kernels.internal.modes;

import io.aee.api.Atlas;
import io.aee.api.Domain;
import io.aee.api.Reference;
import io.aee.api.Warning;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A continuous target's modes: every combination of one basin from each factor. */
final class ModeAtlas implements Atlas<double[]>, Reference<double[]> {
    /** Of a product's modes, only this many of the heaviest are listed. */
    private static final int MOST_LISTED = 1024;

    /** The acceptance of draws from the pieces, averaged by mass, from which the ladder is hardly needed. */
    private static final double GOOD_ACCEPTANCE = 0.15;

    final Domain domain;
    final List<Factor> factors;
    final Origin origin;
    /** How often this atlas has been redrawn. */
    final int edition;

    private final List<Mode<double[]>> modes = new ArrayList<>();
    private final Map<Long, Integer> indexOfKey = new HashMap<>();

    /** One basin from each of the first few factors. */
    private record Combination(long key, List<Basin> basins, double weight) {}

    ModeAtlas(Domain domain, List<Factor> factors, Origin origin, int edition) {
        this.domain = domain;
        this.factors = factors;
        this.origin = origin;
        this.edition = edition;
        List<Combination> combinations = List.of(new Combination(0, List.of(), 1));
        for (Factor factor : factors) {
            combinations = extend(combinations, factor);
        }
        for (Combination combination : combinations) {
            double[] peak = new double[domain.freeDimension()];
            for (int f = 0; f < factors.size(); f++) {
                factors.get(f).axes.embed(combination.basins().get(f).peak, peak);
            }
            int foundBy = combination.basins().stream()
                    .mapToInt(basin -> basin.foundBy)
                    .min()
                    .orElseThrow();
            indexOfKey.put(combination.key(), modes.size());
            modes.add(new Mode<>(domain.fromFree(peak), combination.weight(), foundBy));
        }
    }

    private static List<Combination> extend(List<Combination> combinations, Factor factor) {
        return combinations.stream()
                .flatMap(shorter -> IntStream.range(0, factor.basins.size())
                        .mapToObj(k -> new Combination(
                                key(shorter.key(), k),
                                Stream.concat(shorter.basins().stream(), Stream.of(factor.basins.get(k)))
                                        .toList(),
                                shorter.weight() * factor.shares[k])))
                .sorted(Comparator.comparingDouble(combination -> -combination.weight()))
                .limit(MOST_LISTED)
                .toList();
    }

    /** A 64-bit hash, since a product can have more modes than a long can count. */
    private static long key(long earlier, int basin) {
        return Long.rotateLeft(earlier * 0x9E3779B97F4A7C15L, 31) + basin + 1;
    }

    @Override
    public List<Mode<double[]>> modes() {
        return Collections.unmodifiableList(modes);
    }

    @Override
    public int modeOf(double[] state) {
        if (modes.size() == 1) {
            return 0;
        }
        double[] free = domain.toFree(state);
        long key = 0;
        for (Factor factor : factors) {
            key = key(key, factor.basinOf(factor.axes.project(free)));
        }
        return indexOfKey.getOrDefault(key, -1);
    }

    @Override
    public Reference<double[]> approximation() {
        return this;
    }

    @Override
    public double[] draw(RandomGenerator random) {
        double[] free = new double[domain.freeDimension()];
        for (Factor factor : factors) {
            double[] part = factor.mixture.draw(random);
            if (part == null) {
                double[] nowhere = new double[domain.dimension()];
                Arrays.fill(nowhere, Double.NaN);
                return nowhere;
            }
            factor.axes.embed(part, free);
        }
        return domain.fromFree(free);
    }

    @Override
    public double logDensity(double[] state) {
        return logDensity(domain, factors, state);
    }

    /** Returns the log density, on the user's scale, of a draw from all the factors. */
    static double logDensity(Domain domain, List<Factor> factors, double[] state) {
        double[] free = domain.toFree(state);
        double sum = -domain.logJacobian(state);
        for (Factor factor : factors) {
            sum += factor.mixture.logDensity(factor.axes.project(free));
        }
        return sum;
    }

    /** Good and Turing's rule: what one scout alone found is about what one more scout would add. */
    @Override
    public double unseenMass() {
        return origin.scouts() == 1 ? 0 : share(basin -> basin.foundBy == 1) / origin.scouts();
    }

    /** Returns the share of the mass in modes with a basin that passes a test. */
    private double share(Predicate<Basin> test) {
        return 1
                - factors.stream().mapToDouble(factor -> 1 - factor.share(test)).reduce(1, (a, b) -> a * b);
    }

    @Override
    public boolean fitsWell() {
        return modes.get(0).weight() > 0.999
                || (share(basin -> basin.acceptance < GOOD_ACCEPTANCE) < 0.1 && unseenMass() < 0.01);
    }

    @Override
    public boolean settled() {
        return share(basin -> !basin.settled()) < 0.02;
    }

    @Override
    public List<Warning> warnings() {
        return origin.warnings(domain, share(basin -> basin.foundAt > 0.75));
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(factors.size());
        for (Factor factor : factors) {
            factor.write(out);
        }
        origin.write(out);
        out.writeInt(edition);
    }

    static ModeAtlas read(Domain domain, DataInput in) throws IOException {
        List<Factor> factors = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            factors.add(Factor.read(domain, in));
        }
        return new ModeAtlas(domain, factors, Origin.read(in), in.readInt());
    }
}

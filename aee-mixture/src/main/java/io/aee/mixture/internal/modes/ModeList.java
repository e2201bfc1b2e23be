package io.aee.mixture.internal.modes;

import io.aee.api.Domain;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.BasinShares;
import io.aee.kernels.internal.Axes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The target's modes: every combination of one mode from each factor, heaviest first. Immutable. */
final class ModeList {
    /** Of a product's modes, only this many of the heaviest are listed. */
    private static final int MOST_LISTED = 1024;

    /** A smaller share of a product's draws is not traced from one label to another. */
    private static final double NEGLIGIBLE = 1e-6;

    final List<FactorModes> factors;
    final List<Atlas.Mode<double[]>> modes = new ArrayList<>();
    private final List<Combination> combinations;
    private final Map<Long, Integer> indexOfKey = new HashMap<>();

    /** For a single factor, the place in the list of each of its modes. */
    private final int[] places;

    /** One mode from each of the first few factors. */
    private record Combination(long key, List<Integer> parts, double weight) {}

    ModeList(Domain domain, List<Axes> axes, List<FactorModes> factors) {
        this.factors = factors;
        List<Combination> all = factors.isEmpty() ? List.of() : List.of(new Combination(0, List.of(), 1));
        for (FactorModes factor : factors) {
            all = extend(all, factor);
        }
        this.combinations = all;
        for (Combination combination : all) {
            double[] peak = new double[domain.freeDimension()];
            int foundBy = Integer.MAX_VALUE;
            for (int f = 0; f < factors.size(); f++) {
                FactorModes.Basin part =
                        factors.get(f).modes().get(combination.parts().get(f));
                axes.get(f).embed(part.peak(), peak);
                foundBy = Math.min(foundBy, part.foundBy());
            }
            indexOfKey.put(combination.key(), modes.size());
            modes.add(new Atlas.Mode<>(domain.fromFree(peak), combination.weight(), foundBy));
        }
        this.places = IntStream.range(
                        0, factors.size() == 1 ? factors.get(0).modes().size() : 0)
                .map(part -> indexOfKey.getOrDefault(key(0, part), -1))
                .toArray();
    }

    private static List<Combination> extend(List<Combination> combinations, FactorModes factor) {
        return combinations.stream()
                .flatMap(shorter -> IntStream.range(0, factor.modes().size())
                        .mapToObj(k -> new Combination(
                                key(shorter.key(), k),
                                Stream.concat(shorter.parts().stream(), Stream.of(k))
                                        .toList(),
                                shorter.weight() * factor.modes().get(k).weight())))
                .sorted(Comparator.comparingDouble(combination -> -combination.weight()))
                .limit(MOST_LISTED)
                .toList();
    }

    /** A 64-bit hash, since a product can have more modes than a long can count. */
    private static long key(long earlier, int part) {
        return Long.rotateLeft(earlier * 0x9E3779B97F4A7C15L, 31) + part + 1;
    }

    /** Returns the index of the mode that has these parts, or -1. */
    int indexOf(IntUnaryOperator partOfFactor) {
        if (places.length > 0) {
            return places[partOfFactor.applyAsInt(0)];
        }
        long key = 0;
        for (int f = 0; f < factors.size(); f++) {
            key = key(key, partOfFactor.applyAsInt(f));
        }
        return indexOfKey.getOrDefault(key, -1);
    }

    /** Returns the index of a mode's part among one factor's modes. */
    int part(int mode, int factor) {
        return combinations.get(mode).parts().get(factor);
    }

    BasinShares basin(int mode, int relabelOf) {
        Map<Long, Double> byKey = Map.of(0L, 1.0);
        double relativeDoubt = 0;
        for (int f = 0; f < factors.size(); f++) {
            FactorModes.Basin part = factors.get(f).modes().get(part(mode, f));
            Map<Long, Double> longer = new HashMap<>();
            byKey.forEach((key, share) -> part.shares().forEach((label, own) -> {
                if (share * own > NEGLIGIBLE && longer.size() < MOST_LISTED) {
                    longer.put(key(key, label), share * own);
                }
            }));
            byKey = longer;
            relativeDoubt = part.weight() > 0 ? Math.hypot(relativeDoubt, part.doubt() / part.weight()) : relativeDoubt;
        }
        Map<Integer, Double> shares = new TreeMap<>();
        byKey.forEach((key, share) -> shares.put(indexOfKey.getOrDefault(key, -1), share));
        shares.remove(-1);
        return new BasinShares(shares, relativeDoubt * modes.get(mode).weight(), relabelOf);
    }

    /** Returns the share of the mass in modes with a part that passes a test. */
    double share(Predicate<FactorModes.Basin> test) {
        return 1
                - factors.stream().mapToDouble(factor -> 1 - factor.share(test)).reduce(1, (a, b) -> a * b);
    }
}

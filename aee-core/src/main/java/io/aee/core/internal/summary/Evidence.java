package io.aee.core.internal.summary;

import io.aee.api.Atlas;
import io.aee.api.Reference;
import io.aee.core.Estimate;
import io.aee.core.internal.ledger.LevelLog;
import io.aee.core.internal.ledger.ReplicateLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** log ∫ exp(logDensity), by a bridge to the atlas's approximation or by bridges up the ladder to the reference. */
final class Evidence {
    private Evidence() {}

    /** Returns the more precise of the estimates that can be had. */
    static <S> Optional<Estimate> of(
            List<ReplicateLog<S>> replicates,
            @Nullable Atlas<S> atlas,
            List<LevelLog> levels,
            List<Double> temperatures) {
        Optional<Estimate> direct = atlas == null ? Optional.empty() : viaAtlas(replicates, atlas.approximation());
        double unseen = atlas == null ? 0 : atlas.unseenMass();
        return Stream.concat(direct.stream(), viaLadder(levels, temperatures).stream())
                .min(Comparator.comparingDouble(Estimate::halfWidth))
                .map(best -> new Estimate(best.value(), best.low(), best.high() + Math.log1p(2 * unseen)));
    }

    private static <S> Optional<Estimate> viaAtlas(List<ReplicateLog<S>> replicates, Reference<S> approximation) {
        List<double[]> atDraws = replicates.stream()
                .map(log -> log.draws().items().stream()
                        .mapToDouble(point -> point.logTarget() - approximation.logDensity(point.state()))
                        .toArray())
                .toList();
        List<double[]> atProposals = replicates.stream()
                .map(log -> log.logWeights().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .toList();
        return Bridge.enough(atDraws) && Bridge.enough(atProposals)
                ? Bridge.across(List.of(new Bridge(atDraws, atProposals)))
                : Optional.empty();
    }

    private static Optional<Estimate> viaLadder(List<LevelLog> levels, List<Double> temperatures) {
        if (!temperatures.get(temperatures.size() - 1).isInfinite()) {
            return Optional.empty();
        }
        List<List<double[]>> energies = levels.stream().map(LevelLog::energies).toList();
        if (!energies.stream().allMatch(Bridge::enough)) {
            return Optional.empty();
        }
        List<Bridge> bridges = new ArrayList<>();
        for (int k = 0; k + 1 < levels.size(); k++) {
            double gap = 1 / temperatures.get(k) - 1 / temperatures.get(k + 1);
            bridges.add(new Bridge(scaled(energies.get(k), gap), scaled(energies.get(k + 1), gap)));
        }
        return Bridge.across(bridges);
    }

    private static List<double[]> scaled(List<double[]> energies, double factor) {
        return energies.stream()
                .map(trace ->
                        Arrays.stream(trace).map(energy -> factor * energy).toArray())
                .toList();
    }
}

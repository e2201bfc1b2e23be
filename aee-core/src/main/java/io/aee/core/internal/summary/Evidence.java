package io.aee.core.internal.summary;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import io.aee.api.Reference;
import io.aee.api.internal.Atlas;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.internal.ladder.Pools;
import io.aee.core.internal.recorders.LevelRecorder;
import io.aee.core.internal.recorders.ReplicateRecorder;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * log ∫ exp(logDensity), in two ways that check each other: by importance sampling from the atlas's approximation, and
 * by the {@link Multistate} estimate from all levels up to the reference. Without pools the first is that estimate too, with the target and the approximation as its two levels, which is bridge sampling (Meng and Wong 1996).
 */
final class Evidence {
    /** Levels that swap less often than this overlap too little for the evidence, whatever its interval says. */
    private static final double LEAST_SWAPPING = 0.03;

    /** An interval that reaches further than this is beyond the first-order reckoning that gave it. */
    private static final double WIDEST = 1;

    /** A smaller disagreement between two estimates is left to the interval. */
    private static final double NOTABLE = 0.2;

    /** A replicate's pools are summed in up to so many batches, once it has enough blocks of them. */
    private static final int BATCHES = 16;

    private static final int FEWEST_BLOCKS = 2;

    /** Thinning leaves a replicate at least this many draws. */
    private static final int FEWEST_THINNED = 100;

    /** The tail of fewer proposals than this is too short to say how much mass lies beyond it. */
    private static final int TELLING_PROPOSALS = 400;

    /** A gap of so many joint half-widths, or four standard errors, is no chance. */
    private static final int CLEAR = 2;

    /** Up to so many, or three standard errors, a gap is put down to chance and widens nothing. */
    private static final double LIKELY_CHANCE = 1.5;

    /** The unseen mass is itself a rough estimate, so the interval allows for this multiple of it. */
    private static final int UNSEEN_MARGIN = 2;

    final Optional<Estimate> byMixture;
    final Optional<Estimate> byLadder;
    final WeightTail tail;

    /** The k̂ of the weights at the approximation's draws, or NaN. */
    final double paretoK;

    /** The density of states from all levels, which is worked out when first asked for. */
    final Supplier<Optional<Multistate>> masses;

    /** Whether the ladder reaches the reference, but too thinly for its evidence to be trusted. */
    final boolean thinLadder;

    /** Whether the even and the odd replicates clearly differ on the evidence by the mixture. */
    final boolean halvesDiffer;

    <S> Evidence(
            List<ReplicateRecorder<S>> replicates,
            @Nullable Atlas<S> atlas,
            List<LevelRecorder> recorders,
            List<Result.Level> levels) {
        List<double[]> atDraws = atlas == null ? List.of() : logWeightsAtDraws(replicates, atlas);
        List<double[]> atProposals = replicates.stream()
                .map(recorder -> recorder.logWeights().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .toList();
        List<List<Intervals.Batch>> batches =
                replicates.stream().allMatch(recorder -> recorder.pools().size() >= FEWEST_BLOCKS)
                        ? batchesOfPools(replicates)
                        : atlas == null ? List.of() : bridged(atDraws, atProposals);
        this.byMixture = batches.isEmpty()
                ? Optional.empty()
                : Optional.of(Intervals.of(batches)).filter(estimate -> Double.isFinite(estimate.halfWidth()));
        this.halvesDiffer = byMixture.isPresent() && Intervals.halvesDiffer(batches, NOTABLE);
        this.paretoK = ParetoShape.of(
                atProposals.stream().flatMapToDouble(Arrays::stream).toArray());
        boolean telling = atProposals.stream().mapToInt(own -> own.length).sum() >= TELLING_PROPOSALS;
        this.tail = WeightTail.of(atDraws, telling ? paretoK : Double.NaN);
        double[] betas =
                levels.stream().mapToDouble(level -> 1 / level.temperature()).toArray();
        List<List<double[]>> energies =
                recorders.stream().map(LevelRecorder::energies).toList();
        boolean enough = betas.length > 1 && Multistate.enough(energies);
        boolean reaches = enough && betas[betas.length - 1] == 0;
        this.masses = Suppliers.memoize(() -> enough ? Multistate.of(betas, energies) : Optional.empty());
        this.byLadder = reaches
                ? masses.get()
                        .map(all -> Intervals.of(all.logRatio()))
                        .filter(estimate -> Double.isFinite(estimate.halfWidth()))
                : Optional.empty();
        this.thinLadder = reaches
                && (byLadder.isEmpty()
                        || byLadder.get().halfWidth() > WIDEST
                        || levels.stream().anyMatch(level -> level.swapAcceptance() < LEAST_SWAPPING));
    }

    private static List<List<Intervals.Batch>> bridged(List<double[]> atDraws, List<double[]> atProposals) {
        List<List<double[]>> both = List.of(thinned(atDraws), atProposals);
        return Multistate.enough(both)
                ? Multistate.of(new double[] {1, 0}, both)
                        .map(Multistate::logRatio)
                        .orElse(List.of())
                : List.of();
    }

    /** The estimate counts each draw as an independent one, so chains are thinned to half their autocorrelation time. */
    private static List<double[]> thinned(List<double[]> chains) {
        int length = chains.get(0).length;
        double time = (double) length * chains.size() / Convergence.essOfMean(chains.toArray(double[][]::new));
        int stride = Math.max(1, Math.min(length / FEWEST_THINNED, (int) (time / 2)));
        return chains.stream()
                .map(chain -> IntStream.range(0, length / stride)
                        .mapToDouble(i -> chain[i * stride])
                        .toArray())
                .toList();
    }

    /** Returns what each batch of blocks alone makes of log Z, to first order around the estimate from all. */
    private static <S> List<List<Intervals.Batch>> batchesOfPools(List<ReplicateRecorder<S>> replicates) {
        double all = replicates.stream()
                .flatMap(recorder -> recorder.pools().stream())
                .reduce(Pools.NONE, Pools::and)
                .logEvidence();
        return replicates.stream()
                .map(recorder -> Lists.partition(
                                recorder.pools(), 1 + (recorder.pools().size() - 1) / BATCHES)
                        .stream()
                        .map(blocks -> blocks.stream().reduce(Pools.NONE, Pools::and))
                        .map(batch ->
                                new Intervals.Batch((double) batch.size(), all - Math.expm1(all - batch.logEvidence())))
                        .toList())
                .toList();
    }

    private static <S> List<double[]> logWeightsAtDraws(List<ReplicateRecorder<S>> replicates, Atlas<S> atlas) {
        return IntStream.range(0, replicates.size())
                .mapToObj(replicate -> {
                    Reference<S> approximation = atlas.forReplicate(replicate).approximation();
                    return replicates.get(replicate).draws().items().stream()
                            .mapToDouble(point -> point.logTarget() - approximation.logDensity(point.state()))
                            .toArray();
                })
                .toList();
    }

    /** Returns by how much the two estimates differ beyond so many of their joint half-widths; 0 without both. */
    private double excess(double halfWidths) {
        if (byMixture.isEmpty() || byLadder.isEmpty() || thinLadder) {
            return 0;
        }
        double gap = Math.abs(byMixture.get().value() - byLadder.get().value());
        return Math.max(
                0,
                gap
                        - halfWidths
                                * Math.hypot(
                                        byMixture.get().halfWidth(),
                                        byLadder.get().halfWidth()));
    }

    /** Returns whether the two estimates clearly differ. */
    boolean disagrees() {
        return excess(CLEAR) > NOTABLE;
    }

    /** Returns what chance leaves unexplained of the gap between the two estimates. */
    double doubt() {
        return excess(LIKELY_CHANCE);
    }

    /** Returns the more precise estimate, widened by that doubt and by unseen mass. */
    Optional<Estimate> best(double unseenMass) {
        double doubt = doubt();
        return Stream.concat(byMixture.stream(), byLadder.filter(own -> !thinLadder || byMixture.isEmpty()).stream())
                .min(Comparator.comparingDouble(Estimate::halfWidth))
                .map(best -> new Estimate(
                        best.value(),
                        best.low() - doubt,
                        best.high() + doubt + Math.log1p(UNSEEN_MARGIN * unseenMass)));
    }

    /** Returns the figures under their names in {@code summary.json}. */
    Map<String, Object> checks() {
        Map<String, Object> checks = new LinkedHashMap<>();
        byMixture.ifPresent(estimate ->
                checks.put("log_evidence_by_mixture", List.of(estimate.value(), estimate.low(), estimate.high())));
        byLadder.ifPresent(estimate ->
                checks.put("log_evidence_by_ladder", List.of(estimate.value(), estimate.low(), estimate.high())));
        if (!Double.isNaN(paretoK)) {
            checks.put("pareto_k", paretoK);
        }
        if (!Double.isNaN(tail.shape())) {
            checks.put("mass_beyond_weights", tail.unseenMass());
        }
        return Collections.unmodifiableMap(checks);
    }
}

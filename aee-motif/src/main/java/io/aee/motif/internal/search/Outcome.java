package io.aee.motif.internal.search;

import io.aee.api.Warning;
import io.aee.core.Result;
import java.util.List;
import java.util.Map;

/**
 * What a search has found so far.
 *
 * @param motifs the motifs, most significant first
 * @param runs the engine's result for each of them
 * @param coverage for each position, the probability that it lies in a site of any motif
 * @param finished whether the search is over
 * @param warnings what the user should know, severe things first
 * @param settings the model's settings, given or chosen, under their names in {@code summary.json}
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of numbers, and outcomes are never compared.
public record Outcome(
        List<Motif> motifs,
        List<Result> runs,
        double[] coverage,
        boolean finished,
        List<Warning> warnings,
        Map<String, Object> settings) {
    /** Returns the name of the motif with this index in all files. */
    public static String id(int motif) {
        return "motif-" + (motif + 1);
    }

    /** Returns the evaluations of all runs. */
    public long evaluations() {
        return runs.stream().mapToLong(Result::evaluations).sum();
    }
}

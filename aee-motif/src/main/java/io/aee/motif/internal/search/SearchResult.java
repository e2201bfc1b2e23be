package io.aee.motif.internal.search;

import io.aee.api.Warning;
import io.aee.core.Result;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a search has found so far.
 *
 * @param motifs the motifs, most significant first, but with artefacts after the other significant ones
 * @param called how many of them, from the first, have their sites called; the others are only candidates
 * @param coverage for each position, the probability that it lies in a site of any of those
 * @param finished whether the search is over
 * @param evaluations the evaluations of all runs
 * @param masking what was kept out of the search
 * @param warnings what the user should know about the motifs and their sampling, severe things first
 * @param settings the model's settings, given or chosen, under their names in {@code summary.json}
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of numbers, and outcomes are never compared.
public record SearchResult(
        List<FoundMotif> motifs,
        int called,
        double[] coverage,
        boolean finished,
        long evaluations,
        Masking masking,
        List<Warning> warnings,
        Map<String, Object> settings) {
    /** Returns the name of the motif with this index in all files. */
    public static String id(int motif) {
        return "motif-" + (motif + 1);
    }

    /** Returns the engine's result for the first motif. */
    public Optional<Result> topRun() {
        return motifs.stream().findFirst().flatMap(FoundMotif::run);
    }
}

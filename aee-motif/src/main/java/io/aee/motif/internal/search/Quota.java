package io.aee.motif.internal.search;

import java.util.List;
import java.util.Optional;

/**
 * How many motifs a search finds, and which of them it shows.
 *
 * @param asked the number, if the user gave one
 */
record Quota(Optional<Integer> asked) {
    /** Unasked, every significant motif is shown, up to this many... */
    static final int MOST = 5;

    /** ...or this many candidates, if none is significant. */
    private static final int CANDIDATES = 3;

    /** Returns whether to look for another motif after these. */
    boolean wantsMore(List<MotifStage> found) {
        if (asked.isPresent()) {
            return found.size() < asked.get();
        }
        long significant = found.stream().filter(MotifStage::significant).count();
        return significant == 0
                ? found.size() < CANDIDATES
                : significant < MOST && found.get(found.size() - 1).significant();
    }

    /** Returns whether, once these are found, a motif must be significant to be shown. */
    boolean showsOnlySignificant(List<MotifStage> found) {
        return asked.isEmpty() && found.stream().anyMatch(MotifStage::significant);
    }

    /** Returns the motifs that are sampled and shown. */
    List<MotifStage> shown(List<MotifStage> found) {
        return showsOnlySignificant(found)
                ? found.stream().filter(MotifStage::significant).toList()
                : found;
    }

    /** Returns how many motifs the search is likely to look for in all. */
    int expected(List<MotifStage> found) {
        return asked.orElse(Math.max(CANDIDATES, found.size() + 1));
    }
}

package io.aee.motif.internal.analysis;

import io.aee.motif.internal.known.KnownMatch;
import io.aee.motif.internal.known.Shares;
import io.aee.motif.internal.search.FoundMotif;
import java.util.List;

/**
 * A motif with all that is said about it.
 *
 * @param id its name in all files
 * @param consensus its consensus, in the input's letters
 * @param motif the motif
 * @param sites its number of lines in the BED files
 * @param shares how many sequences have a site, and how many controls a window as good
 * @param centrality where its sites lie
 * @param matches the known motifs that are most like it, best first
 */
public record AnnotatedMotif(
        String id,
        String consensus,
        FoundMotif motif,
        int sites,
        Shares shares,
        Centrality centrality,
        List<KnownMatch> matches) {}

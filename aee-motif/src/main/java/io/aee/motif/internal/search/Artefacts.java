package io.aee.motif.internal.search;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Counts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Tells the remains of a library's preparation, and pieces of repeated elements, from the motifs that factors bind. */
final class Artefacts {
    /** The first bases of common adapters, by which FastQC and Trim Galore know them. */
    private static final Map<String, String> ADAPTERS = new TreeMap<>(Map.of(
            "AGATCGGAAGAG", "Illumina's universal adapter",
            "CTGTCTCTTATA", "the Nextera adapter",
            "TGGAATTCTCGG", "Illumina's small-RNA adapter"));

    /** No factor insists on so many bases: its sites differ far more from each other. */
    private static final int INVARIANT_COLUMNS = 18;

    /** A column is invariant if this share of the pairs of sites agree there, which allows for reading errors. */
    private static final double INVARIANT = 0.85;

    /** Sites are taken to go on being alike for as long as two of them agree at half of their bases. */
    private static final double ALIKE = 0.5;

    /** How far beyond the motif they are compared. */
    private static final int MARGIN = 40;

    /** Sites that are alike over more bases than this, and well beyond their motif, are parts of something else. */
    private static final int LONGEST_SITE = 35;

    /** A few columns beyond a motif can be alike by chance, or as part of a true site. */
    private static final int BEYOND = 8;

    /** Fewer sites are alike by chance, having been chosen for it. */
    private static final int FEWEST_SITES = 4;

    /** Sites lie at the ends if this share of them touch one... */
    private static final double AT_ENDS = 0.85;

    /** ...although the sequences have this many windows each. */
    private static final int ROOM_TO_MOVE = 8;

    private final Sequences sequences;
    private final List<CalledSite> sites;
    private final int width;

    private Artefacts(Sequences sequences, List<CalledSite> sites, int width) {
        this.sequences = sequences;
        this.sites = sites;
        this.width = width;
    }

    /** Returns what a motif looks like, if that is not a binding site. */
    static Optional<String> diagnose(Counts counts, List<CalledSite> sites, Sequences sequences) {
        String strands = counts.consensus() + " " + counts.reverseComplement().consensus();
        return ADAPTERS.entrySet().stream()
                .filter(adapter -> strands.contains(adapter.getKey()))
                .map(adapter -> "it holds the start of " + adapter.getValue())
                .findFirst()
                .or(() -> sites.size() < FEWEST_SITES
                        ? Optional.empty()
                        : new Artefacts(sequences, sites, counts.width()).fromSites());
    }

    private Optional<String> fromSites() {
        int beyond = reach(-1, -1) + reach(width, 1);
        if (beyond >= BEYOND && width + beyond > LONGEST_SITE) {
            return Optional.of("its sites are alike over " + (width + beyond)
                    + " bases, as copies of a transposon or another repeated element are");
        }
        long invariant = IntStream.range(0, width)
                .filter(column -> agreement(column) > INVARIANT)
                .count();
        if (invariant >= INVARIANT_COLUMNS) {
            return Optional.of(invariant
                    + " of its bases hardly vary, as those of a primer, an adapter or a repeated element do not");
        }
        return sites.stream().filter(this::touchesAnEnd).count() > AT_ENDS * sites.size() && hasRoomToMove()
                ? Optional.of("its sites lie at the very ends of the sequences, as a primer or a barcode does")
                : Optional.empty();
    }

    private boolean touchesAnEnd(CalledSite site) {
        int sequence = sequences.sequenceAt(site.start());
        int offset = site.start() - sequences.start(sequence);
        return offset == 0 || offset + width == sequences.length(sequence);
    }

    private boolean hasRoomToMove() {
        return sequences.windows(width) > ROOM_TO_MOVE * sequences.count();
    }

    /** Returns over how many columns, from the given one outwards, the sites are alike on the whole. */
    private int reach(int first, int direction) {
        double best = 0;
        double sum = 0;
        int reach = 0;
        for (int i = 0; i < MARGIN; i++) {
            sum += agreement(first + direction * i) - ALIKE;
            if (sum > best) {
                best = sum;
                reach = i + 1;
            }
        }
        return reach;
    }

    /** Returns the share of the pairs of sites that have the same base in a column, which may lie outside the motif. */
    private double agreement(int column) {
        double[] counts = new double[Bases.COUNT];
        for (CalledSite site : sites) {
            int at = site.start() + (site.reverse() ? width - 1 - column : column);
            if (sequences.fits(at, 1) && sequences.sequenceAt(at) == sequences.sequenceAt(site.start())) {
                counts[site.reverse() ? Bases.complement(sequences.base(at)) : sequences.base(at)]++;
            }
        }
        return Arrays.stream(counts).map(count -> count * (count - 1)).sum() / sites.size() / (sites.size() - 1);
    }
}

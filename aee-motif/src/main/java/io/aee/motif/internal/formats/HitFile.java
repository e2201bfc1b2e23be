package io.aee.motif.internal.formats;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Fasta;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.formats.Placement.Place;
import io.aee.motif.internal.known.Scan;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes a scan's sites as BED6 with five more columns: p-value, q-value, log odds, the motif's name, and the bases. */
public final class HitFile {
    private static final int HIGHEST_SCORE = 1000;

    private record Placed(Scan.Hit hit, Place place, int rank, long start) {}

    private HitFile() {}

    /** Writes the sites by chromosome and start. The score is -10 log10 p. */
    public static void write(List<Scan.Hit> hits, Fasta fasta, Placement placement, Writer out) throws IOException {
        Sequences sequences = fasta.sequences();
        Map<String, Integer> ranks = new HashMap<>();
        placement
                .order()
                .forEach(sequence -> ranks.putIfAbsent(placement.of(sequence).chromosome(), ranks.size()));
        List<Placed> sorted = hits.stream()
                .map(hit -> {
                    int sequence = sequences.sequenceAt(hit.start());
                    Place place = placement.of(sequence);
                    long start = place.locate(
                            hit.start() - sequences.start(sequence), hit.motif().width());
                    return new Placed(hit, place, Objects.requireNonNull(ranks.get(place.chromosome())), start);
                })
                .sorted(Comparator.comparingInt(Placed::rank).thenComparingLong(Placed::start))
                .toList();
        for (Placed placed : sorted) {
            Scan.Hit hit = placed.hit();
            String bases = sequences.text(hit.start(), hit.start() + hit.motif().width());
            out.write(String.join(
                            "\t",
                            placed.place().chromosome(),
                            Long.toString(placed.start()),
                            Long.toString(placed.start() + hit.motif().width()),
                            hit.motif().id(),
                            Long.toString(Math.min(HIGHEST_SCORE, Math.round(-10 * Math.log10(hit.pValue())))),
                            String.valueOf(placed.place().strand(hit.reverse())),
                            Decimals.scientific(hit.pValue()),
                            Decimals.scientific(hit.qValue()),
                            Decimals.fixed(hit.bits(), 3),
                            hit.motif().name(),
                            fasta.alphabet().spell(hit.reverse() ? Bases.reverseComplement(bases) : bases))
                    + "\n");
        }
    }
}

package io.aee.motif;

import io.aee.api.Warning;
import io.aee.motif.internal.dna.Fasta;
import io.aee.motif.internal.formats.HitFile;
import io.aee.motif.internal.formats.Placement;
import io.aee.motif.internal.known.KnownMotif;
import io.aee.motif.internal.known.Scan;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** The sites that a {@link MotifScanner} has found. */
public final class Hits {
    private final Scan scan;
    private final List<KnownMotif> known;
    private final Fasta fasta;
    private final Placement placement;
    private final List<Scan.Hit> hits;

    /**
     * A site, in the coordinates of a BED file.
     *
     * @param sequence its sequence or chromosome
     * @param start its first position, from 0
     * @param end the position after its last
     * @param strand {@code +} or {@code -}
     * @param motif its motif's identifier
     * @param pValue the probability that a window of background scores as much or more, on one strand
     * @param qValue the false discovery rate of it and all better sites of its motif
     */
    public record Hit(String sequence, long start, long end, char strand, String motif, double pValue, double qValue) {}

    Hits(Scan scan, List<KnownMotif> known, Fasta fasta, Placement placement) {
        this.scan = scan;
        this.known = known;
        this.fasta = fasta;
        this.placement = placement;
        this.hits = known.stream()
                .flatMap(motif -> scan.hits(motif, fasta.sequences()).stream())
                .toList();
    }

    /** Returns the number of sites. */
    public int size() {
        return hits.size();
    }

    /** Returns the sites, motif by motif. */
    public List<Hit> all() {
        return hits.stream().map(this::placed).toList();
    }

    /** Returns the number of sequences that were scanned. */
    public int sequences() {
        return fasta.sequences().count();
    }

    /** Returns the background's probabilities of A, C, G and T. */
    public List<Double> background() {
        return scan.background();
    }

    /** Returns what the user should know about the file and the motifs. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(fasta.warnings());
        warnings.addAll(placement.warnings());
        List<KnownMotif> hopeless =
                known.stream().filter(motif -> !scan.canFind(motif)).toList();
        if (!hopeless.isEmpty()) {
            warnings.add(new Warning(
                    "short-motifs",
                    "not even the best word of " + hopeless.size() + " short motif" + (hopeless.size() > 1 ? "s" : "")
                            + ", first " + hopeless.get(0).id() + ", has so low a p-value: raise --p-value",
                    false));
        }
        return warnings;
    }

    /** Writes the sites as BED, by sequence and start, with the columns of {@code aee scan}. */
    public void writeBed(Writer out) throws IOException {
        HitFile.write(hits, fasta, placement, out);
    }

    private Hit placed(Scan.Hit hit) {
        int sequence = fasta.sequences().sequenceAt(hit.start());
        Placement.Place place = placement.of(sequence);
        int width = hit.motif().width();
        long start = place.locate(hit.start() - fasta.sequences().start(sequence), width);
        return new Hit(
                place.chromosome(),
                start,
                start + width,
                place.strand(hit.reverse()),
                hit.motif().id(),
                hit.pValue(),
                hit.qValue());
    }
}

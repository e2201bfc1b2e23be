package io.aee.motif;

import io.aee.motif.internal.dna.Alphabet;
import io.aee.motif.internal.dna.Fasta;
import io.aee.motif.internal.dna.InputFile;
import io.aee.motif.internal.formats.Placement;
import io.aee.motif.internal.known.KnownMotif;
import io.aee.motif.internal.known.Scan;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Finds the sites of known motifs, with exact p-values, as {@code aee scan} does. This is a builder, for one thread.
 *
 * <pre>{@code
 * Hits hits = MotifScanner.of(KnownMotifs.read(Path.of("jaspar.meme"))).pValue(1e-5).scan(Path.of("peaks.fa"));
 * }</pre>
 */
public final class MotifScanner {

    /** FIMO's default, which users know. */
    private static final double USUAL_P_VALUE = 1e-4;

    private final List<KnownMotif> known;
    private Optional<Double> pValue = Optional.empty();
    private Optional<Double> qValue = Optional.empty();
    private Optional<Boolean> bothStrands = Optional.empty();
    private String background = "sequences";
    private double pseudocount = KnownMotif.USUAL_PSEUDOCOUNT;
    private boolean maskLowerCase;
    private boolean genomic;

    private MotifScanner(List<KnownMotif> known) {
        this.known = known;
    }

    /** Starts from the motifs to scan for. */
    public static MotifScanner of(KnownMotifs motifs) {
        return new MotifScanner(motifs.all());
    }

    /** Sets the highest p-value of a site: by default 1e-4, unless a q-value is set. */
    public MotifScanner pValue(double highest) {
        pValue = Optional.of(highest);
        return this;
    }

    /** Sets the highest q-value of a site. */
    public MotifScanner qValue(double highest) {
        qValue = Optional.of(highest);
        return this;
    }

    /** Sets the background: {@code sequences}, the default; {@code uniform}; or four shares with commas between them. */
    public MotifScanner background(String text) {
        background = text;
        return this;
    }

    /** Sets what is added to each column's counts: by default 0.1. */
    public MotifScanner pseudocount(double count) {
        pseudocount = count;
        return this;
    }

    /** Sets whether the reverse strand is scanned too: by default for DNA, but not for RNA. */
    public MotifScanner bothStrands(boolean both) {
        bothStrands = Optional.of(both);
        return this;
    }

    /** Sets whether bases in lower case count as N. */
    public MotifScanner maskLowerCase(boolean mask) {
        maskLowerCase = mask;
        return this;
    }

    /** Sets whether sites get genome coordinates from the FASTA headers. */
    public MotifScanner genomic(boolean fromHeaders) {
        genomic = fromHeaders;
        return this;
    }

    /** Scans a FASTA file. The path {@code -} is standard input. */
    public Hits scan(Path file) {
        Fasta fasta = Fasta.parse(InputFile.read(file, Scan.HEAP_PER_BASE), 1, maskLowerCase);
        Placement placement = genomic ? Placement.genomic(fasta) : Placement.local(fasta.sequences());
        boolean both = bothStrands.orElse(fasta.alphabet() == Alphabet.DNA);
        Scan scan = new Scan(
                Scan.background(background, fasta.sequences(), both),
                pseudocount,
                both,
                pValue.or(() -> qValue).orElse(USUAL_P_VALUE),
                qValue.orElse(1.0));
        return new Hits(scan, known, fasta, placement);
    }
}

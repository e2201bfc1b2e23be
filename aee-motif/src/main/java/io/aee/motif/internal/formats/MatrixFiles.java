package io.aee.motif.internal.formats;

import io.aee.motif.internal.background.MarkovChain;
import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.search.Motif;
import io.aee.motif.internal.search.Outcome;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes motifs' matrices. */
public final class MatrixFiles {
    private MatrixFiles() {}

    /** Writes MEME's minimal motif format. */
    public static void writeMeme(List<Motif> motifs, Sequences sequences, boolean bothStrands, Writer out)
            throws IOException {
        double[] composition = MarkovChain.fit(sequences, 0, bothStrands).composition();
        out.write("MEME version 4\n\nALPHABET= ACGT\n\nstrands: " + (bothStrands ? "+ -" : "+")
                + "\n\nBackground letter frequencies\n");
        out.write(IntStream.range(0, Bases.COUNT)
                        .mapToObj(base -> Bases.letter(base) + " " + Decimals.fixed(composition[base], 5))
                        .collect(Collectors.joining(" "))
                + "\n");
        for (int i = 0; i < motifs.size(); i++) {
            Motif motif = motifs.get(i);
            out.write("\nMOTIF " + Outcome.id(i) + " " + motif.counts().consensus() + "\n");
            out.write("letter-probability matrix: alength= 4 w= " + motif.width() + " nsites= " + weight(motif) + " E= "
                    + Decimals.fromLog10(motif.log10EValue()) + "\n");
            for (List<Double> column : motif.matrix()) {
                out.write(column.stream().map(p -> Decimals.fixed(p, 6)).collect(Collectors.joining(" ", " ", "\n")));
            }
        }
    }

    /** Writes JASPAR's format of counts. */
    public static void writeJaspar(List<Motif> motifs, Writer out) throws IOException {
        for (int i = 0; i < motifs.size(); i++) {
            Motif motif = motifs.get(i);
            out.write(">" + Outcome.id(i) + "\t" + motif.counts().consensus() + "\n");
            for (int base = 0; base < Bases.COUNT; base++) {
                out.write(Bases.letter(base) + "  [");
                for (List<Double> column : motif.matrix()) {
                    String count = Decimals.fixed(column.get(base) * weight(motif), 2);
                    out.write(" ".repeat(Math.max(1, 8 - count.length())) + count);
                }
                out.write(" ]\n");
            }
        }
    }

    /** The number of sites. Readers round counts, and under 4 a column could vanish. */
    private static long weight(Motif motif) {
        return Math.max(Bases.COUNT, motif.sites().size());
    }
}

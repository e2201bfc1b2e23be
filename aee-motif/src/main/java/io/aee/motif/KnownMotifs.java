package io.aee.motif;

import io.aee.api.BadInputException;
import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.InputFile;
import io.aee.motif.internal.known.KnownMotif;
import io.aee.motif.internal.known.MatrixComparison;
import io.aee.motif.internal.known.MotifFile;
import io.aee.motif.internal.model.Counts;
import java.nio.file.Path;
import java.util.List;

/** A database of motifs. */
public final class KnownMotifs {
    private final List<KnownMotif> all;

    private KnownMotifs(List<KnownMotif> all) {
        this.all = all;
    }

    /** Reads a file in MEME, JASPAR, TRANSFAC or HOMER format. */
    public static KnownMotifs read(Path file) {
        return new KnownMotifs(MotifFile.read(InputFile.read(file)));
    }

    /** Returns the motifs with one of these identifiers or names, in any case; all, if none is given. */
    public KnownMotifs only(List<String> names) {
        return new KnownMotifs(KnownMotif.choose(all, names));
    }

    /** Returns the number of motifs. */
    public int size() {
        return all.size();
    }

    /** Returns the shares of A, C, G and T in each column of the motif with this index. */
    public List<List<Double>> matrix(int index) {
        return Counts.columnsOf(all.get(index).frequencies().cells());
    }

    /** Compares the shares of A, C, G and T in a motif's columns with every motif, on both strands, best first. */
    public List<Match> matches(List<List<Double>> matrix) {
        if (matrix.isEmpty() || matrix.stream().anyMatch(column -> column.size() != Bases.COUNT)) {
            throw new BadInputException("a motif needs at least one column, each with the shares of four bases");
        }
        double[] cells = matrix.stream()
                .flatMap(List::stream)
                .mapToDouble(Double::doubleValue)
                .toArray();
        return MatrixComparison.matches(new Counts(cells), all, true).stream()
                .map(Match::of)
                .toList();
    }

    List<KnownMotif> all() {
        return all;
    }
}

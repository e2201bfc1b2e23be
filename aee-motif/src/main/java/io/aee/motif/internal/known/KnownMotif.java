package io.aee.motif.internal.known;

import io.aee.api.BadInputException;
import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.model.Counts;
import io.aee.motif.internal.model.ScoreMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * A motif from a file.
 *
 * @param id its identifier, one word
 * @param name its factor's name, or the identifier again
 * @param frequencies the share of each base in each column
 * @param sites the number of sites behind those
 */
public record KnownMotif(String id, String name, Counts frequencies, double sites) {
    /** Added to each column's counts in all, unless the user says otherwise. It is FIMO's. */
    public static final double USUAL_PSEUDOCOUNT = 0.1;

    /** Returns the motifs with one of these identifiers or names, in any case; all, if none is given. */
    public static List<KnownMotif> choose(List<KnownMotif> all, List<String> names) {
        for (String name : names) {
            if (all.stream().noneMatch(motif -> motif.isCalled(name))) {
                throw new BadInputException("no motif in the file has the identifier or name '" + name + "'");
            }
        }
        return all.stream()
                .filter(motif -> names.isEmpty() || names.stream().anyMatch(motif::isCalled))
                .toList();
    }

    private boolean isCalled(String given) {
        return id.equalsIgnoreCase(given) || name.equalsIgnoreCase(given);
    }

    /** Returns the width. */
    public int width() {
        return frequencies.width();
    }

    /** Returns the consensus in IUPAC letters. */
    public String consensus() {
        return frequencies.times(100).consensus();
    }

    /** Returns its log odds against a background, with a pseudocount that is shared out like the background. */
    public ScoreMatrix scores(double[] background, double pseudocount, boolean bothStrands) {
        double[] matrix = frequencies.cells();
        Arrays.setAll(
                matrix,
                cell -> (matrix[cell] * sites + pseudocount * background[cell % Bases.COUNT]) / (sites + pseudocount));
        return ScoreMatrix.of(matrix, background, bothStrands);
    }
}

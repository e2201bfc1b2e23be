package io.aee.motif.internal.search;

import io.aee.api.BadInputException;
import io.aee.motif.internal.discovery.Widths;
import io.aee.motif.internal.dna.Sequences;
import java.util.Optional;

/**
 * What to look for, and where.
 *
 * @param sequences the sequences
 * @param controls sequences without the motif, if there are any
 * @param widths the widths to choose from
 * @param bothStrands whether sites may lie on the reverse strand too
 * @param oneSite whether a sequence holds one site of a motif at most
 * @param motifs how many motifs to find
 * @param options the model's options
 */
public record Query(
        Sequences sequences,
        Optional<Sequences> controls,
        Widths widths,
        boolean bothStrands,
        boolean oneSite,
        int motifs,
        MotifOptions.Values options) {
    /** Each motif keeps its own copy of the data and its own chains. */
    public static final int MAX_MOTIFS = 20;

    /** Refuses a number of motifs that is out of range. */
    public Query {
        if (motifs < 1 || motifs > MAX_MOTIFS) {
            throw new BadInputException("the number of motifs must be from 1 to " + MAX_MOTIFS + ", not " + motifs);
        }
    }

    /** Refuses what the paper's model does not have. */
    void requirePublished() {
        if (widths.count() > 1) {
            throw new BadInputException(
                    "the paper's model takes the motif's width as known: give it, as in --width 12");
        }
        if (bothStrands || oneSite || motifs > 1) {
            throw new BadInputException(
                    "the paper's model has one motif, on the forward strand, with any number of sites:"
                            + " leave out --motifs, --strand and --sites, or leave out --preset paper");
        }
    }
}

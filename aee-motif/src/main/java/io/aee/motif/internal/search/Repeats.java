package io.aee.motif.internal.search;

import io.aee.api.BadInputException;
import io.aee.motif.internal.background.ConstantFlanks;
import io.aee.motif.internal.background.DominantWords;
import io.aee.motif.internal.background.Duplicates;
import io.aee.motif.internal.background.SimpleRepeats;
import io.aee.motif.internal.discovery.Widths;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Dna;
import java.util.BitSet;

/** Decides which stretches are kept out of the search, and which out of the background's fit. */
final class Repeats {
    /** Two sites may be identical, but chance does not also make this many bases beside them so. */
    private static final int BEYOND_A_SITE = 10;

    private final Widths widths;
    private final boolean masks;
    private final ConstantFlanks flanks;
    private final BitSet dominant;
    private final int inRepeats;
    private final String commonestUnit;
    private final Sequences ordinary;
    private final Sequences searched;

    Repeats(Query query, boolean paper) {
        Sequences given = query.sequences();
        this.widths = query.widths();
        this.masks = query.options().maskRepeats();
        this.flanks = masks && !query.legacy() ? ConstantFlanks.of(given, widths.min()) : ConstantFlanks.NONE;
        Sequences inner = given.masked(flanks.positions(given));
        this.dominant = paper || query.legacy() ? new BitSet() : DominantWords.find(inner);
        BitSet repeats =
                paper || (query.legacy() && !masks) ? new BitSet() : SimpleRepeats.find(inner, inner.masked(dominant));
        Sequences rest = inner.masked(repeats);
        if (masks && rest.windows(widths.min()) == 0) {
            throw new BadInputException(
                    "the sequences are nothing but simple repeats: to search them even so, --set repeats=keep");
        }
        this.inRepeats = repeats.cardinality();
        this.commonestUnit = SimpleRepeats.commonestUnit(inner, repeats);
        this.ordinary = rest.windows(widths.min()) == 0 ? inner : rest;
        this.searched = masks ? ordinary : inner;
    }

    /** Returns the sequences in which sites may lie. */
    Sequences searched() {
        return searched;
    }

    /** Returns the sequences without their repeats, even if those are kept: a background that learnt them would hide them. */
    Sequences ordinary() {
        return ordinary;
    }

    /** Returns what the background is fitted to: those, without any word that fills much of them. */
    Sequences backgroundSample() {
        return ordinary.masked(dominant);
    }

    /** Returns controls, masked by the same rules as the sequences. */
    Sequences maskedLikewise(Sequences controls) {
        Sequences inner = flanks.equals(ConstantFlanks.NONE)
                ? controls
                : controls.masked(ConstantFlanks.of(controls, widths.min()).positions(controls));
        return masks ? inner.masked(SimpleRepeats.find(inner)) : inner;
    }

    /** Returns the positions in stretches that resemble an earlier one, and are too long for sites. */
    BitSet laterCopies(Dna data) {
        int length = Math.max(Widths.USUAL.max(), widths.max()) + BEYOND_A_SITE;
        return masks ? Duplicates.find(data.sequences(), data.background(), length) : new BitSet();
    }

    /** Returns what the user is told. */
    Masking summary(BitSet copies) {
        return masks ? new Masking(flanks, inRepeats, commonestUnit, copies.cardinality()) : Masking.NONE;
    }
}

package io.aee.motif.internal.model;

import io.aee.motif.internal.dna.Sequences;
import java.util.Locale;

/** How many sites a sequence may hold, and where. Checkpoints hold the names. */
public enum SiteModel {
    /** Any number, anywhere. */
    ANY,

    /** Zero or one, anywhere. */
    ZOOPS,

    /** Zero or one, and mostly near the sequence's end, where a promoter has its transcription start. */
    PROXIMAL;

    /** Returns the name in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the layout of sites of one width. */
    Layout layout(Sequences sequences, int width) {
        return this == ANY ? AnySites.of(sequences, width) : new OneSite(sequences, width, this == PROXIMAL);
    }
}

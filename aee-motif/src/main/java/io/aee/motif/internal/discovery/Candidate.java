package io.aee.motif.internal.discovery;

import io.aee.api.Codec;
import io.aee.motif.internal.model.Counts;
import io.aee.motif.internal.model.SiteModel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A motif that the search has found.
 *
 * @param guess the motif
 * @param siteModel the model under which it was found
 * @param significance how sure it is
 */
public record Candidate(Guess guess, SiteModel siteModel, Significance significance) {
    /** Returns the same finding with another estimate of its motif. */
    public Candidate with(Guess other) {
        return new Candidate(other, siteModel, significance);
    }

    /** Writes it exactly, but for its site model. */
    public void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(guess.counts().cells(), out);
        out.writeDouble(guess.sites());
        out.writeBoolean(guess.palindrome());
        out.writeDouble(significance.logBayesFactor());
        out.writeInt(significance.shapes());
        out.writeDouble(significance.logEnrichment());
    }

    /** Reads what {@link #write} wrote. */
    public static Candidate read(SiteModel siteModel, DataInput in) throws IOException {
        return new Candidate(
                new Guess(new Counts(Codec.DOUBLES.read(in)), in.readDouble(), in.readBoolean()),
                siteModel,
                new Significance(in.readDouble(), in.readInt(), in.readDouble()));
    }
}

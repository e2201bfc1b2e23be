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
 * @param estimate the motif
 * @param siteModel the model under which it was found
 * @param significance how sure it is
 */
public record Candidate(PointEstimate estimate, SiteModel siteModel, Significance significance) {
    /** Returns the same finding with another estimate of its motif. */
    public Candidate with(PointEstimate other) {
        return new Candidate(other, siteModel, significance);
    }

    /** Writes it exactly, but for its site model. */
    public void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(estimate.counts().cells(), out);
        out.writeDouble(estimate.sites());
        out.writeBoolean(estimate.palindrome());
        out.writeDouble(significance.logBound());
        out.writeDouble(significance.gap());
        out.writeInt(significance.shapes());
        out.writeDouble(significance.logEnrichment());
    }

    /** Reads what {@link #write} wrote or, if not {@code withGap}, what it wrote before there was a ladder. */
    public static Candidate read(SiteModel siteModel, boolean withGap, DataInput in) throws IOException {
        return new Candidate(
                new PointEstimate(new Counts(Codec.DOUBLES.read(in)), in.readDouble(), in.readBoolean()),
                siteModel,
                new Significance(in.readDouble(), withGap ? in.readDouble() : 0, in.readInt(), in.readDouble()));
    }
}

package io.aee.motif.internal.model;

/**
 * The models of all widths for the same data.
 *
 * @param dna the data
 * @param sites how many sites a sequence may hold
 * @param priors the hyperparameters
 */
public record Models(Dna dna, SiteModel sites, Priors priors) {
    /** Returns the model of one shape of motif. */
    public MotifModel of(int width, boolean palindrome) {
        return new MotifModel(
                dna,
                sites.layout(dna.sequences(), width),
                new Priors(priors.b1(), priors.b2(), priors.matrix().tied(palindrome)));
    }

    /** Returns these models for other data. */
    public Models on(Dna other) {
        return new Models(other, sites, priors);
    }

    /**
     * Returns these models without conserved columns. That prior tells a few true sites from chance, but a chain under it
     * takes ten times as long to let go of a count of zero, for much the same sites.
     */
    public Models withoutConserved() {
        ColumnPrior column = priors.matrix().column();
        ColumnPrior smooth = new ColumnPrior(column.iota(), column.spacerShare(), 0, column.gcContent());
        return new Models(dna, sites, new Priors(priors.b1(), priors.b2(), new MatrixPrior(smooth, false)));
    }
}

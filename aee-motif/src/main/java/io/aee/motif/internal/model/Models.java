package io.aee.motif.internal.model;

/**
 * The models of all widths for the same data.
 *
 * @param dna the data
 * @param oneSite whether a sequence holds one site at most
 * @param priors the hyperparameters
 */
public record Models(Dna dna, boolean oneSite, Priors priors) {
    /** Returns the model of one shape of motif. */
    public MotifModel of(int width, boolean palindrome) {
        Layout layout = oneSite ? new OneSite(dna.sequences(), width) : AnySites.of(dna.sequences(), width);
        return new MotifModel(
                dna,
                layout,
                new Priors(priors.b1(), priors.b2(), priors.matrix().tied(palindrome)));
    }

    /** Returns these models for other data. */
    public Models on(Dna other) {
        return new Models(other, oneSite, priors);
    }
}

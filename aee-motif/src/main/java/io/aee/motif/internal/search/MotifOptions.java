package io.aee.motif.internal.search;

import io.aee.api.BadInputException;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Plugin;
import io.aee.api.Preset;
import io.aee.motif.internal.model.ColumnPrior;
import io.aee.motif.internal.model.MatrixPrior;
import io.aee.motif.internal.model.Priors;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The model's options, which users give with {@code --set}. */
public final class MotifOptions implements Plugin {
    /** Orders beyond this learn the motif itself, so the automatic choice stops here. */
    static final int HIGHEST_AUTOMATIC_ORDER = 2;

    /** A chain of this order has 3,072 parameters, as many as a large set of peaks can fit. */
    private static final int HIGHEST_ORDER = 5;

    /** Jeffreys's pseudocount, which suits the sharp columns of real motifs better than the paper's 1. */
    private static final double USUAL_IOTA = 0.5;

    /** Creates the declaration. */
    public MotifOptions() {}

    @Override
    public String name() {
        return "motif";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option("b1", "", "Beta prior on the rate of sites: 2, or 1 with one site a sequence"),
                new Option("b2", "", "its second parameter: 200, or 1 with one site a sequence"),
                new Option(
                        "iota",
                        "",
                        "Dirichlet pseudocount of each base in each column: 0.5, or 1 under the paper's preset"),
                new Option("spacers", "0.3", "prior probability that a column is like the background"),
                new Option("conserved", "0.5", "prior probability that any other column is nearly invariant"),
                new Option(
                        "palindromes",
                        "allow",
                        "allow or never: tie the two halves of a motif where the evidence favours it"),
                new Option(
                        "background-order",
                        "",
                        "order of the background's Markov chain, 0 to 5; by default the data choose up to 2"),
                new Option("repeats", "mask", "mask or keep simple repeats, constant flanks and duplicated stretches"));
    }

    /**
     * Their values.
     *
     * @param priors the hyperparameters, with spacers of even composition
     * @param rateGiven whether the prior on the rate was set, which ties the search to one site model
     * @param palindromes whether a motif may be tied into a palindrome
     * @param order the background's order, if set
     * @param maskRepeats whether simple repeats are kept out of sites
     */
    public record Values(
            Priors priors, boolean rateGiven, boolean palindromes, Optional<Integer> order, boolean maskRepeats) {}

    /** Reads the values, and fills in the defaults for the preset and the layout. */
    public static Values read(Options options, boolean oneSite, boolean legacy) {
        boolean paper = options.preset() == Preset.PAPER;
        double b1 = options.has("b1") ? options.number("b1", 0.01, 1e9) : oneSite ? 1 : Priors.PAPER.b1();
        double b2 = options.has("b2") ? options.number("b2", 0.5, 1e9) : oneSite ? 1 : Priors.PAPER.b2();
        double iota =
                options.has("iota") ? options.number("iota", 0.01, 1000) : paper ? Priors.PAPER.iota() : USUAL_IOTA;
        if (paper) {
            for (Option option : new MotifOptions().options()) {
                if (!Set.of("b1", "b2", "iota").contains(option.name())
                        && !options.text(option.name()).equals(option.defaultValue())) {
                    throw new BadInputException("the paper's model has no option " + option.name()
                            + ": leave it out, or leave out --preset paper");
                }
            }
            return new Values(new Priors(b1, b2, iota), true, false, Optional.of(1), false);
        }
        double conserved = legacy ? 0 : options.number("conserved", 0, 1);
        ColumnPrior column = new ColumnPrior(iota, options.number("spacers", 0, 0.9), conserved, 0.5);
        return new Values(
                new Priors(b1, b2, new MatrixPrior(column, false)),
                options.has("b1") || options.has("b2"),
                options.choice("palindromes", "allow", "never").equals("allow"),
                options.has("background-order")
                        ? Optional.of(options.integer("background-order", 0, HIGHEST_ORDER))
                        : Optional.empty(),
                options.choice("repeats", "mask", "keep").equals("mask"));
    }
}

package io.aee.mixture.internal.modes;

import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Mixture;

/** Gives a fit the margins that a proposal needs, since too much weight in a place costs far less than too little. */
final class Margins {
    /** This share of the draws goes to the flattened weights, to cover the rim. */
    private static final double RIM_SHARE = 0.06;

    /**
     * The inverse of a component's degrees of freedom grows by the fit's shortfall times this over the dimension, or
     * times the second number if that is less. That spreads the draws' radius in proportion to its own spread.
     */
    private static final double FATTENING = 2.5;

    private static final double MOST_FATTENING = 0.5;

    private Margins() {}

    /** Returns one of a fit's factors, which divide the margins between them, given how far it is from a good fit. */
    static Mixture of(Mixture factor, double shortfall, int factors) {
        double share = RIM_SHARE / factors;
        double fattening = shortfall
                / factors
                * Math.min(MOST_FATTENING, FATTENING / factor.axes().size());
        double total = factor.components().stream()
                .mapToDouble(component -> ModeAtlas.flatten(component.weight()))
                .sum();
        return new Mixture(factor.components().stream()
                .map(own -> new Component(
                        own.shape(),
                        Math.max(Math.min(own.freedom(), 2), 1 / (1 / own.freedom() + fattening)),
                        (1 - share) * own.weight() + share * ModeAtlas.flatten(own.weight()) / total))
                .toList());
    }
}

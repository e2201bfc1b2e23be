package io.aee.api;

/**
 * A state with its densities, so that neither has to be computed twice.
 *
 * @param <S> the type of state
 * @param state the state, which nobody changes
 * @param logTarget the target's log density, never NaN
 * @param logReference the reference's log density, or 0 if the target has none
 */
public record Point<S>(S state, double logTarget, double logReference) {
    /** Returns log(target / reference): the quantity that temperatures scale and rings cut. Higher is likelier. */
    public double energy() {
        return logTarget == Double.NEGATIVE_INFINITY ? logTarget : logTarget - logReference;
    }

    /** Returns the log density, up to a constant, of the level with inverse temperature {@code beta}. */
    public double logDensity(double beta) {
        return beta == 0 ? logReference : logReference + beta * energy();
    }
}

package io.aee.api;

/**
 * Decides which states a jump may propose: the paper's h, in g(x, y) = Σ h<sub>l</sub>(x) h<sub>l</sub>(y).
 */
public interface SelectionFunction extends Plugin {
    /**
     * Returns how much an energy belongs to the ring [{@code low}, {@code high}), whose ends may be infinite. The value
     * is 1 inside the ring, and outside it lies in [0, 1] and does not grow with the distance.
     */
    double membership(double energy, double low, double high);

    /** Returns false if every energy belongs wholly to every ring, so that rings need not be kept. */
    default boolean selective() {
        return true;
    }

    /** Returns this function with the user's options applied. */
    default SelectionFunction configure(Options options) {
        return this;
    }
}

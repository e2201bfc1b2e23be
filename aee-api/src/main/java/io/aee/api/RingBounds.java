package io.aee.api;

/** The ring bounds of one history. Their changes must die down as observations accumulate. */
public interface RingBounds extends Stateful {
    /** Takes in the finite {@linkplain Point#energy energy} of a state that enters the history. */
    void observe(double energy);

    /**
     * Returns the finite, strictly increasing bounds between the rings; none stands for a single ring. A ring includes
     * its lower bound. This is called ever more rarely, each time the observations have grown by a fraction.
     */
    double[] bounds();
}

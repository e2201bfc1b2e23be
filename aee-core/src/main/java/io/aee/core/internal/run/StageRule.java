package io.aee.core.internal.run;

import java.util.function.BooleanSupplier;

/** Says how long the stages of a warm-up last. It holds no state of its own, but reads the {@link Rounds}. */
interface StageRule {
    /** Returns the length of the next window. */
    double window();

    /** Returns whether the stage must end now, even within a window. */
    boolean timeIsUp();

    /** Returns whether the search has a claim to more evaluations, whatever it has found. */
    boolean searchOwed();

    /** Returns whether the search goes on after a window, given whether it wants to and whether the survey allows it. */
    boolean searchGoesOn(boolean wanted, BooleanSupplier allowed);

    /** Returns whether the fit goes on after a window, given whether it has settled. */
    boolean fitGoesOn(boolean settled);

    /** Returns whether the tuning of the ladder or its kernels goes on after a window. */
    boolean tuningGoesOn();

    /** Returns the length that the whole run is expected to have. */
    long horizon();
}

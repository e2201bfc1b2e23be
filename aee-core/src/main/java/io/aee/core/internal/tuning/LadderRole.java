package io.aee.core.internal.tuning;

import io.aee.api.Atlas;
import org.jspecify.annotations.Nullable;

/** What the ladder is needed for, which decides how far it reaches and what it may cost. */
public enum LadderRole {
    /** Scouts climb from its states. Reach matters, and overlap does not. */
    SEARCH,
    /** It is the only way between modes. */
    CARRY,
    /** The kernel jumps between modes too, but its map of them is rough. */
    ASSIST,
    /** The kernel gets everywhere alone. A few warm levels stay, for what its map may have missed nearby. */
    STAND_BY;

    /** Returns the role once the search is over. */
    public static LadderRole given(@Nullable Atlas<?> atlas) {
        if (atlas == null) {
            return CARRY;
        }
        return atlas.fitsWell() ? STAND_BY : ASSIST;
    }
}

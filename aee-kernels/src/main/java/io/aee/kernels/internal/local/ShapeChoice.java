package io.aee.kernels.internal.local;

import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Preset;
import java.util.Locale;

/** How much of a mode's shape a kernel learns. */
public enum ShapeChoice {
    /** Nothing: every coordinate takes steps of one size. */
    ISOTROPIC,
    /** A width for each coordinate. */
    DIAGONAL,
    /** Widths and correlations. */
    FULL,
    /** Full up to {@link #MAX_FULL_DIMENSION}, and diagonal beyond. */
    AUTOMATIC;

    /** Beyond this, measuring every pair of axes takes more than a usual warm-up. */
    private static final int MAX_FULL_DIMENSION = 128;

    /** The option that the continuous kernels declare. */
    public static final Option OPTION = new Option(
            "shape",
            "",
            "isotropic, diagonal or full; by default full up to " + MAX_FULL_DIMENSION
                    + " dimensions, and isotropic under the paper's preset");

    /** Reads {@link #OPTION}. */
    public static ShapeChoice of(Options options) {
        if (!options.has(OPTION.name())) {
            return options.preset() == Preset.PAPER ? ISOTROPIC : AUTOMATIC;
        }
        return valueOf(
                options.choice(OPTION.name(), "isotropic", "diagonal", "full").toUpperCase(Locale.ROOT));
    }

    boolean learnsCorrelations(int dimension) {
        return this == FULL || (this == AUTOMATIC && dimension <= MAX_FULL_DIMENSION);
    }
}

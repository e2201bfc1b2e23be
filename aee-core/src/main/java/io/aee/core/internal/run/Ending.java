package io.aee.core.internal.run;

import io.aee.api.Warning;
import io.aee.core.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Why a run has stopped. It is not saved: a resumed run finds out again, under its new limits. */
enum Ending {
    NOT_YET,
    FAILED,
    BUDGET,
    PRECISION,
    TIME;

    boolean finished() {
        return this != NOT_YET && this != FAILED;
    }

    List<Warning> warnings(Settings settings, Supplier<Double> precision) {
        List<Warning> warnings = new ArrayList<>();
        if (this == NOT_YET) {
            warnings.add(new Warning("unfinished", "The run has not finished. Continue it with `aee resume`.", true));
        } else if (this == FAILED) {
            warnings.add(new Warning(
                    "failed", "The run stopped at a failure. These results cover only the time before it.", true));
        } else if (this == TIME) {
            warnings.add(new Warning(
                    "time-limit",
                    "The run stopped at its time limit, so the same seed need not give the same draws again.",
                    false));
        }
        if (finished()
                && settings.precision().isPresent()
                && !(precision.get() <= settings.precision().get())) {
            warnings.add(new Warning(
                    "precision-not-reached",
                    String.format(
                            Locale.ROOT,
                            "The widest interval reaches %.3g standard deviations, not %.3g. Resume with more --evaluations or more time.",
                            precision.get(),
                            settings.precision().get()),
                    true));
        }
        if (this == BUDGET && Budget.automatic(settings) && !(precision.get() <= Budget.PRECISION)) {
            warnings.add(new Warning(
                    "limit-reached",
                    String.format(
                            Locale.ROOT,
                            "The run stopped at its default limit. The widest interval reaches %.3g standard deviations, not %.3g. Resume with more --evaluations to narrow it.",
                            precision.get(),
                            Budget.PRECISION),
                    false));
        }
        return warnings;
    }
}

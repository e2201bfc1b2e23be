package io.aee.core.internal.run;

import com.google.common.collect.ImmutableSet;
import io.aee.api.Warning;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What answers a severe finding of the verdict. */
enum Remedy {
    /** A longer search for modes, and then a new fit. */
    SEARCH("search-too-short", "modes-still-found", "mode-found-once", "evidence-disagrees"),
    /** A better mixture or ladder. */
    FIT("fits-disagree", "heavy-weights", "thin-ladder"),
    /** Other settings. The precision is still worth pursuing. */
    SETTINGS("single-replicate", "too-few-kept"),
    /** Another kernel, if the finding lasts. A short sample may show it by chance. */
    KERNEL("never-moved"),
    /** Another model: no amount of work helps. */
    MODEL("improper", "not-finite", "sentinel-density", "lost-digits", "repeated-simulations"),
    /** More draws, which is the answer to all other findings, a plugin's too. */
    DRAWS;

    private final ImmutableSet<String> codes;

    Remedy(String... codes) {
        this.codes = ImmutableSet.copyOf(codes);
    }

    static Remedy of(Warning warning) {
        return Arrays.stream(values())
                .filter(remedy -> remedy.codes.contains(warning.code()))
                .findFirst()
                .orElse(DRAWS);
    }

    /** Returns what the severe ones among these warnings need. */
    static Set<Remedy> of(List<Warning> warnings) {
        return warnings.stream()
                .filter(Warning::severe)
                .map(Remedy::of)
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Remedy.class)));
    }

    /** Returns a warning with advice that works for a run which can have no further round. */
    static Warning withoutRounds(Warning warning) {
        return of(warning) == SEARCH || of(warning) == FIT
                ? new Warning(
                        warning.code(),
                        warning.message().replace("Resume with", "Start a new run with"),
                        warning.severe())
                : warning;
    }
}

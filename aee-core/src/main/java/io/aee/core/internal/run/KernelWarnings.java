package io.aee.core.internal.run;

import io.aee.api.Warning;
import io.aee.core.internal.ladder.Incidents;
import io.aee.core.internal.ladder.LevelChain;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What the cold chains' kernels have to tell the user. */
final class KernelWarnings {
    /** Rarer divergences than this, for each step, leave out too little mass to move an estimate. */
    private static final double MOST_DIVERGENT = 1e-3;

    private KernelWarnings() {}

    /** Returns the movers' own warnings, one for each code. */
    static <S> List<Warning> ofMovers(List<LevelChain<S>> cold) {
        Map<String, Warning> byCode = new LinkedHashMap<>();
        cold.forEach(chain -> chain.warnings().forEach(warning -> byCode.putIfAbsent(warning.code(), warning)));
        return List.copyOf(byCode.values());
    }

    /** Takes the steps that the chains have made between them since the warm-up. */
    static <S> Optional<Warning> ofDivergences(List<LevelChain<S>> cold, long steps) {
        Incidents divergences = new Incidents();
        cold.forEach(chain -> divergences.add(chain.divergences()));
        if (divergences.count() == 0) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "divergences",
                String.format(
                        Locale.ROOT,
                        "%,d of %,d steps diverged, where the density narrows too fast for a trajectory to follow, so the"
                                + " draws may lack that region. If they are many, start a new run with --set adapt-delta=0.95"
                                + " or higher, or write a hierarchical model in its non-centred form. The first began at %s.",
                        divergences.count(),
                        steps,
                        divergences.example()),
                divergences.count() > MOST_DIVERGENT * steps));
    }
}

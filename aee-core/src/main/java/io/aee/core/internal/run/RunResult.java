package io.aee.core.internal.run;

import io.aee.api.Warning;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.internal.summary.Estimates;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The result of a run: its estimates, with what only the driver knows. */
record RunResult(
        long seed,
        Map<String, Object> settings,
        long evaluations,
        boolean finished,
        List<Warning> warnings,
        Estimates estimates)
        implements Result {
    RunResult {
        Map<String, Warning> byCode = new LinkedHashMap<>();
        warnings.forEach(warning -> byCode.putIfAbsent(warning.code(), warning));
        warnings = byCode.values().stream()
                .sorted(Comparator.comparing(warning -> !warning.severe()))
                .toList();
    }

    @Override
    public List<Parameter> parameters() {
        return estimates.parameters();
    }

    @Override
    public Optional<Estimate> logEvidence() {
        return estimates.logEvidence();
    }

    @Override
    public List<Mode> modes() {
        return estimates.modes();
    }

    @Override
    public List<Level> levels() {
        return estimates.levels();
    }

    @Override
    public List<Draws> draws() {
        return estimates.draws();
    }

    @Override
    public Map<String, Object> checks() {
        return estimates.checks();
    }

    @Override
    public int masslessPeaks() {
        return estimates.masslessPeaks();
    }
}

package io.aee.core.internal.run;

import io.aee.api.Warning;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.Thermodynamics;
import io.aee.core.internal.summary.Estimates;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** The result of a run: its estimates, with what only the driver knows. */
record RunResult(
        long seed,
        Map<String, Object> settings,
        long evaluations,
        boolean finished,
        List<Warning> warnings,
        Optional<Search> search,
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
    public List<Mode> distinctModes() {
        return estimates.distinctModes();
    }

    @Override
    public Optional<Estimate> logEvidenceUnderUniformPrior() {
        return estimates.logEvidenceUnderUniformPrior();
    }

    @Override
    public List<Level> levels() {
        return estimates.levels();
    }

    @Override
    public Optional<Thermodynamics> thermodynamics() {
        return estimates.thermodynamics().get();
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

    /** One line, whatever the size of the run. */
    @Override
    public String toString() {
        StringJoiner facts = new StringJoiner(", ", "Result[", "]");
        List<String> problems =
                warnings.stream().filter(Warning::severe).map(Warning::code).toList();
        facts.add(settings.get("target") + ": " + (problems.isEmpty() ? "ok" : "unreliable " + problems));
        facts.add(count(parameters().size(), "parameter"));
        if (!modes().isEmpty()) {
            int distinct = distinctModes().size();
            facts.add(count(distinct, "mode") + (distinct < modes().size() ? " up to relabelling" : ""));
        }
        facts.add(count(draws().stream().mapToLong(Draws::size).sum(), "draw"));
        logEvidence()
                .ifPresent(evidence -> facts.add(String.format(
                        Locale.ROOT, "log evidence %.3f +/- %.2g", evidence.value(), evidence.halfWidth())));
        return facts.add(count(evaluations, "evaluation")).add("seed " + seed).toString();
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}

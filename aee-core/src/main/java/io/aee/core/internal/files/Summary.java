package io.aee.core.internal.files;

import io.aee.api.Warning;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.Thermodynamics;
import io.aee.core.internal.summary.Estimates;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The content of {@code summary.json}, as docs/formats.md describes it. */
public final class Summary {
    /** The most estimates within modes that a list of modes holds, at some 200 bytes each. The heaviest modes get them. */
    private static final int MOST_ESTIMATES = 20_000;

    /** The most probabilities of values, which the discrete quantities share evenly. Each keeps its likeliest values. */
    private static final int MOST_PROBABILITIES = 50_000;

    /** A quantity keeps this many values, however many quantities there are. */
    private static final int FEWEST_VALUES = 20;

    private Summary() {}

    /** Returns the members that come from a result, in order, in a map that the caller may add to. */
    public static Map<String, Object> of(Result result) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("seed", result.seed());
        summary.put("evaluations", result.evaluations());
        summary.put("finished", result.finished());
        putVerdict(summary, result.warnings());
        if (result.modes().size() > 1) {
            putModes(summary, result);
        }
        long discrete = result.parameters().stream()
                .filter(own -> !own.probabilities().isEmpty())
                .count();
        long mostValues = Math.max(FEWEST_VALUES, MOST_PROBABILITIES / Math.max(1, discrete));
        summary.put(
                "parameters",
                result.parameters().stream()
                        .map(own -> parameter(own, mostValues))
                        .toList());
        summary.put("log_evidence", result.logEvidence().map(Summary::evidence).orElse(null));
        result.logEvidenceUnderUniformPrior()
                .ifPresent(evidence -> summary.put("log_evidence_uniform_prior", evidence(evidence)));
        if (result.modes().size() <= 1) {
            putModes(summary, result);
        }
        summary.put("massless_peaks", result.masslessPeaks());
        result.search().ifPresent(search -> summary.put("search", search(search)));
        summary.put("checks", result.checks());
        summary.put("limits", Estimates.LIMITS);
        summary.put("levels", result.levels().stream().map(Summary::level).toList());
        summary.put(
                "thermodynamics",
                result.thermodynamics().map(Summary::thermodynamics).orElse(null));
        summary.put("settings", result.settings());
        return summary;
    }

    /** Sets the {@code warnings} and the {@code verdict} that follows from them. */
    public static void putVerdict(Map<String, Object> summary, List<Warning> warnings) {
        summary.put("verdict", warnings.stream().anyMatch(Warning::severe) ? "unreliable" : "ok");
        summary.put("warnings", warnings.stream().map(Summary::warning).toList());
    }

    private static Map<String, Object> warning(Warning warning) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("code", warning.code());
        json.put("message", warning.message());
        json.put("severe", warning.severe());
        return json;
    }

    private static Map<String, Object> parameter(Result.Parameter parameter, long mostValues) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", parameter.name());
        putEstimate(json, "mean", parameter.mean());
        json.put("sd", parameter.sd());
        json.put("q05", parameter.q05());
        json.put("q50", parameter.q50());
        json.put("q95", parameter.q95());
        json.put("rhat", parameter.rhat());
        json.put("ess_bulk", parameter.essBulk());
        json.put("ess_tail", parameter.essTail());
        parameter.period().ifPresent(period -> json.put("period", List.of(period.low(), period.high())));
        if (!parameter.probabilities().isEmpty()) {
            json.put(
                    "probabilities",
                    parameter.probabilities().stream()
                            .sorted(Comparator.comparingDouble(
                                    own -> -own.probability().value()))
                            .limit(mostValues)
                            .sorted(Comparator.comparingInt(Result.Probability::value))
                            .map(Summary::probability)
                            .toList());
        }
        return json;
    }

    private static Map<String, Object> probability(Result.Probability probability) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("value", probability.value());
        putEstimate(json, "probability", probability.probability());
        return json;
    }

    private static Map<String, Object> evidence(Estimate evidence) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("estimate", evidence.value());
        json.put("low", evidence.low());
        json.put("high", evidence.high());
        return json;
    }

    private static Map<String, Object> search(Result.Search search) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("ascents", search.ascents());
        json.put("unseen", search.unseen());
        json.put("first_hits", search.firstHits());
        return json;
    }

    private static void putModes(Map<String, Object> summary, Result result) {
        if (result.distinctModes().size() < result.modes().size()) {
            summary.put("distinct_modes", modes(result.distinctModes()));
        }
        summary.put("modes", modes(result.modes()));
    }

    private static List<Map<String, Object>> modes(List<Result.Mode> modes) {
        return IntStream.range(0, modes.size())
                .mapToObj(i ->
                        mode(modes.get(i), (i + 1L) * modes.get(i).location().size() <= MOST_ESTIMATES || i == 0))
                .toList();
    }

    private static Map<String, Object> mode(Result.Mode mode, boolean inFull) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("location", mode.location());
        putEstimate(json, "weight", mode.weight());
        json.put("weight_by_replicate", mode.weightByReplicate());
        json.put("found_by", mode.foundBy());
        json.put("relabellings", mode.relabellings());
        json.put("relabel_of", mode.relabelOf());
        json.put("misplaced", mode.misplaced());
        json.put(
                "parameters",
                inFull ? mode.parameters().stream().map(Summary::withinMode).toList() : List.of());
        return json;
    }

    private static Map<String, Object> withinMode(Result.ModeParameter parameter) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", parameter.name());
        json.put("peak", parameter.peak());
        putEstimate(json, "mean", parameter.mean());
        json.put("sd", parameter.sd());
        json.put("q05", parameter.q05());
        json.put("q50", parameter.q50());
        json.put("q95", parameter.q95());
        return json;
    }

    private static Map<String, Object> level(Result.Level level) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("temperature", level.temperature());
        json.put("kernel", level.kernel());
        json.put("iterations", level.iterations());
        json.put("evaluations", level.evaluations());
        json.put("local_acceptance", level.localAcceptance());
        json.put("jump_attempts", level.jumpAttempts());
        json.put("jump_acceptance", level.jumpAcceptance());
        json.put("swap_acceptance", level.swapAcceptance());
        List<Result.Rings> rings = level.rings();
        json.put(
                "ring_bounds",
                rings.isEmpty() ? List.of() : rings.get(rings.size() - 1).bounds());
        return json;
    }

    private static Map<String, Object> thermodynamics(Thermodynamics thermodynamics) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("over_prior", thermodynamics.overPrior());
        json.put("normalised", thermodynamics.normalised());
        json.put(
                "temperatures",
                thermodynamics.table().stream().map(Summary::state).toList());
        json.put(
                "density_of_states",
                thermodynamics.densityOfStates().stream().map(Summary::band).toList());
        return json;
    }

    private static Map<String, Object> state(Thermodynamics.State state) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("temperature", state.temperature());
        putEstimate(json, "log_z", state.logZ());
        putEstimate(json, "mean_energy", state.meanEnergy());
        putEstimate(json, "heat_capacity", state.heatCapacity());
        return json;
    }

    private static Map<String, Object> band(Thermodynamics.Band band) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("energy", band.energy());
        json.put("width", band.width());
        putEstimate(json, "log_g", band.logG());
        return json;
    }

    private static void putEstimate(Map<String, Object> json, String name, Estimate estimate) {
        json.put(name, estimate.value());
        json.put(name + "_low", estimate.low());
        json.put(name + "_high", estimate.high());
    }
}

package io.aee.bench.accuracy;

import io.aee.core.Estimate;
import io.aee.core.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What one run reported.
 *
 * @param values the estimates, by the name of a parameter or region, or {@link Problem#LOG_Z}
 * @param intervals those of them that came with an interval
 * @param ok whether the verdict was ok
 * @param modes the number of modes reported
 */
record Answer(Map<String, Double> values, Map<String, Estimate> intervals, boolean ok, int modes) {
    /** Makes the answer of a sampler that gives estimates only. */
    Answer(Map<String, Double> values) {
        this(values, Map.of(), false, 0);
    }

    /** Reads a result of aee's. A region's mass is that of the modes in it or, if none are mapped, its share of the draws. */
    static Answer of(Result result, Problem problem) {
        Map<String, Estimate> intervals = new HashMap<>();
        result.parameters().forEach(parameter -> intervals.put(parameter.name(), parameter.mean()));
        result.logEvidence().ifPresent(estimate -> intervals.put(Problem.LOG_Z, estimate));
        Map<String, Double> values = new HashMap<>();
        problem.regions().forEach((name, region) -> {
            List<Estimate> weights = result.modes().stream()
                    .filter(mode -> region.test(
                            mode.location().stream().mapToDouble(x -> x).toArray()))
                    .map(Result.Mode::weight)
                    .toList();
            values.put(
                    name,
                    result.modes().isEmpty()
                            ? shareOfDraws(result, region)
                            : weights.stream().mapToDouble(Estimate::value).sum());
            if (weights.size() == 1) {
                intervals.put(name, weights.get(0));
            }
        });
        intervals.forEach((name, estimate) -> values.put(name, estimate.value()));
        return new Answer(values, intervals, result.reliable(), result.modes().size());
    }

    private static double shareOfDraws(Result result, Predicate<double[]> region) {
        return result.draws().stream()
                .flatMap(draws -> draws.states(double[].class).stream())
                .mapToDouble(x -> region.test(x) ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** Returns an estimate, or NaN if the run gave none. */
    double value(String name) {
        return values.getOrDefault(name, Double.NaN);
    }
}

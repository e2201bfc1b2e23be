package io.aee.bench.accuracy;

import io.aee.bench.MarkdownTable;
import io.aee.core.Estimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How well the intervals of the runs marked ok hold, over one or more rows. */
final class Calibration {
    private final List<Double> coverages = new ArrayList<>();
    private final List<Double> relativeWidths = new ArrayList<>();
    private int runs;
    private int okRuns;

    /** Takes in the runs of one row at one budget. A run counts once, however many quantities its target has. */
    void add(Problem problem, List<Answer> answers) {
        List<Answer> ok = answers.stream().filter(Answer::ok).toList();
        runs += answers.size();
        okRuns += ok.size();
        Map<String, Double> rmse = new HashMap<>();
        problem.truths()
                .forEach((name, truth) -> rmse.put(
                        name,
                        Math.sqrt(ok.stream()
                                .filter(answer -> answer.intervals().containsKey(name))
                                .mapToDouble(answer -> Math.pow(answer.value(name) - truth, 2))
                                .average()
                                .orElse(Double.NaN))));
        for (Answer answer : ok) {
            List<Double> holds = new ArrayList<>();
            List<Double> widths = new ArrayList<>();
            problem.truths().forEach((name, truth) -> {
                Estimate interval = answer.intervals().get(name);
                if (interval != null) {
                    holds.add(interval.holds(truth) ? 1.0 : 0.0);
                    widths.add(interval.halfWidth() / Objects.requireNonNull(rmse.get(name)));
                }
            });
            coverages.add(mean(holds));
            relativeWidths.add(median(widths));
        }
    }

    /** Returns the share of runs that are ok, the share of their intervals that hold, and the half-width over the RMSE. */
    String summary() {
        return MarkdownTable.percent((double) okRuns / runs) + ", " + MarkdownTable.percent(mean(coverages)) + ", "
                + MarkdownTable.figure(median(relativeWidths));
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(x -> x).average().orElse(Double.NaN);
    }

    private static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return sorted.isEmpty()
                ? Double.NaN
                : (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }
}

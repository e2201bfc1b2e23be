package io.aee.bench.posteriors;

import io.aee.api.Warning;
import io.aee.core.Estimate;
import io.aee.core.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * How one run did.
 *
 * @param evaluations what it spent
 * @param worstError its worst error of a mean, in true sds
 * @param sdError its worst relative error of an sd
 * @param evidenceError its error of log Z
 * @param remark the case's further error
 * @param intervals how many of its intervals have a known truth
 * @param held how many of those hold it
 * @param gross whether one misses by over twice its half-width, and by over 0.03 sd or 0.03 in log Z
 * @param visitedAll whether its draws reached every mode
 * @param modes how many it listed
 * @param problems the codes of its severe warnings
 */
record Score(
        long evaluations,
        double worstError,
        double sdError,
        double evidenceError,
        double remark,
        int intervals,
        int held,
        boolean gross,
        boolean visitedAll,
        int modes,
        List<String> problems) {
    private static final double NOTABLE = 0.03;

    static Score of(Case known, Result result) {
        record Check(Estimate estimate, double truth, double unit) {
            double error() {
                return Math.abs(estimate.value() - truth) / unit;
            }
        }
        List<Check> checks = new ArrayList<>();
        known.truths()
                .forEach((name, truth) ->
                        checks.add(new Check(result.parameter(name).mean(), truth.mean(), truth.sd())));
        double worst = checks.stream().mapToDouble(Check::error).max().orElse(0);
        result.logEvidence().ifPresent(estimate -> checks.add(new Check(estimate, known.logEvidence(), 1)));
        return new Score(
                result.evaluations(),
                worst,
                known.truths().entrySet().stream()
                        .mapToDouble(truth ->
                                Math.abs(result.parameter(truth.getKey()).sd()
                                                / truth.getValue().sd()
                                        - 1))
                        .max()
                        .orElse(0),
                result.logEvidence()
                        .map(estimate -> estimate.value() - known.logEvidence())
                        .orElse(Double.NaN),
                known.remark().applyAsDouble(result),
                checks.size(),
                (int) checks.stream()
                        .filter(check -> check.estimate().holds(check.truth()))
                        .count(),
                checks.stream()
                        .anyMatch(check -> check.error()
                                > Math.max(NOTABLE, 2 * check.estimate().halfWidth() / check.unit())),
                known.visitedAll().test(result),
                result.modes().size(),
                result.warnings().stream()
                        .filter(Warning::severe)
                        .map(Warning::code)
                        .toList());
    }

    boolean ok() {
        return problems.isEmpty();
    }

    /** Returns the root mean square of one of the errors. */
    static <T> double rms(List<T> scores, ToDoubleFunction<T> error) {
        return Math.sqrt(scores.stream()
                .mapToDouble(error)
                .map(value -> value * value)
                .average()
                .orElse(Double.NaN));
    }

    static double medianEvaluations(List<Score> scores) {
        return new Median()
                .evaluate(scores.stream().mapToDouble(Score::evaluations).toArray());
    }
}

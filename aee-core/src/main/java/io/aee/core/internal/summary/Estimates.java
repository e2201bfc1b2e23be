package io.aee.core.internal.summary;

import io.aee.api.Atlas;
import io.aee.api.Target;
import io.aee.api.Warning;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.internal.ledger.LevelLog;
import io.aee.core.internal.ledger.ReplicateLog;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The estimates that a run's logs support, with the warnings that they give rise to. */
public record Estimates(
        List<Result.Parameter> parameters,
        Optional<Estimate> logEvidence,
        List<Result.Mode> modes,
        List<Result.Level> levels,
        List<Result.Draws> draws,
        List<Warning> warnings) {
    /** With fewer draws from each replicate, no diagnostic means anything. */
    private static final int FEWEST_DRAWS = 10;

    /** Summarises the logs. */
    public static <S> Estimates of(
            Target<S> target, List<ReplicateLog<S>> replicates, List<LevelLog> logs, @Nullable Atlas<S> atlas) {
        Modes<S> modes = new Modes<>(target, replicates, atlas);
        List<KeptDraws> draws = replicates.stream()
                .map(log -> new KeptDraws(log.draws(), target, modes::placeOf))
                .toList();
        Means means = new Means(target, replicates, atlas);
        List<String> names = target.names();
        List<ParameterSummary> parameters = IntStream.range(0, names.size())
                .mapToObj(i -> ParameterSummary.of(
                        names.get(i),
                        target.period(i),
                        means.of(i),
                        draws.stream().map(own -> own.column(i)).toArray(double[][]::new)))
                .toList();
        List<Result.Level> levels = logs.stream().map(LevelLog::summary).toList();

        Verdict verdict = new Verdict();
        Optional<Estimate> evidence = Optional.empty();
        if (draws.get(0).size() < FEWEST_DRAWS) {
            verdict.warnings()
                    .add(new Warning(
                            "too-few-draws",
                            "There are next to no draws after warm-up. Give the run more --evaluations or more time.",
                            true));
        } else {
            verdict.checkParameters(parameters, draws);
            verdict.checkModes(modes.listed(), replicates.size());
            verdict.checkLevels(levels);
            evidence = Evidence.of(
                    replicates,
                    atlas,
                    logs,
                    levels.stream().map(Result.Level::temperature).toList());
        }
        return new Estimates(
                List.copyOf(parameters),
                evidence,
                List.copyOf(modes.listed()),
                levels,
                List.copyOf(draws),
                List.copyOf(verdict.warnings()));
    }
}

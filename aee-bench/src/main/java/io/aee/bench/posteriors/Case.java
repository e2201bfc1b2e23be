package io.aee.bench.posteriors;

import com.google.inject.Module;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.bench.Samplers;
import io.aee.core.Result;
import io.aee.core.Settings;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A target with its known answers.
 *
 * @param name what the tables call it
 * @param target the target
 * @param evaluations the full budget, or 0 for a run that chooses its own length
 * @param truths the true mean and sd of some of its quantities
 * @param logEvidence the true log Z
 * @param visitedAll whether a run's draws reached every mode, where that can be told
 * @param remark a further error of a run, or NaN
 */
record Case(
        String name,
        Target<?> target,
        long evaluations,
        Map<String, Truth> truths,
        double logEvidence,
        Predicate<Result> visitedAll,
        ToDoubleFunction<Result> remark) {
    record Truth(double mean, double sd) {}

    /** Runs with default settings on one thread, at a part of the full budget. */
    Score run(long seed, int divisor, Module... parts) {
        return run(seed, divisor, Preset.AUTO, parts);
    }

    Score run(long seed, int divisor, Preset preset, Module... parts) {
        Settings.Builder settings = Settings.builder().preset(preset).seed(seed).threads(1);
        if (evaluations > 0) {
            settings.evaluations(Math.max(100, evaluations / divisor));
        }
        return Score.of(this, Samplers.of(target, settings, parts).run());
    }
}

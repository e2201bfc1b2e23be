package io.aee.core.internal.run;

import io.aee.api.internal.Transformed;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.tuning.LadderPlan;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The settings in force, given or chosen, under their names in {@code summary.json}. */
final class SettingsRecord {
    private SettingsRecord() {}

    static <S> Map<String, Object> inForce(Setup<S> setup, Sizes sizes, Budget budget, Sample<S> sample, int rounds) {
        Ladders<S> ladders = sample.ladders;
        Settings settings = setup.settings();
        Parts<S> parts = setup.parts();
        LadderPlan plan = ladders.plan();
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("target", parts.target().name());
        record.put("preset", settings.preset().name().toLowerCase(Locale.ROOT));
        record.put("method", settings.method().name().toLowerCase(Locale.ROOT));
        record.put("replicates", settings.replicates());
        record.put(budget.inIterations() ? "iterations" : "evaluations", budget.limit());
        record.put("warm_up_evaluations", sample.recording() ? sample.start().evaluations() : budget.evaluations());
        record.put("rounds", rounds);
        record.put("levels", plan.levels());
        record.put("temperatures", plan.temperatures());
        record.put("shares", plan.shares());
        record.put("exact_ladder", plan.exact());
        record.put("mixture_temperatures", plan.towardsAtlas());
        record.put("wide_reference", ladders.referenceChoice().isWide());
        record.put("jump_probability", plan.jumpProbability());
        record.put("kernel", parts.kernelAt(1).name());
        record.put(
                "tuned",
                ladders.firstReplicate().stream()
                        .map(chain -> Collections.unmodifiableMap(new TreeMap<>(chain.tuned())))
                        .toList());
        record.put("rings", parts.rings().name());
        record.put("ring_count", plan.rings());
        record.put("ringless_jumps", plan.ringless());
        record.put("selection", parts.selection().name());
        record.put("history_cap", sizes.historyCap());
        record.put("history_memory", plan.memory());
        record.put("draws", sizes.draws());
        settings.blockSize().ifPresent(size -> record.put("block_size", size));
        settings.precision().ifPresent(precision -> record.put("precision", precision));
        settings.ascents().ifPresent(ascents -> record.put("ascents", ascents));
        settings.ascents().ifPresent(ascents -> record.put("ascents", ascents));
        settings.maxTime().ifPresent(time -> record.put("max_time", time.toMillis() / 1000.0));
        record.put("options", setup.provenance().options());
        record.put("hyperparameters", parts.target().hyperparameters());
        if (parts.target() instanceof Transformed<S> transformed) {
            transformed.evidenceNote().ifPresent(note -> record.put("evidence_note", note));
        }
        return Collections.unmodifiableMap(record);
    }
}

package io.aee.cli.internal.motif;

import io.aee.api.Warning;
import io.aee.core.Result;
import io.aee.core.internal.files.RunFindings;
import io.aee.core.internal.files.Summary;
import io.aee.core.job.Findings;
import io.aee.core.job.NewFiles;
import io.aee.motif.internal.analysis.ResultFiles;
import io.aee.motif.internal.analysis.ResultJson;
import io.aee.motif.internal.analysis.Results;
import io.aee.motif.internal.search.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An analysis's results in a run's folder. The draws, and the engine's part of the summary, are those of the top motif. */
record MotifFindings(Results results, List<Warning> warnings) implements Findings {
    @Override
    public Map<String, Object> summary() {
        Outcome outcome = results.outcome();
        Optional<Result> top = outcome.topRun();
        Map<String, Object> summary = top.map(Summary::of).orElseGet(LinkedHashMap::new);
        summary.put("seed", results.seed());
        summary.put("evaluations", outcome.evaluations());
        summary.put("finished", outcome.finished());
        Summary.putVerdict(summary, warnings);
        Map<String, Object> settings =
                new LinkedHashMap<>(top.map(Result::settings).orElse(Map.of("target", "motif")));
        settings.putAll(outcome.settings());
        summary.put("settings", settings);
        summary.putAll(ResultJson.of(results));
        return summary;
    }

    @Override
    public void write(NewFiles files) {
        ResultFiles.of(results).forEach((name, content) -> files.text(name, content::writeTo));
        results.outcome().topRun().ifPresent(top -> new RunFindings(top).write(files));
    }
}

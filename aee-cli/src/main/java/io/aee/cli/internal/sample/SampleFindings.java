package io.aee.cli.internal.sample;

import io.aee.api.Warning;
import io.aee.cli.internal.model.Model;
import io.aee.core.Result;
import io.aee.core.internal.files.RunFindings;
import io.aee.core.internal.files.Summary;
import io.aee.core.job.Findings;
import io.aee.core.job.NewFiles;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A run's result, with what the command line knows of its model: the plugins' options and warnings about the data. */
record SampleFindings(Result result, Model model) implements Findings {
    List<Warning> warnings() {
        return Stream.concat(result.warnings().stream(), model.warnings().stream())
                .sorted(Comparator.comparing(warning -> !warning.severe()))
                .toList();
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = Summary.of(result);
        Summary.putVerdict(summary, warnings());
        Map<String, Object> settings = new LinkedHashMap<>(result.settings());
        settings.put("options", model.wiring().options());
        summary.put("settings", settings);
        return summary;
    }

    @Override
    public void write(NewFiles files) {
        new RunFindings(result).write(files);
    }
}

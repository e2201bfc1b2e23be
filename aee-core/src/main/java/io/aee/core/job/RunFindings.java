package io.aee.core.job;

import io.aee.api.Warning;
import io.aee.core.Result;
import io.aee.core.internal.files.Details;
import io.aee.core.internal.files.DrawsCsv;
import io.aee.core.internal.files.Summary;
import java.util.List;
import java.util.Map;

/**
 * The findings of one run of the engine.
 *
 * @param result the run's result
 */
public record RunFindings(Result result) implements Findings {
    /** Sets a summary's {@code warnings}, and the {@code verdict} that follows from them. */
    public static void putVerdict(Map<String, Object> summary, List<Warning> warnings) {
        Summary.putVerdict(summary, warnings);
    }

    @Override
    public Map<String, Object> summary() {
        return Summary.of(result);
    }

    @Override
    public void write(NewFiles files) {
        DrawsCsv.addTo(files, result);
        files.json(RunDirectory.DETAILS, Details.of(result));
    }
}

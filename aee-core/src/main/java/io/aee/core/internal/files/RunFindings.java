package io.aee.core.internal.files;

import io.aee.core.Result;
import io.aee.core.job.Findings;
import io.aee.core.job.NewFiles;
import io.aee.core.job.RunDirectory;
import java.util.Map;

/**
 * The findings of one run of the engine.
 *
 * @param result the run's result
 */
public record RunFindings(Result result) implements Findings {
    @Override
    public Map<String, Object> summary() {
        return Summary.of(result);
    }

    @Override
    public void write(NewFiles files) {
        for (int i = 0; i < result.draws().size(); i++) {
            int replicate = i;
            if (result.draws().get(replicate).size() > 0) {
                files.text("draws-" + (replicate + 1) + ".csv", out -> DrawsCsv.write(result, replicate, out));
            }
        }
        files.json(RunDirectory.DETAILS, Details.of(result));
    }
}

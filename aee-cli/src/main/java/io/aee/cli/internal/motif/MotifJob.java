package io.aee.cli.internal.motif;

import io.aee.api.Warning;
import io.aee.core.job.Job;
import io.aee.motif.internal.analysis.Analysis;
import io.aee.motif.internal.analysis.Results;
import java.util.List;
import java.util.stream.Stream;

/** An analysis as a job that can be checkpointed. */
record MotifJob(Analysis analysis, List<Warning> aboutPlugins) implements Job<MotifFindings> {
    @Override
    public boolean advance() {
        return analysis.search().advance();
    }

    @Override
    public long evaluations() {
        return analysis.search().evaluations();
    }

    @Override
    public double progress() {
        return analysis.search().progress();
    }

    @Override
    public String phase() {
        return analysis.search().isSearching() ? "searching" : "sampling";
    }

    @Override
    public byte[] save() {
        return analysis.save();
    }

    @Override
    public MotifFindings findings() {
        Results results = analysis.results();
        return new MotifFindings(
                results,
                Stream.concat(results.warnings().stream(), aboutPlugins.stream())
                        .toList());
    }

    @Override
    public void close() {
        analysis.close();
    }
}

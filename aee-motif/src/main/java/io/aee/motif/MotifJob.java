package io.aee.motif;

import io.aee.api.Warning;
import io.aee.core.job.Job;
import io.aee.motif.internal.analysis.Analysis;
import java.util.List;

/** An analysis as a job that can be checkpointed. */
record MotifJob(Analysis analysis, List<Warning> aboutPlugins) implements Job<Motifs> {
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
    public Motifs findings() {
        return new Motifs(analysis.results(), aboutPlugins);
    }

    @Override
    public void close() {
        analysis.close();
    }
}

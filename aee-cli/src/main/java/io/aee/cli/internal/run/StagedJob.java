package io.aee.cli.internal.run;

import io.aee.api.Warning;
import io.aee.core.job.Checkpoint;
import io.aee.core.job.Findings;
import io.aee.core.job.Job;
import java.util.List;
import java.util.Optional;

/**
 * A job whose budget changes where its request says it did. The warm-up depends on the budget, so an extended run can
 * be repeated only by extending it again at the same point.
 */
final class StagedJob<F extends Findings> implements Job<F> {
    private final RunRequest request;
    private final JobCommand<F> command;
    private int stage;
    private volatile Job<F> job;

    StagedJob(RunRequest request, JobCommand<F> command, Optional<Checkpoint> checkpoint) {
        this.request = request;
        this.command = command;
        stage = request.changesBy(checkpoint.map(Checkpoint::evaluations).orElse(0L));
        job = open(checkpoint.map(Checkpoint::state));
    }

    @Override
    public boolean advance() {
        boolean more = job.advance();
        if (stage == request.changes().size() || (more && request.changesBy(job.evaluations()) <= stage)) {
            return more;
        }
        stage = Math.max(stage + 1, request.changesBy(job.evaluations()));
        byte[] saved = job.save();
        job.close();
        job = open(Optional.of(saved));
        return true;
    }

    @Override
    public void interrupt() {
        job.interrupt();
    }

    @Override
    public long evaluations() {
        return job.evaluations();
    }

    @Override
    public double progress() {
        return job.progress();
    }

    @Override
    public boolean endInSight() {
        return job.endInSight();
    }

    @Override
    public String phase() {
        return job.phase();
    }

    @Override
    public List<Warning> earlyWarnings() {
        return job.earlyWarnings();
    }

    @Override
    public byte[] save() {
        return job.save();
    }

    @Override
    public F findings() {
        return job.findings();
    }

    @Override
    public void close() {
        job.close();
    }

    private Job<F> open(Optional<byte[]> saved) {
        JobCommand<?> asked = stage == 0 ? command : command.askedFor(request.flagsAfter(stage));
        return command.open(asked.options().settings(), saved);
    }
}

package io.aee.core.internal.files;

import io.aee.core.Run;
import io.aee.core.Sampler;
import java.util.Optional;

/**
 * One run of the engine as a job.
 *
 * @param run the run, which the job closes
 */
public record RunJob(Run run) implements Job<RunFindings> {
    /** Starts a run, or continues a saved one. */
    public static RunJob of(Sampler sampler, Optional<byte[]> saved) {
        return new RunJob(saved.isPresent() ? sampler.resume(saved.get()) : sampler.start());
    }

    @Override
    public boolean advance() {
        return run.advance();
    }

    @Override
    public long evaluations() {
        return run.evaluations();
    }

    @Override
    public double progress() {
        return run.progress();
    }

    @Override
    public String phase() {
        return run.warmingUp() ? "warm-up" : "sampling";
    }

    @Override
    public byte[] save() {
        return run.save();
    }

    @Override
    public RunFindings findings() {
        return new RunFindings(run.result());
    }

    @Override
    public void close() {
        run.close();
    }
}

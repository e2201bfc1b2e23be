package io.aee.core.job;

import io.aee.api.Warning;
import io.aee.core.Result;
import io.aee.core.Run;
import io.aee.core.Sampler;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One run of the engine as a job.
 *
 * @param run the run, which the job closes
 * @param reading turns its result into findings
 * @param <F> the type of those
 */
public record RunJob<F extends Findings>(Run run, Function<Result, F> reading) implements Job<F> {
    /** Starts a run, or continues a saved one. */
    public static <F extends Findings> RunJob<F> of(
            Sampler sampler, Optional<byte[]> saved, Function<Result, F> reading) {
        return new RunJob<>(saved.isPresent() ? sampler.resume(saved.get()) : sampler.start(), reading);
    }

    @Override
    public boolean advance() {
        return run.advance();
    }

    @Override
    public void interrupt() {
        run.interrupt();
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
        return run.phase();
    }

    @Override
    public boolean endInSight() {
        return run.endInSight();
    }

    @Override
    public List<Warning> earlyWarnings() {
        return run.earlyWarnings();
    }

    @Override
    public byte[] save() {
        return run.save();
    }

    @Override
    public F findings() {
        return reading.apply(run.result());
    }

    @Override
    public void close() {
        run.close();
    }
}

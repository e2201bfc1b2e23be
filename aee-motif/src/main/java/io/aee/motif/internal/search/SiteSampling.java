package io.aee.motif.internal.search;

import io.aee.core.Result;
import io.aee.core.Run;
import io.aee.core.Sampler;
import io.aee.motif.internal.model.MotifTarget;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;

/** The engine's run on one motif's sites, which is made longer for as long as that is needed and allowed. */
final class SiteSampling implements AutoCloseable {
    /** The engine's complaints that a longer run can cure. */
    private static final Set<String> CURABLE = Set.of("too-few-draws", "replicates-disagree");

    private final MotifTarget target;
    private final RunPlan plan;
    private final SamplerFactory samplers;
    private long budget;
    private Run run;

    /** The result, once the run is over. */
    private Optional<Result> last = Optional.empty();

    /** A run in a checkpoint. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Saved(long budget, byte[] run) {
        static Saved read(DataInput in) throws IOException {
            long budget = in.readLong();
            byte[] run = new byte[in.readInt()];
            in.readFully(run);
            return new Saved(budget, run);
        }

        void write(DataOutput out) throws IOException {
            out.writeLong(budget);
            out.writeInt(run.length);
            out.write(run);
        }
    }

    private SiteSampling(
            MotifTarget target, RunPlan plan, SamplerFactory samplers, long budget, Function<Sampler, Run> opener) {
        this.target = target;
        this.plan = plan;
        this.samplers = samplers;
        this.budget = budget;
        this.run = opener.apply(samplers.of(target, plan.settings(budget)));
    }

    static SiteSampling start(MotifTarget target, RunPlan plan, SamplerFactory samplers) {
        return new SiteSampling(target, plan, samplers, plan.firstBudget(), Sampler::start);
    }

    static SiteSampling resume(MotifTarget target, RunPlan plan, SamplerFactory samplers, Saved saved) {
        return new SiteSampling(target, plan, samplers, saved.budget(), sampler -> sampler.resume(saved.run()));
    }

    Saved saved() {
        return new Saved(budget, run.save());
    }

    /** Runs one block. */
    void advance() {
        if (run.advance()) {
            return;
        }
        Result result = run.result();
        boolean unsettled = result.warnings().stream().anyMatch(warning -> CURABLE.contains(warning.code()));
        OptionalLong longer = unsettled ? plan.longer(budget, result) : OptionalLong.empty();
        if (longer.isEmpty()) {
            last = Optional.of(result);
            return;
        }
        byte[] saved = run.save();
        run.close();
        budget = longer.getAsLong();
        run = samplers.of(target, plan.settings(budget)).resume(saved);
    }

    boolean over() {
        return last.isPresent();
    }

    Result result() {
        return last.orElseGet(run::result);
    }

    MotifTarget target() {
        return target;
    }

    Run run() {
        return run;
    }

    @Override
    public void close() {
        run.close();
    }
}

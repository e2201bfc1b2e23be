package io.aee.motif.internal.search;

import io.aee.core.Run;
import io.aee.core.Sampler;
import io.aee.motif.internal.model.MotifTarget;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;

/** The engine's run on one motif's sites, which is made longer for as long as that is needed and allowed. */
final class Sampling implements AutoCloseable {
    /** The engine's complaints that a longer run can cure. */
    private static final Set<String> CURABLE = Set.of("too-few-draws", "replicates-disagree");

    private final MotifTarget target;
    private final RunPlan plan;
    private final Samplers samplers;
    private long budget;
    private Run run;
    private boolean over;

    private Sampling(MotifTarget target, RunPlan plan, Samplers samplers, long budget, Function<Sampler, Run> opener) {
        this.target = target;
        this.plan = plan;
        this.samplers = samplers;
        this.budget = budget;
        this.run = opener.apply(samplers.of(target, plan.settings(budget)));
    }

    static Sampling start(MotifTarget target, RunPlan plan, Samplers samplers) {
        return new Sampling(target, plan, samplers, plan.firstBudget(), Sampler::start);
    }

    static Sampling read(MotifTarget target, RunPlan plan, Samplers samplers, DataInput in) throws IOException {
        long budget = in.readLong();
        byte[] saved = new byte[in.readInt()];
        in.readFully(saved);
        return new Sampling(target, plan, samplers, budget, sampler -> sampler.resume(saved));
    }

    void write(DataOutput out) throws IOException {
        byte[] saved = run.save();
        out.writeLong(budget);
        out.writeInt(saved.length);
        out.write(saved);
    }

    /** Runs one block. */
    void advance() {
        if (run.advance()) {
            return;
        }
        OptionalLong longer = plan.longer(budget);
        over = longer.isEmpty()
                || run.result().warnings().stream().noneMatch(warning -> CURABLE.contains(warning.code()));
        if (!over) {
            byte[] saved = run.save();
            run.close();
            budget = longer.getAsLong();
            run = samplers.of(target, plan.settings(budget)).resume(saved);
        }
    }

    boolean over() {
        return over;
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

package io.aee.core.internal.ladder;

import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.internal.Scout;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** One replicate's work beside its ladder: searching for modes, studying them, and at last measuring the evidence. */
public final class AdaptationTask<S> extends Task<S> {

    private Scout<S> scout;
    private Activity job = Activity.SEARCH;
    private List<List<Point<S>>> seen = List.of();
    private long budget;
    private long limit;
    private List<Double> logWeights = new ArrayList<>();

    /** What the task does in a block. */
    public enum Activity {
        SEARCH,
        REFINE,
        WEIGH
    }

    /** Starts a replicate's scout. The parts must have a surveyor. */
    public AdaptationTask(Parts<S> parts, int replicate, RandomStream random) {
        super(parts, replicate, random, "in the survey of modes by replicate " + (replicate + 1));
        exploring();
        this.scout = parts.surveyor().orElseThrow().newScout();
    }

    /** Returns the scout. */
    public Scout<S> scout() {
        return scout;
    }

    /** Hands over states that the replicate's levels visited. */
    public void show(List<List<Point<S>>> levels) {
        seen = levels;
    }

    /** Starts a block, with so many evaluations to spend and a limit on running over. */
    public void begin(Activity job, long budget, long limit) {
        this.job = job;
        this.budget = budget;
        this.limit = limit;
        if (job == Activity.WEIGH) {
            seen = List.of();
        }
    }

    /** Ends a block, and returns log(target / approximation) at each new draw from the atlas's approximation. */
    public List<Double> end() {
        List<Double> fresh = logWeights;
        logWeights = new ArrayList<>();
        return fresh;
    }

    @Override
    public long remaining() {
        return budget;
    }

    /** Returns whether the work must be done in one piece. */
    public boolean indivisible() {
        return job != Activity.WEIGH;
    }

    @Override
    void take(long steps) {
        switch (job) {
            case SEARCH -> {
                scout.search(seen, this, budget, limit);
                seen = List.of();
            }
            case REFINE -> {
                scout.observe(seen);
                scout.refine(Objects.requireNonNull(atlas), this, budget);
                seen = List.of();
            }
            case WEIGH -> weigh(Objects.requireNonNull(atlas).approximation(), steps);
        }
        budget = indivisible() ? 0 : budget - steps;
    }

    private void weigh(Reference<S> approximation, long draws) {
        List<S> states =
                Stream.generate(() -> approximation.draw(random)).limit(draws).toList();
        for (Point<S> point : evaluateAll(states)) {
            double logTarget = point.logTarget();
            double logWeight = logTarget == Double.NEGATIVE_INFINITY
                    ? logTarget
                    : logTarget - approximation.logDensity(point.state());
            logWeights.add(Double.isFinite(logWeight) ? logWeight : Double.NEGATIVE_INFINITY);
        }
    }

    @Override
    void writeIdentity(DataOutput out) throws IOException {
        out.writeInt(replicate);
    }

    static <S> AdaptationTask<S> readIdentity(Parts<S> parts, DataInput in) throws IOException {
        return new AdaptationTask<>(parts, in.readInt(), new RandomStream(0));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        Wire.writePlugin(scout, out);
        out.writeUTF(job.name());
        Wire.writeList(seen, (level, to) -> Wire.writeList(level, parts.points()::write, to), out);
        out.writeLong(budget);
        out.writeLong(limit);
        Wire.writeList(logWeights, Wire.DOUBLE::write, out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        super.restore(in, version);
        scout = parts.surveyor().orElseThrow().newScout();
        // The warm-up of an earlier release is either over or starts afresh, so its scouts have nothing to hand on.
        if (version > 2) {
            Wire.readPlugin(scout, in);
        } else {
            Wire.skipPlugin(in);
        }
        job = Activity.valueOf(in.readUTF());
        seen = Wire.readList(from -> Wire.readList(parts.points()::read, from), in);
        budget = in.readLong();
        limit = in.readLong();
        logWeights = Wire.readList(Wire.DOUBLE::read, in);
    }
}

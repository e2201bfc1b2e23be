package io.aee.core.internal.ladder;

import io.aee.api.internal.Atlas;
import io.aee.core.internal.state.RandomStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Work that one block gives to one owner. It reads nothing that another task writes, and its outcome does not depend on
 * where it is paused, so it can run on any thread or machine.
 */
public abstract sealed class Task<S> extends EvaluationCounter<S> permits LevelChain, AdaptationTask, ExactLadder {
    final int replicate;

    /** The atlas as this task's replicate sees it. */
    @Nullable
    Atlas<S> atlas;

    private @Nullable Atlas<S> shared;

    Task(Parts<S> parts, int replicate, RandomStream random, String place) {
        super(parts, random, place);
        this.replicate = replicate;
    }

    /** Returns how many steps are left of this block's work. */
    public abstract long remaining();

    /** Takes about this many of the remaining steps: more, if they end within a batch. */
    public final void work(long steps) {
        guarded(() -> take(Math.min(steps, remaining())));
    }

    abstract void take(long steps);

    abstract void writeIdentity(DataOutput out) throws IOException;

    /** Hands over the atlas, which all tasks share and so do not save. */
    public void use(@Nullable Atlas<S> next) {
        if (next != shared) {
            shared = next;
            atlas = next == null ? null : next.forReplicate(replicate);
        }
    }

    /** Writes all that another machine needs to do this task. */
    public final void ship(DataOutput out) throws IOException {

        out.writeUTF(tag());
        writeIdentity(out);
        save(out);
        parts.writeAtlas(shared, out);
    }

    /** The kind of task in a shipment. These words are part of its format, whatever the classes are called. */
    private String tag() {
        return this instanceof LevelChain ? "LevelChain" : this instanceof ExactLadder ? "ExactLadder" : "ScoutTask";
    }

    /** Reads what {@link #ship} wrote. */
    public static <S> Task<S> receive(Parts<S> parts, DataInput in) throws IOException {
        Task<S> task = switch (in.readUTF()) {
            case "LevelChain" -> LevelChain.readIdentity(parts, in);
            case "ExactLadder" -> ExactLadder.readIdentity(parts, in);
            default -> AdaptationTask.readIdentity(parts, in);
        };
        task.restore(in);
        task.use(parts.readAtlas(in));
        return task;
    }

    /** Version 3 holds the pools of a cold chain, and version 4 its tally and weights that are not whole. */
    @Override
    public int version() {
        return 4;
    }
}

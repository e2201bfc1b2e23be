package io.aee.core.internal.schedule;

import io.aee.core.Cluster;
import io.aee.core.SamplingException;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.ladder.Task;
import io.aee.core.internal.state.Wire;
import java.util.Comparator;
import java.util.List;

/** Ships each task's state to a cluster, and takes the new state back. */
public final class ClusterScheduler implements Scheduler {
    private final Cluster cluster;

    /** Uses this cluster. */
    public ClusterScheduler(Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public boolean run(List<? extends Task<?>> tasks) {
        // A cluster starts its tasks in order, so the longest go first.
        List<? extends Task<?>> due = tasks.stream()
                .filter(task -> task.remaining() > 0)
                .sorted(Comparator.comparingLong(task -> -task.remaining()))
                .toList();
        List<byte[]> replies = cluster.run(due.stream()
                .map(task -> Wire.<Task<?>>toBytes(task, Task::ship))
                .toList());
        for (int i = 0; i < due.size(); i++) {
            Task<?> task = due.get(i);
            Wire.fromBytes(replies.get(i), in -> {
                if (!in.readBoolean()) {
                    throw RemoteFailure.read(in);
                }
                task.restore(in);
                return task;
            });
        }
        return true;
    }

    /** The other end: does one shipped task, and replies with its new state or with its failure. */
    public static <S> byte[] serve(Parts<S> parts, byte[] shipped) {
        return Wire.toBytes(Wire.fromBytes(shipped, in -> Task.receive(parts, in)), (task, out) -> {
            try {
                task.work(task.remaining());
            } catch (SamplingException e) {
                out.writeBoolean(false);
                RemoteFailure.write(e, out);
                return;
            }
            out.writeBoolean(true);
            task.save(out);
        });
    }
}

package io.aee.core.internal.schedule;

import io.aee.api.Codec;
import io.aee.api.Target;
import io.aee.core.Cluster;
import io.aee.core.internal.parallel.Outcome;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** Evaluates a batch of states on a cluster, each as a task of its own. */
final class RemoteEvaluations<S> implements Function<List<S>, List<Outcome>> {
    private final Cluster cluster;
    private final Codec<S> codec;

    RemoteEvaluations(Cluster cluster, Codec<S> codec) {
        this.cluster = cluster;
        this.codec = codec;
    }

    @Override
    public List<Outcome> apply(List<S> states) {
        List<byte[]> tasks = states.stream()
                .map(state -> Wire.toBytes(state, (own, out) -> {
                    out.writeBoolean(true);
                    codec.write(own, out);
                }))
                .toList();
        return cluster.evaluate(tasks).stream()
                .map(reply -> Wire.fromBytes(
                        reply, in -> new Outcome(in.readDouble(), Wire.readNullable(RemoteFailure::readCause, in))))
                .toList();
    }

    /** The other end: reads a state, and replies with its outcome. */
    static <S> byte[] serve(Target<S> target, DataInput in) throws IOException {
        return Wire.toBytes(Outcome.of(target::logDensity, target.codec().read(in)), (outcome, out) -> {
            out.writeDouble(outcome.logDensity());
            Wire.writeNullable(outcome.failure(), RemoteFailure::writeCause, out);
        });
    }
}

package io.aee.core.internal.summary;

import io.aee.api.Atlas;
import io.aee.api.Target;
import io.aee.core.Estimate;
import io.aee.core.Result;
import io.aee.core.internal.ledger.Batches;
import io.aee.core.internal.ledger.ReplicateLog;
import io.aee.core.internal.state.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The atlas's modes with the weights that the cold chains gave them, heaviest first. */
final class Modes<S> {
    /** A mode that no draw visited is still listed if the survey puts this much mass there. */
    private static final double WORTH_LISTING = 1e-3;

    private final @Nullable Atlas<S> atlas;
    private final List<Summary> listed = new ArrayList<>();
    private int[] places = new int[0];

    /** One mode; {@code expected} is the survey's estimate of its weight. */
    record Summary(
            int index,
            List<Double> location,
            Estimate weight,
            List<Double> weightByReplicate,
            int foundBy,
            double expected)
            implements Result.Mode {}

    Modes(Target<S> target, List<ReplicateLog<S>> logs, @Nullable Atlas<S> atlas) {
        this.atlas = atlas;
        List<Batches> replicates = logs.stream().map(ReplicateLog::modes).toList();
        if (atlas == null || replicates.get(0).all().isEmpty()) {
            return;
        }
        List<Moments> totals =
                replicates.stream().map(batches -> Moments.pool(batches.all())).toList();
        for (int i = 0; i < atlas.modes().size(); i++) {
            int index = i;
            Atlas.Mode<S> mode = atlas.modes().get(i);
            Estimate share = Intervals.of(replicates, batch -> batch.mean(index));
            if (share.value() > 0 || mode.weight() > WORTH_LISTING) {
                listed.add(new Summary(
                        index,
                        Arrays.stream(target.values(mode.peak())).boxed().toList(),
                        new Estimate(
                                share.value(),
                                Math.max(0, share.low() / (1 + 2 * atlas.unseenMass())),
                                Math.min(1, share.high())),
                        totals.stream().map(total -> total.mean(index)).toList(),
                        mode.foundBy(),
                        mode.weight()));
            }
        }
        listed.sort(Comparator.comparingDouble(mode -> -mode.weight().value()));
        places = new int[atlas.modes().size()];
        Arrays.fill(places, -1);
        for (int place = 0; place < listed.size(); place++) {
            places[listed.get(place).index()] = place;
        }
    }

    List<Summary> listed() {
        return listed;
    }

    /** Returns the place in the list of the mode that a state belongs to, or -1. */
    int placeOf(S state) {
        int index = atlas == null ? -1 : atlas.modeOf(state);
        return index < 0 ? -1 : places[index];
    }
}

package io.aee.core.internal.summary;

import io.aee.api.Target;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.BasinShares;
import io.aee.core.Estimate;
import io.aee.core.internal.recorders.Batches;
import io.aee.core.internal.recorders.ReplicateRecorder;
import io.aee.core.internal.state.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The atlas's modes with the weights that the cold chains gave them, heaviest first. */
final class Modes<S> {
    /**
     * A mode is listed if its weight is a standard error above zero and over three draws' worth, or if the draws or the survey put this much there.
     */
    private static final double WORTH_LISTING = 1e-3;

    /**
     * What never happened in n independent trials has a chance below this over n, with 95% confidence (Hanley and
     * Lippman-Hand 1983).
     */
    private static final double RULE_OF_THREE = 3;

    /** The unseen mass is itself a rough estimate, so the intervals allow for this multiple of it. */
    private static final int UNSEEN_MARGIN = 2;

    private final List<Listed> listed = new ArrayList<>();
    private int[] places = new int[0];

    /** One mode; {@code expected} is the survey's estimate of its weight, and the two indices are the atlas's. */
    record Listed(
            int index,
            List<Double> location,
            Estimate weight,
            List<Double> weightByReplicate,
            int foundBy,
            double expected,
            int relabelOf,
            double misplaced) {}

    /** A mode's weight as a linear function of the shares of the draws that the atlas gives to each mode. */
    private record Weighing(Map<Integer, Double> shares, double doubt, int relabelOf) {
        double of(Moments batch) {
            double sum = 0;
            for (Map.Entry<Integer, Double> share : shares.entrySet()) {
                sum += share.getValue() * batch.mean(share.getKey());
            }
            return sum;
        }
    }

    /** Weighs the modes, given the share of the mass that all replicates may have missed. */
    Modes(Target<S> target, List<ReplicateRecorder<S>> recorders, @Nullable Atlas<S> atlas, double unseenMass) {
        List<Batches> replicates =
                recorders.stream().map(ReplicateRecorder::modes).toList();
        if (atlas == null || replicates.get(0).all().isEmpty()) {
            return;
        }
        List<Moments> totals =
                replicates.stream().map(batches -> Moments.pool(batches.all())).toList();
        double draws = totals.stream().mapToDouble(Moments::count).sum();
        Moments all = Moments.pool(totals);
        List<BasinShares> basins =
                IntStream.range(0, atlas.modes().size()).mapToObj(atlas::basin).toList();
        List<Weighing> weighings = weighings(basins);
        for (int i = 0; i < weighings.size(); i++) {
            Weighing weighing = weighings.get(i);
            Atlas.Mode<S> mode = atlas.modes().get(i);
            Estimate share = Intervals.of(replicates, weighing::of);
            double half = Math.hypot(share.halfWidth(), weighing.doubt());
            half = weighings.size() == 1 ? half : Math.max(half, RULE_OF_THREE / draws);
            if (share.value() > Math.max(half / 2, RULE_OF_THREE / draws)
                    || Math.max(share.value(), mode.weight()) > WORTH_LISTING) {
                double value = Math.min(1, share.value());
                listed.add(new Listed(
                        i,
                        location(target, mode.peak()),
                        new Estimate(
                                value,
                                Math.max(0, (value - half) / (1 + UNSEEN_MARGIN * unseenMass)),
                                Math.min(1, value + half)),
                        totals.stream().map(weighing::of).toList(),
                        mode.foundBy(),
                        mode.weight(),
                        weighing.relabelOf(),
                        misplaced(i, basins.get(i), all)));
            }
        }
        listed.sort(Comparator.comparingDouble(mode -> -mode.weight().value()));
        places = new int[atlas.modes().size()];
        Arrays.fill(places, -1);
        for (int place = 0; place < listed.size(); place++) {
            places[listed.get(place).index()] = place;
        }
    }

    /**
     * The share of a mode's draws that ascend elsewhere, or of those that ascend to it that are another's, if larger.
     */
    private static double misplaced(int mode, BasinShares basin, Moments visits) {
        double either = Math.max(visits.mean(mode), new Weighing(basin.shares(), 0, mode).of(visits));
        return either > 0 ? Math.max(0, 1 - basin.shares().getOrDefault(mode, 0.0) * visits.mean(mode) / either) : 0;
    }

    private static <S> List<Double> location(Target<S> target, S peak) {
        double[] values = target.values(peak);
        return IntStream.range(0, values.length)
                .mapToObj(i -> target.isSimulated(i) ? Double.NaN : values[i])
                .toList();
    }

    /** Modes that are relabellings of each other get the mean of their weights. */
    private static List<Weighing> weighings(List<BasinShares> basins) {
        Map<Integer, Weighing> byFirst = new HashMap<>();
        basins.stream().collect(Collectors.groupingBy(BasinShares::relabelOf)).forEach((first, alike) -> {
            Map<Integer, Double> shares = new TreeMap<>();
            double squares = 0;
            for (BasinShares basin : alike) {
                basin.shares().forEach((from, share) -> shares.merge(from, share / alike.size(), Double::sum));
                squares += basin.doubt() * basin.doubt();
            }
            byFirst.put(first, new Weighing(shares, Math.sqrt(squares) / alike.size(), first));
        });
        return basins.stream()
                .map(basin -> Objects.requireNonNull(byFirst.get(basin.relabelOf())))
                .toList();
    }

    List<Listed> listed() {
        return listed;
    }

    /** Returns the number of modes that are not listed. */
    int massless() {
        return places.length - listed.size();
    }

    /** Returns the place in the list of the atlas's mode with this index, or -1. */
    int placeOf(int index) {
        return index < 0 ? -1 : places[index];
    }
}

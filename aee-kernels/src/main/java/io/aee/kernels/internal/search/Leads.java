package io.aee.kernels.internal.search;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Spots that may be worth climbing from. A climb is dear and a look at a spot is cheap, so the best leads are those
 * that lie higher than the known summits explain.
 */
final class Leads implements Stateful {
    /** How many of the best leads by each measure are kept for later. */
    private static final int KEPT = 16;

    private final List<Lead> leads = new ArrayList<>();

    /** The ways to pick a lead, which take turns. */
    enum Pick {
        /** Sees a narrow mode from far off if the known ones have light tails, and is misled if they do not. */
        BY_LIGHT_TAILS,
        /** Is not misled by tails, but sees a mode only from near by. */
        BY_HEAVY_TAILS,
        /** Assumes nothing. */
        AT_RANDOM
    }

    private static final class Lead {
        final Spot spot;
        /** The share of the fall from the nearest Gaussian summit that did not happen. */
        double light = Double.POSITIVE_INFINITY;
        /** The height above the highest Student tail. */
        double heavy = Double.POSITIVE_INFINITY;

        Lead(Spot spot) {
            this.spot = spot;
        }

        void explainBy(Hill.Summit summit) {
            double distance = summit.shape().distance(spot.point());
            double drop = summit.height() - spot.height();
            double size = spot.point().length + 1;
            light = Math.min(light, (distance / 2 - drop) / (distance / 2 + size));
            heavy = Math.min(heavy, size / 2 * Math.log(1 + distance / size) - drop);
        }

        double score(Pick pick) {
            return pick == Pick.BY_LIGHT_TAILS ? light : heavy;
        }
    }

    void add(Spot spot, List<Hill.Summit> known) {
        if (spot.inside()) {
            Lead lead = new Lead(spot);
            known.forEach(lead::explainBy);
            leads.add(lead);
        }
    }

    void explainBy(Hill.Summit summit) {
        leads.forEach(lead -> lead.explainBy(summit));
    }

    boolean isEmpty() {
        return leads.isEmpty();
    }

    /** Removes and returns a lead. */
    Spot take(Pick pick, RandomGenerator random) {
        int best = pick == Pick.AT_RANDOM ? random.nextInt(leads.size()) : 0;
        for (int i = 1; pick != Pick.AT_RANDOM && i < leads.size(); i++) {
            best = leads.get(i).score(pick) > leads.get(best).score(pick) ? i : best;
        }
        return leads.remove(best).spot;
    }

    /** Keeps only the best. */
    void prune() {
        List<Lead> kept = new ArrayList<>();
        for (Pick pick : List.of(Pick.BY_LIGHT_TAILS, Pick.BY_HEAVY_TAILS)) {
            leads.sort(Comparator.comparingDouble(lead -> -lead.score(pick)));
            List<Lead> best = leads.subList(0, Math.min(KEPT, leads.size()));
            kept.addAll(best);
            best.clear();
        }
        leads.clear();
        leads.addAll(kept);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(leads.size());
        for (Lead lead : leads) {
            lead.spot.write(out);
            out.writeDouble(lead.light);
            out.writeDouble(lead.heavy);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            Lead lead = new Lead(Spot.read(in));
            lead.light = in.readDouble();
            lead.heavy = in.readDouble();
            leads.add(lead);
        }
    }
}

package io.aee.kernels.internal.search;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Spots that may be worth climbing from. A climb is dear and a look at a spot is cheap, so the best leads are those
 * that lie higher than any known summit's {@link Forecast} explains.
 */
final class Leads implements Stateful {
    /** How many of the best leads under each guess are kept for later. */
    private static final int KEPT = 12;

    private final Domain domain;
    private final List<Lead> leads = new ArrayList<>();

    private final class Lead {
        final Spot spot;
        final double[] surprises;
        final double[] state;
        final double logJacobian;

        Lead(Spot spot, double[] surprises) {
            this.spot = spot;
            this.surprises = surprises;
            this.state = domain.fromFree(spot.point());
            this.logJacobian = domain.logJacobian(state);
        }

        double explainBy(Forecast forecast, double nearest) {
            return forecast.explain(spot, state, logJacobian, surprises, nearest);
        }
    }

    Leads(Domain domain) {
        this.domain = domain;
    }

    void add(Spot spot, List<Forecast> forecasts) {
        if (spot.inside()) {
            double[] surprises = new double[Forecast.GUESSES];
            Arrays.fill(surprises, Double.POSITIVE_INFINITY);
            Lead lead = new Lead(spot, surprises);
            double nearest = Double.POSITIVE_INFINITY;
            for (Forecast forecast : forecasts) {
                nearest = lead.explainBy(forecast, nearest);
            }
            leads.add(lead);
        }
    }

    void explainBy(Forecast forecast) {
        leads.forEach(lead -> lead.explainBy(forecast, Double.POSITIVE_INFINITY));
    }

    boolean isEmpty() {
        return leads.isEmpty();
    }

    /** Removes and returns a lead. The guesses take turns with a random pick, which assumes nothing. */
    Spot take(long turn, RandomGenerator random) {
        int guess = (int) (turn % (Forecast.GUESSES + 1));
        return leads.remove(guess == Forecast.GUESSES ? random.nextInt(leads.size()) : best(guess)).spot;
    }

    private int best(int guess) {
        int best = 0;
        for (int i = 1; i < leads.size(); i++) {
            best = leads.get(i).surprises[guess] > leads.get(best).surprises[guess] ? i : best;
        }
        return best;
    }

    /** Keeps only the best. */
    void prune() {
        List<Lead> kept = new ArrayList<>();
        while (kept.size() < KEPT * Forecast.GUESSES && !leads.isEmpty()) {
            kept.add(leads.remove(best(kept.size() % Forecast.GUESSES)));
        }
        leads.clear();
        leads.addAll(kept);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(leads.size());
        for (Lead lead : leads) {
            lead.spot.write(out);
            Codec.DOUBLES.write(lead.surprises, out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            leads.add(new Lead(Spot.read(in), Codec.DOUBLES.read(in)));
        }
    }
}

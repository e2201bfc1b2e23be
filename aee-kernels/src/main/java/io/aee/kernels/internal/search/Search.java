package io.aee.kernels.internal.search;

import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Scout;
import io.aee.api.Stateful;
import io.aee.kernels.internal.mixture.Axes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One replicate's search for modes: it climbs from its ladder's states, and from probes of its own. */
public final class Search implements Stateful {
    /** The share of the budget that goes to probes. It grows while climbs find nothing new. */
    private static final double LEAST_PROBING = 0.2;

    private static final double MOST_PROBING = 0.85;
    /** The fruitless climbs after which it is half way there. */
    private static final double PATIENCE = 15;

    private static final int HAUNTS = 200;
    private static final int HAUNTS_A_BLOCK = 8;

    /** The most arithmetic, for each evaluation of the budget, that goes into looking at the ladder's states. */
    private static final double LOOKING = 4000;

    /** The search is still finding if this share of the mass turned up in its last third. */
    private static final double LATE_MASS = 0.02;

    private final Domain domain;
    private final Hills hills;
    private final Leads leads;
    private final List<Spot> haunts = new ArrayList<>();
    private long credit;
    private long spent;
    private long effort;
    private long climbs;
    private long fruitless;

    /** Starts a search. */
    public Search(Domain domain) {
        this.domain = domain;
        this.leads = new Leads(domain);
        this.hills = new Hills(Axes.of(domain));
    }

    /** Does what {@link Scout#search} describes. */
    public void advance(List<List<Point<double[]>>> seen, Evaluator<double[]> evaluator, long budget, long limit) {
        credit += budget;
        effort += budget;
        List<Hill.Summit> known =
                hills.all().stream().flatMap(hill -> hill.summits().stream()).toList();
        List<Forecast> forecasts =
                known.stream().map(summit -> new Forecast(domain, summit)).toList();
        double looks = LOOKING * budget / (Math.max(1, known.size()) * (20 + Math.pow(domain.freeDimension(), 2)));
        for (List<Point<double[]>> level : seen) {
            spots(level, looks / seen.size()).forEach(spot -> leads.add(spot, forecasts));
        }
        if (!seen.isEmpty()) {
            haunts.addAll(spots(seen.get(0), HAUNTS_A_BLOCK));

            haunts.subList(0, Math.max(0, haunts.size() - HAUNTS)).clear();
        }
        Landscape land = new Landscape(domain, evaluator, limit);
        double probing = LEAST_PROBING + (MOST_PROBING - LEAST_PROBING) * fruitless / (fruitless + PATIENCE);
        for (long probe = (long) Math.min(probing * budget, looks); probe > 0 && !known.isEmpty(); probe--) {
            leads.add(land.at(Probes.near(known, land.random())), forecasts);
        }
        while (credit > limit - land.left() && land.left() > 0 && !leads.isEmpty()) {
            // The first climb is from the start, which the user may have chosen well.
            Spot start = climbs == 0 && !haunts.isEmpty() ? haunts.get(0) : leads.take(climbs, land.random());
            Optional<Hill> hill = hills.climb(land, start, summit -> leads.explainBy(new Forecast(domain, summit)));
            climbs++;
            fruitless = hill.isPresent() && hill.get().foundBy() == 0 ? 0 : fruitless + 1;
            hill.ifPresent(found -> found.credit(0, (double) (spent + limit - land.left())));
        }
        credit -= limit - land.left();
        spent += limit - land.left();
        leads.prune();
    }

    /** Returns about so many of a level's states, without repeats. */
    private List<Spot> spots(List<Point<double[]>> level, double most) {
        List<Spot> spots = new ArrayList<>();
        int stride = (int) Math.max(1, level.size() / Math.max(1, most));
        double[] previous = {};
        for (int i = 0; i < level.size(); i += stride) {
            double[] state = level.get(i).state();
            if (!Arrays.equals(state, previous) && domain.contains(state)) {
                spots.add(new Spot(domain.toFree(state), level.get(i).logTarget() + domain.logJacobian(state)));
            }
            previous = state;
        }
        return spots;
    }

    /** Returns where the cold level has lately been. */
    public List<Spot> haunts() {
        return haunts.subList(haunts.size() / 2, haunts.size());
    }

    /** Returns whether modes that matter turned up late. */
    public boolean stillFinding() {
        double[] shares = hills.shares();
        return shares.length == 0
                || IntStream.range(0, shares.length)
                                .filter(i -> time(hills.all().get(i)) > 2.0 / 3)
                                .mapToDouble(i -> shares[i])
                                .sum()
                        > LATE_MASS;
    }

    /** Returns the hills found. */
    public List<Hill> found() {
        return hills.all();
    }

    /** Returns how far through this search one of its hills turned up, from 0 to 1. */
    public double time(Hill hill) {
        return hill.foundAt() / (double) Math.max(spent, effort);
    }

    /** Returns the evaluations that the search was given. */
    public long effort() {
        return effort;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        hills.save(out);
        leads.save(out);
        out.writeInt(haunts.size());
        for (Spot haunt : haunts) {
            haunt.write(out);
        }
        for (long count : new long[] {credit, spent, effort, climbs, fruitless}) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        hills.restore(in);
        leads.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            haunts.add(Spot.read(in));
        }
        credit = in.readLong();
        spent = in.readLong();
        effort = in.readLong();
        climbs = in.readLong();
        fruitless = in.readLong();
    }
}

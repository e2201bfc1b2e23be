package io.aee.kernels.internal.search;

import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Scout;
import io.aee.api.Stateful;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Ellipsoid;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One replicate's search for modes: it climbs from its ladder's states, and from probes of its own. */
public final class Search implements Stateful {
    /** The share of the budget that goes to probes. */
    private static final double PROBING = 0.3;

    /** Probes lie up to this many times further from a summit than its own states do. */
    private static final double FURTHEST = 1000;

    /** The most arithmetic, for each evaluation of the budget, that goes into looking at the ladder's states. */
    private static final double LOOKING = 4000;

    /** The search is still finding if this share of the mass turned up in its last third. */
    private static final double LATE_MASS = 0.02;

    private final Domain domain;
    private final Hills hills;
    private final Leads leads = new Leads();
    private long credit;
    private long spent;
    private long effort;
    private long climbs;

    /** Starts a search. */
    public Search(Domain domain) {
        this.domain = domain;
        this.hills = new Hills(Axes.of(domain));
    }

    /** Does what {@link Scout#search} describes. */
    public void advance(List<Point<double[]>> seen, Evaluator<double[]> evaluator, long budget, long limit) {
        credit += budget;
        effort += budget;
        List<Hill.Summit> known =
                hills.all().stream().flatMap(hill -> hill.summits().stream()).toList();
        double price = Math.max(1, known.size()) * (20 + Math.pow(domain.freeDimension(), 2));
        int stride = (int) Math.max(1, seen.size() * price / (LOOKING * budget));
        double[] previous = {};
        for (int i = 0; i < seen.size(); i += stride) {
            double[] state = seen.get(i).state();
            if (!Arrays.equals(state, previous) && domain.contains(state)) {
                leads.add(new Spot(domain.toFree(state), seen.get(i).logTarget() + domain.logJacobian(state)), known);
            }
            previous = state;
        }
        Landscape land = new Landscape(domain, evaluator, limit);
        for (long probe = (long) Math.min(PROBING * budget, LOOKING * budget / price);
                probe > 0 && !known.isEmpty();
                probe--) {
            leads.add(land.at(probe(known, land.random())), known);
        }
        while (credit > limit - land.left() && land.left() > 0 && !leads.isEmpty()) {
            Leads.Pick pick = hills.all().isEmpty() ? Leads.Pick.AT_RANDOM : Leads.Pick.values()[(int) (climbs++ % 3)];
            hills.climb(land, leads.take(pick, land.random()), leads::explainBy)
                    .ifPresent(hill -> hill.credit(0, (double) (spent + limit - land.left())));
        }
        credit -= limit - land.left();
        spent += limit - land.left();
        leads.prune();
    }

    /** Mostly a draw around a summit at some scale, which heavy tails cannot lead astray; else a guess by symmetry. */
    private static double[] probe(List<Hill.Summit> known, RandomGenerator random) {
        Ellipsoid shape = known.get(random.nextInt(known.size())).shape();
        double[] point = shape.centre().clone();
        double[] second = known.get(random.nextInt(known.size())).shape().centre();
        double[] third = known.get(random.nextInt(known.size())).shape().centre();
        int kind = random.nextInt(known.size() < 3 ? 40 : 8);
        double scale = kind < 2 ? 0.3 : 2 * Math.pow(FURTHEST / 2, Math.pow(random.nextDouble(), 1.5));
        for (int i = 0; i < point.length && kind < 2; i++) {
            // The corners of a box, or of a parallelogram, that known summits span.
            point[i] = kind == 0 ? (random.nextBoolean() ? point[i] : second[i]) : point[i] + second[i] - third[i];
        }
        double[] noise = new double[point.length];
        Arrays.setAll(noise, i -> random.nextGaussian());
        return Axes.along(point, scale, shape.stretch(noise));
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
        for (long count : new long[] {credit, spent, effort, climbs}) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        hills.restore(in);
        leads.restore(in);
        credit = in.readLong();
        spent = in.readLong();
        effort = in.readLong();
        climbs = in.readLong();
    }
}

package io.aee.mixture.internal.search;

import io.aee.api.internal.SearchCount;
import io.aee.kernels.internal.Matrices;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What the replicates' searches have found between them, pooled without evaluations, and whether that is enough. The
 * relabellings of a peak count as one mode, and so do all the places on the way down funnels.
 */
public final class Census {
    /** With fewer ascents than this a search is not to be trusted. */
    public static final int FEWEST_ASCENTS = 8;

    /** Late or lone finds say that more may be missing if their shares of the mass have this root sum of squares. */
    public static final double NOTABLE_MASS = 0.01;

    /** A find after this share of the search makes the run unreliable, and one after the second prolongs the search. */
    public static final double LATE = 0.75;

    private static final double RECENT = 0.6;

    /** A search makes at least the first number of ascents, and the second unless they are dear. */
    public static final int LEAST_ASCENTS = 24;

    public static final int USUAL_ASCENTS = 300;

    /** Where ascents are cheap the search still takes this many evaluations for each dimension, for its probes' sake. */
    private static final int LEAST_EFFORT = 1200;

    /** Without a reference, probes must also find the scale. They get this many for each dimension, up to the second number. */
    private static final int LEAST_UNSCALED = 4000;

    private static final int MOST_UNSCALED = 17_000;

    /** And they get this many times d³, since a mode with steep sides is the harder to hit, the more dimensions there are. */
    private static final int UNSCALED_A_CUBE = 20;

    /** Beyond this dimension no affordable number of probes hits such a mode. */
    private static final int MOST_PROBED = 20;

    /** The usual ascents may take this many evaluations times d², besides the least effort. */
    private static final int USUAL_EFFORT = 100;

    /** They may take this many times more without a reference, where only some of the starts have the right scale. */
    private static final int UNSCALED = 5;

    /** Where such a target has shown several modes it may well have more, and gets this many times the usual effort. */
    private static final int SEVERAL = 2;

    /** While the finds leave doubt, the search goes on up to this many times its usual effort. */
    private static final int MOST_PROLONGED = 25;

    /** The search goes on while more than this share of the ascents lead to a new mode, and is in doubt at the second. */
    private static final double MOST_UNSEEN = 0.1;

    private static final double DOUBTFUL_UNSEEN = 0.5;

    /** A mode is well established by this many hits, or this many replicates. */
    private static final int ENOUGH_HITS = 3;

    /** Two ascents reach the same log density to within this, if their peaks are relabellings of each other. */
    private static final double SAME_HEIGHT = Bfgs.SETTLED;

    private final List<ModeSearch> searches;
    private final List<Pooled> modes = new ArrayList<>();
    private final long ascents;
    private final long effort;

    /** One mode, with what all the replicates know of it. */
    private static final class Pooled {
        final FoundMode first;
        final BitSet finders = new BitSet();
        double logMass = Double.NEGATIVE_INFINITY;
        double foundAt = Double.POSITIVE_INFINITY;
        Hits hits = Hits.NONE;

        Pooled(FoundMode first) {
            this.first = first;
        }
    }

    /** Pools some searches of one target. Their ascents are numbered as if they had taken turns. */
    public Census(List<ModeSearch> searches) {
        this.searches = searches;
        long[] made = searches.stream().mapToLong(ModeSearch::ascents).toArray();
        this.ascents = Arrays.stream(made).sum();
        this.effort = searches.stream().mapToLong(ModeSearch::effort).sum();
        boolean labelled =
                searches.stream().anyMatch(search -> !search.symmetries().all().isEmpty());
        for (int replicate = 0; replicate < searches.size(); replicate++) {
            ModeSearch search = searches.get(replicate);
            for (FoundMode mode : search.modes().all()) {
                Pooled pooled = pooled(mode, labelled);
                pooled.finders.set(replicate);
                pooled.logMass = Math.max(pooled.logMass, mode.logMass());
                pooled.foundAt = Math.min(pooled.foundAt, search.time(mode));
                pooled.hits = pooled.hits.and(mode.hits.inTurns(replicate, made));
            }
        }
    }

    private Pooled pooled(FoundMode mode, boolean labelled) {
        for (Pooled known : modes) {
            if (same(known.first, mode, labelled)) {
                return known;
            }
        }
        modes.add(new Pooled(mode));
        return modes.get(modes.size() - 1);
    }

    /** On a ridge or a plateau no two searches find the same maxima, so there a level log density must do. */
    private static boolean same(FoundMode a, FoundMode b, boolean labelled) {
        if (a.kind() != FoundMode.Type.PEAK || b.kind() != FoundMode.Type.PEAK) {
            return a.kind() != FoundMode.Type.PEAK && b.kind() != FoundMode.Type.PEAK;
        }
        double gap = Math.abs(a.top().logDensity() - b.top().logDensity());
        return (labelled && gap < SAME_HEIGHT && Math.abs(a.logMass() - b.logMass()) < Ridge.DIP)
                || (gap < Ridge.DIP
                        && (a.maxima().size() + b.maxima().size() > 2
                                || KnownBasins.inBulk(a.top(), b.top().point())))
                || a.captures(b.top().point())
                || b.captures(a.top().point());
    }

    /** Returns the count of the independent ascents. */
    public SearchCount count() {
        return Hits.count(
                ascents,
                searches.stream().mapToLong(ModeSearch::strays).sum(),
                modes.stream().map(mode -> mode.hits).toList());
    }

    /** Returns whether ending the search now would leave the run unreliable. */
    public boolean inDoubt() {
        return modes.isEmpty()
                || ascents < FEWEST_ASCENTS
                || count().unseen() > DOUBTFUL_UNSEEN
                || notable(mode -> mode.foundAt > LATE || mode.finders.cardinality() < Math.min(2, searches.size()));
    }

    /** Returns whether the search should go on. */
    public boolean stillFinding() {
        long size = searches.get(0).dimension();
        boolean unscaled = !searches.get(0).hasReference();
        long least = Math.max(LEAST_EFFORT * size, unscaled ? leastUnscaled(size) : 0);
        long usual = LEAST_EFFORT * size
                + (size > Matrices.LARGE ? 0 : USUAL_EFFORT * size * size * (unscaled ? UNSCALED : 1));
        if (effort > MOST_PROLONGED * usual && ascents > 2 * LEAST_ASCENTS) {
            return false;
        }
        return ascents < LEAST_ASCENTS
                || effort < least
                || (ascents < USUAL_ASCENTS && effort < usual)
                || (unscaled && several() && effort < SEVERAL * usual)
                || inDoubt()
                || searches.stream().anyMatch(ModeSearch::relabelling)
                || count().unseen() > MOST_UNSEEN
                || notable(mode -> mode.foundAt > RECENT
                        || (mode.hits.count() < ENOUGH_HITS
                                && mode.finders.cardinality() < Math.min(ENOUGH_HITS, searches.size())));
    }

    private static long leastUnscaled(long size) {
        long probed = Math.min(size, MOST_PROBED);
        long byVolume = size > Matrices.LARGE ? 0 : UNSCALED_A_CUBE * probed * probed * probed;
        return Math.max(byVolume, Math.min(LEAST_UNSCALED * size, MOST_UNSCALED));
    }

    private boolean several() {
        return Arrays.stream(shares()).filter(share -> share > NOTABLE_MASS).count() > 1;
    }

    private double[] shares() {
        return CategoricalSampler.shares(
                modes.stream().mapToDouble(mode -> mode.logMass).toArray());
    }

    /** Returns whether the peaks that pass a test hold a notable share of the mass. */
    private boolean notable(Predicate<Pooled> test) {
        double[] shares = shares();
        return IntStream.range(0, shares.length)
                        .filter(k -> modes.get(k).first.kind() == FoundMode.Type.PEAK && test.test(modes.get(k)))
                        .mapToDouble(k -> shares[k] * shares[k])
                        .sum()
                > NOTABLE_MASS * NOTABLE_MASS;
    }
}

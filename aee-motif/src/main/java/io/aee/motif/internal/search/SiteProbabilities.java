package io.aee.motif.internal.search;

import io.aee.motif.internal.discovery.Guess;
import io.aee.motif.internal.discovery.Tally;
import io.aee.motif.internal.model.Models;
import io.aee.motif.internal.model.MotifModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** For each window, the probability that it is a site of one motif, on each strand. */
final class SiteProbabilities {
    private static final int FEWEST_SHOWN = 2;
    private static final double FAINTEST_SHOWN = 5e-4;

    private final MotifModel model;
    private final float[] forward;
    private final float[] reverse;

    SiteProbabilities(MotifModel model) {
        this.model = model;
        this.forward = new float[model.dna().sequences().positions()];
        this.reverse = new float[forward.length];
    }

    /** Returns the probabilities that take a guess's matrix and rate as true. */
    static SiteProbabilities given(Guess guess, Models models) {
        SiteProbabilities sites = new SiteProbabilities(guess.model(models));
        guess.visitSites(models, (start, reverse, probability) -> {
            sites.add(start, true, probability * reverse);
            sites.add(start, false, probability * (1 - reverse));
        });
        return sites;
    }

    /** Returns these probabilities where this model has a window, and those of {@code other} in the stretches it masks. */
    SiteProbabilities filledFrom(SiteProbabilities other) {
        SiteProbabilities both = new SiteProbabilities(other.model);
        for (int at = 0; at < forward.length; at++) {
            SiteProbabilities source = model.dna().sequences().fits(at, model.width()) ? this : other;
            both.forward[at] = source.forward[at];
            both.reverse[at] = source.reverse[at];
        }
        return both;
    }

    void add(int start, boolean onReverse, double probability) {
        (onReverse ? reverse : forward)[start] += (float) probability;
    }

    /** Returns the expected counts of the sites' bases. */
    Guess mean() {
        Tally tally = new Tally(model.dna(), model.width(), 0);
        for (int at = 0; at < forward.length; at++) {
            if (forward[at] > 0) {
                tally.add(at, false, forward[at]);
            }
            if (reverse[at] > 0) {
                tally.add(at, true, reverse[at]);
            }
        }
        return new Guess(tally.counts(), tally.sites(), model.priors().matrix().palindrome());
    }

    /**
     * Returns the sites with a probability above one half. Placements whose hearts lie within a quarter width of the
     * likeliest's count as the same site: they overlap, so their probabilities add up. The heart, where the information is,
     * matters and not the start, since a palindrome with a blank flank fits a site on either strand at different starts.
     */
    List<Site> probableSites() {
        return sitesAbove(0.5);
    }

    /** Returns the probable sites or, if there are hardly any, the few likeliest. */
    List<Site> likeliestSites() {
        List<Site> probable = probableSites();
        return probable.size() >= FEWEST_SHOWN
                ? probable
                : sitesAbove(FAINTEST_SHOWN).stream()
                        .sorted(Comparator.comparingDouble(site -> -site.probability()))
                        .limit(FEWEST_SHOWN)
                        .sorted(Comparator.comparingInt(Site::start))
                        .toList();
    }

    private List<Site> sitesAbove(double least) {
        int width = model.width();
        int reach = (width - 1) / 4;
        int heart = mean().counts().centreOfInformation();
        int turned = width - 1 - heart;
        List<Integer> peaks = IntStream.range(0, forward.length)
                .filter(at -> 2 * (2 * reach + 1) * at(at) > least)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -at(at)))
                .toList();
        BitSet taken = new BitSet();
        // Sites that use the same chance, as all in a sequence do under zoops, share their next start.
        Set<Integer> nextStarts = new HashSet<>();
        List<Site> sites = new ArrayList<>();
        for (int peak : peaks) {
            boolean onReverse = reverse[peak] > forward[peak];
            int centre = peak + (onReverse ? turned : heart);
            // A palindrome of even width has two middle columns, so the other strand's heart may be one further off.
            int slack = reach + 1;
            double probability = at(peak);
            for (int at = Math.max(0, peak - width + 1); at < Math.min(forward.length, peak + width); at++) {
                if (at != peak) {
                    probability += Math.abs(at + heart - centre) <= (onReverse ? slack : reach) ? forward[at] : 0;
                    probability += Math.abs(at + turned - centre) <= (onReverse ? reach : slack) ? reverse[at] : 0;
                }
            }
            if (probability > least
                    && !taken.get(peak)
                    && !taken.get(peak + width - 1)
                    && nextStarts.add(model.layout().nextStart(peak))) {
                taken.set(peak, peak + width);
                sites.add(new Site(peak, onReverse, Math.min(1, probability)));
            }
        }
        sites.sort(Comparator.comparingInt(Site::start));
        return sites;
    }

    /** Returns each position's probability of lying in a site. */
    double[] coverage() {
        double[] coverage = new double[forward.length];
        for (int start = 0; start < forward.length; start++) {
            for (int at = start; at(start) > 0 && at < start + model.width(); at++) {
                coverage[at] += at(start);
            }
        }
        return coverage;
    }

    private double at(int start) {
        return forward[start] + reverse[start];
    }
}

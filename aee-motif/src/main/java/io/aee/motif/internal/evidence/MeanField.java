package io.aee.motif.internal.evidence;

import io.aee.api.Reference;
import io.aee.motif.internal.model.Layout;
import io.aee.motif.internal.model.MatrixOdds;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.Odds;
import io.aee.motif.internal.model.Rate;
import io.aee.motif.internal.model.Sites;
import io.aee.motif.internal.model.Windows;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The distribution of sites given a matrix and a rate, which is the variational approximation of their posterior. It is
 * kept to the windows that are not negligible, and given heavier tails so that a ladder can be tempered towards it.
 */
final class MeanField implements Reference<Sites> {
    /** No site gets longer odds than these. A matrix is too sure of the sites that it was fitted to. */
    private static final double LONGEST_ODDS = 20;

    /** Each strand keeps this share of a window's weight, so that both have a positive density. */
    private static final double LEAST_STRAND_SHARE = 0.002;

    private final MotifModel model;
    private final int[] starts;

    /** For each window, the weight of a site there over that of none. */
    private final double[] weights;

    private final double[] reverseShares;
    private final Windows windows;
    private final double logOfNoSite;

    MeanField(MotifModel model, double[] matrix, Rate rate) {
        Layout layout = model.layout();
        Odds fitted = new MatrixOdds(model.dna(), matrix, 1);
        IntStream.Builder listed = IntStream.builder();
        layout.expect(fitted, rate, (start, probability) -> listed.add(start));
        this.model = model;
        this.starts = listed.build().toArray();
        this.weights = new double[starts.length];
        this.reverseShares = new double[starts.length];
        double[] odds = new double[starts.length];
        double least = model.dna().bothStrands() ? LEAST_STRAND_SHARE : 0;
        for (int i = 0; i < starts.length; i++) {
            int start = starts[i];
            double prior = layout.placement(start) * rate.take() / Math.pow(rate.decline(), layout.trialsUsed(start));
            weights[i] = 1 / (1 / (prior * fitted.at(start)) + 1 / LONGEST_ODDS);
            odds[i] = weights[i] / prior;
            reverseShares[i] = least + (1 - 2 * least) * fitted.reverseShare(start);
        }
        this.windows = new Windows(layout, starts, new ListedOdds(starts, odds, reverseShares), rate, start -> 1);
        this.logOfNoSite = layout.trials() * Math.log(rate.decline()) - windows.expect((start, probability) -> {});
    }

    /** Returns whether a site may start here. */
    boolean lists(int start) {
        return Arrays.binarySearch(starts, start) >= 0;
    }

    /** Returns the distribution over the listed windows. */
    Windows windows() {
        return windows;
    }

    @Override
    public Sites draw(RandomGenerator random) {
        return model.sites(windows.draw(random));
    }

    @Override
    public double logDensity(Sites sites) {
        double sum = logOfNoSite;
        for (int site = 0; site < sites.size(); site++) {
            int i = Arrays.binarySearch(starts, sites.start(site));
            if (i < 0) {
                return Double.NEGATIVE_INFINITY;
            }
            sum += Math.log(weights[i] * (sites.reverse(site) ? reverseShares[i] : 1 - reverseShares[i]));
        }
        return sum;
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record ListedOdds(int[] starts, double[] odds, double[] reverseShares) implements Odds {
        @Override
        public double at(int start) {
            return odds[Arrays.binarySearch(starts, start)];
        }

        @Override
        public double reverseShare(int start) {
            return reverseShares[Arrays.binarySearch(starts, start)];
        }
    }
}

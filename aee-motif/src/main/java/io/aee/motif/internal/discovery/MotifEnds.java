package io.aee.motif.internal.discovery;

import io.aee.motif.internal.model.Counts;
import io.aee.motif.internal.model.MatrixPrior;
import java.util.Optional;

/** Chooses where a motif begins and ends: at the stretch of columns with the most evidence against the background. */
final class MotifEnds {
    /** What a column must gain for each site, in nats. With thousands of sites, any slight bias in a flank is evidence. */
    private static final double LEAST_GAIN = 0.04;

    /** What a column loses for each site that has a gap there, and so would cease to be a site. */
    private static final double LOST_SITE = 1;

    private MotifEnds() {}

    /** Returns the best columns of an allowed width. Those of a palindrome stay centred, so one must have its parity. */
    static Counts choose(BaseCounter counter, MatrixPrior prior, Widths widths) {
        Counts all = counter.counts();
        int columns = all.width();
        double[] totals = new double[columns + 1];
        for (int column = 0; column < columns; column++) {

            totals[column + 1] = totals[column]
                    + prior.logMarginal(all, column)
                    + counter.surprisal(column, prior.column().gcContent())
                    - LEAST_GAIN * counter.sites()
                    - LOST_SITE * (counter.sites() - all.total(column));
        }
        double best = Double.NEGATIVE_INFINITY;
        Counts chosen = all;
        for (int width = widths.min(); width <= widths.max(); width++) {
            for (int from = 0; from + width <= columns; from++) {
                if (totals[from + width] - totals[from] > best
                        && (!prior.palindrome() || 2 * from + width == columns)) {
                    best = totals[from + width] - totals[from];
                    chosen = all.columns(from, from + width);
                }
            }
        }
        return chosen;
    }

    /** Returns the motif cut so as to be centred where it best mirrors itself, if it does so anywhere. */
    static Optional<PointEstimate> asPalindrome(PointEstimate estimate, MatrixPrior prior, Widths widths) {
        int width = estimate.width();
        double best = 0;
        Optional<PointEstimate> chosen = Optional.empty();
        for (int trim = -width / 2; trim <= width / 2; trim++) {
            Counts centred = estimate.counts().columns(Math.max(0, trim), width + Math.min(0, trim));
            double gain =
                    prior.tied(true).logMarginal(centred) - prior.tied(false).logMarginal(centred);
            // The choice of strand for each site exaggerates whatever differences the halves have: by up to a bit a
            // site.
            double allowance = estimate.sites() * Math.log(2) * centred.width() / width;
            if (gain + allowance > best && (widths.count() > 1 || (widths.min() + centred.width()) % 2 == 0)) {
                best = gain + allowance;
                chosen = Optional.of(new PointEstimate(centred, estimate.sites(), true));
            }
        }
        return chosen;
    }
}

package io.aee.motif.internal.discovery;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.model.Counts;
import io.aee.motif.internal.model.Layout;
import io.aee.motif.internal.model.MatrixOdds;
import io.aee.motif.internal.model.Models;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.Odds;
import io.aee.motif.internal.model.Rate;
import io.aee.motif.internal.model.Sites;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A point estimate of a motif.
 *
 * @param counts the expected counts of its sites' bases
 * @param sites the expected number of sites
 * @param palindrome whether it reads the same on both strands
 */
public record PointEstimate(Counts counts, double sites, boolean palindrome) {
    /** A site is called if its probability is above this: if it is likelier than not. */
    public static final double PROBABLE = 0.5;

    /** Unrelated motifs seldom correlate above 0.7, and two estimates of one motif seldom below 0.9. */
    private static final double ALIKE = 0.85;

    /** Jeffreys's pseudocount, so that columns with few counts weigh little in a comparison. */
    private static final double PSEUDOCOUNT = 0.5;

    /** Returns the width. */
    public int width() {
        return counts.width();
    }

    /** Returns the model of this shape of motif. */
    public MotifModel model(Models models) {
        return models.of(width(), palindrome);
    }

    /** Returns the mean matrix. */
    public double[] matrix(MotifModel model) {
        return model.priors().matrix().mean(counts);
    }

    /** Returns the mean rate of sites. */
    public Rate rate(MotifModel model) {
        Layout layout = model.layout();
        double taken = Math.min(sites, layout.trials());
        return model.priors().meanRate(taken, Math.max(0, layout.trials() - taken * layout.usualTrialsUsed()));
    }

    /** Returns whether either motif is nearly a copy of the other or of part of it, at any shift and on either strand. */
    public boolean resembles(PointEstimate other) {
        return Stream.of(other.counts, other.counts.reverseComplement())
                .anyMatch(theirs -> containment(counts, theirs) > ALIKE || containment(theirs, counts) > ALIKE);
    }

    /** Returns the best correlation of all of {@code part} with the columns of {@code whole} that it lies over. */
    private static double containment(Counts part, Counts whole) {
        double[] inner = part.mean(PSEUDOCOUNT);
        double[] outer = whole.mean(PSEUDOCOUNT);
        double best = 0;
        for (int offset = Bases.COUNT - inner.length; offset < outer.length; offset += Bases.COUNT) {
            double product = 0;
            double innerSquares = Double.MIN_NORMAL;
            double outerSquares = Double.MIN_NORMAL;
            for (int cell = 0; cell < inner.length; cell++) {
                double ours = inner[cell] - Bases.UNIFORM;
                double theirs =
                        cell + offset >= 0 && cell + offset < outer.length ? outer[cell + offset] - Bases.UNIFORM : 0;
                product += ours * theirs;
                innerSquares += ours * ours;
                outerSquares += theirs * theirs;
            }
            best = Math.max(best, product / Math.sqrt(innerSquares) / Math.sqrt(outerSquares));
        }
        return best;
    }

    /** Returns this motif as read on its purine-rich strand, so that it does not turn round from one seed to the next. */
    public PointEstimate onPurineStrand() {
        double excess = 0;
        for (int column = 0; column < width(); column++) {
            excess += counts.get(column, 0) + counts.get(column, 2) - counts.total(column) / 2;
        }
        return excess >= 0 ? this : new PointEstimate(counts.reverseComplement(), sites, palindrome);
    }

    /** Returns the sites that are likelier than not under this estimate. */
    public Sites probableSites(Models models) {
        IntStream.Builder codes = IntStream.builder();
        visitSites(models, (start, reverse, probability) -> {
            if (probability > PROBABLE) {
                codes.add(Sites.code(start, reverse > 0.5));
            }
        });
        return model(models).sites(codes.build().toArray());
    }

    /** Takes a site's probability, and the probability that it lies on the reverse strand if it is one. */
    @FunctionalInterface
    public interface SiteVisitor {
        /** Takes one site. */
        void site(int start, double reverse, double probability);
    }

    /** Shows the visitor every site whose probability under this estimate is not negligible. */
    public void visitSites(Models models, SiteVisitor visitor) {
        MotifModel model = model(models);
        Odds odds = new MatrixOdds(model.dna(), matrix(model), 1);
        model.layout()
                .expect(
                        odds,
                        rate(model),
                        (start, probability) -> visitor.site(start, odds.reverseShare(start), probability));
    }
}

package io.aee.motif.internal.model;

import io.aee.motif.internal.background.Background;
import io.aee.motif.internal.background.MarkovChain;
import io.aee.motif.internal.dna.Sequences;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Every layout of sites that a tiny model allows. */
public final class Enumeration {
    /** The sequence whose posterior was enumerated apart from this project, with w = 3, b1 = 2, b2 = 4 and ι = 1. */
    public static final MotifTarget PUBLISHED =
            MotifTarget.asPublished(Sequences.of("GATCCGATTAGATCGA"), 3, new Priors(2, 4, 1));

    /** The probability that each of its bases lies in a site. */
    static final double[] PUBLISHED_COVERAGE = {
        0.0151, 0.0218, 0.0427, 0.0506, 0.0556, 0.0404, 0.0283, 0.0574,
        0.1766, 0.1966, 0.1673, 0.0490, 0.0327, 0.0298, 0.0232, 0.0086
    };

    private Enumeration() {}

    /** Returns a model with several sequences, a gap, spacers and both strands. With one site, it is a palindrome. */
    public static MotifTarget twoStranded(SiteModel sites) {
        boolean oneSite = sites != SiteModel.ANY;
        String gap = "N".repeat(sites == SiteModel.PROXIMAL ? OneSite.PROXIMAL_BASES : 1);
        Sequences sequences = Sequences.of("GATCTGAT", "ATC" + gap + "GATA", "CA");
        Dna dna = new Dna(sequences, Background.of(sequences, MarkovChain.fit(sequences, 0, true)), true);
        Layout layout = sites.layout(sequences, 3);
        return MotifTarget.startingFrom(
                new MotifModel(
                        dna, layout, new Priors(2, 3, new MatrixPrior(new ColumnPrior(0.5, 0.3, 0.5, 0.4), oneSite))),
                new Counts(new double[] {0, 0, 9, 0, 9, 0, 0, 0, 0, 0, 0, 9}).mean(0.5),
                new Rate(0.1, 0.9));
    }

    public static List<Sites> all(MotifModel model) {
        List<Sites> all = new ArrayList<>(List.of(model.sites()));
        for (int i = 0; i < all.size(); i++) {
            int[] codes = all.get(i).codes();
            for (int code = 0; code < 2 * model.dna().sequences().positions(); code++) {
                int[] more = Arrays.copyOf(codes, codes.length + 1);
                more[codes.length] = code;
                if (model.allows(more)) {
                    all.add(model.sites(more));
                }
            }
        }
        return all;
    }

    /** Returns each position's probability of lying in a site, under the distribution with this log density. */
    public static double[] coverage(MotifTarget target, ToDoubleFunction<Sites> logDensity) {
        double[] coverage = new double[target.model().dna().sequences().positions()];
        double total = 0;
        for (Sites sites : all(target.model())) {
            double weight = Math.exp(logDensity.applyAsDouble(sites));
            double[] covered = target.coverage(List.of(sites));
            Arrays.setAll(coverage, at -> coverage[at] + weight * covered[at]);
            total += weight;
        }
        double sum = total;
        return Arrays.stream(coverage).map(weight -> weight / sum).toArray();
    }
}

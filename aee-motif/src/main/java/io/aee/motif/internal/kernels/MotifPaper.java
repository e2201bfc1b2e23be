package io.aee.motif.internal.kernels;

import io.aee.api.Chain;
import io.aee.api.LocalKernel;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Preset;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.MatrixOdds;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Odds;
import io.aee.motif.internal.model.Sites;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Metropolis-Hastings step. It proposes all sites anew, going along the sequence and starting one with a
 * probability that depends on the current sites' matrix. The same w bases stand in the motif's and the background's
 * term.
 */
public final class MotifPaper extends SitesKernel {
    /** A running product is folded into its logarithm beyond this, long before it could overflow. */
    private static final double HUGE = 1e60;

    private final @Nullable Double rate;
    private final double pseudocount;

    /** Creates the kernel with its defaults. */
    public MotifPaper() {
        this(null, 1);
    }

    private MotifPaper(@Nullable Double rate, double pseudocount) {
        this.rate = rate;
        this.pseudocount = pseudocount;
    }

    @Override
    public String description() {
        return "The paper's whole-sequence proposal for a motif's sites";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option(
                        "proposal-rate",
                        "",
                        "the proposal's rate of sites, the paper's p0 hat; by default the prior mean"),
                new Option("proposal-pseudocount", "1", "what the proposal adds to each count, the paper's c"));
    }

    @Override
    public int priority(Preset preset) {
        return preset == Preset.PAPER ? 100 : 0;
    }

    @Override
    public LocalKernel<Sites> configure(Options options) {
        return new MotifPaper(
                options.has("proposal-rate") ? options.number("proposal-rate", 1e-9, 0.99) : null,
                options.positive("proposal-pseudocount"));
    }

    @Override
    void step(MotifTarget target, Chain<Sites> chain) {
        MotifModel model = target.model();
        Sites current = chain.current().state();
        Proposal forth = new Proposal(model, current);
        int[] codes = forth.draw(chain.random());
        if (model.allows(codes)) {
            Sites proposed = model.sites(codes);
            double logHastings = new Proposal(model, proposed).logProbability(current) - forth.logProbability(proposed);
            chain.propose(evaluate(model, chain, proposed), logHastings);
        }
    }

    /** The paper's p(A, ·) for one A. */
    private final class Proposal {
        private final int width;
        private final Odds odds;
        /** The odds of starting a site at each position: zero where none fits. */
        private final double[] starting;

        Proposal(MotifModel model, Sites from) {
            Sequences sequences = model.dna().sequences();
            this.width = model.width();
            this.odds = new MatrixOdds(model.dna(), from.counts().mean(pseudocount), 1);
            this.starting = new double[sequences.positions()];
            for (int run = 0; run < sequences.runs(); run++) {
                int first = sequences.runStart(run);
                odds.fill(first, Math.max(0, sequences.runEnd(run) - first - width + 1), starting, first);
            }
            double priorOdds = rate != null
                    ? rate / (1 - rate)
                    : model.priors().b1() / model.priors().b2();
            for (int at = 0; at < starting.length; at++) {
                starting[at] *= priorOdds;
            }
        }

        int[] draw(RandomGenerator random) {
            IntStream.Builder codes = IntStream.builder();
            int at = 0;
            while (at < starting.length) {
                boolean site = random.nextDouble() * (1 + starting[at]) < starting[at];
                if (site) {
                    codes.add(odds.drawCode(at, random));
                }
                at += site ? width : 1;
            }
            return codes.build().toArray();
        }

        double logProbability(Sites sites) {
            double sum = 0;
            double normaliser = 1;
            int next = 0;
            int at = 0;
            while (at < starting.length) {
                normaliser *= 1 + starting[at];
                if (normaliser > HUGE) {
                    sum -= Math.log(normaliser);
                    normaliser = 1;
                }
                if (next < sites.size() && sites.start(next) == at) {
                    double reverse = odds.reverseShare(at);
                    sum += Math.log(starting[at] * (sites.reverse(next++) ? reverse : 1 - reverse));
                    at += width;
                } else {
                    at++;
                }
            }
            return sum - Math.log(normaliser);
        }
    }
}

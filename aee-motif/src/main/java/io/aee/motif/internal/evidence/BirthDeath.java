package io.aee.motif.internal.evidence;

import io.aee.api.Chain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Target;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.Odds;
import io.aee.motif.internal.model.Sites;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Birth and death moves on sites (Geyer and Møller 1994). A new site is proposed where the approximation is in doubt, in
 * proportion to p (1 - p). If exactly one site stands in its way, it takes that one's place.
 */
final class BirthDeath implements LocalKernel<Sites> {
    /** The proposals in a step. A few make a step worth the swaps that follow it. */
    private static final int PROPOSALS = 6;

    private final MotifModel model;
    private final Odds strands;
    private final int[] starts;

    /** For each window, the summed weight of the proposals up to and including it. */
    private final double[] cumulative;

    BirthDeath(ModeTarget target) {
        IntStream.Builder listed = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        target.approximation().windows().expect((start, probability) -> {
            listed.add(start);
            weights.add(probability * (1 - probability));
        });
        this.model = target.model();
        this.strands = target.approximation().windows().odds();
        this.starts = listed.build().toArray();
        this.cumulative = weights.build().toArray();
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    @Override
    public Class<Sites> stateType() {
        return Sites.class;
    }

    @Override
    public Mover<Sites> newMover(Target<Sites> target) {
        return chain -> {
            for (int proposal = 0; proposal < PROPOSALS; proposal++) {
                if (chain.random().nextBoolean()) {
                    birth(chain);
                } else {
                    death(chain);
                }
            }
        };
    }

    private void birth(Chain<Sites> chain) {
        Sites sites = chain.current().state();
        int found = Arrays.binarySearch(cumulative, chain.random().nextDouble(total()));
        int start = starts[found >= 0 ? found + 1 : -found - 1];
        int code = strands.drawCode(start, chain.random());
        double logForth = logProposal(start, code != Sites.code(start, false));
        if (model.hasRoom(sites, start)) {
            chain.propose(chain.evaluate(sites.with(model.dna(), code)), -Math.log(sites.size() + 1) - logForth);
            return;
        }
        int next = sites.firstFrom(start);
        int obstacle = next > 0 && !model.layout().mayFollow(sites.start(next - 1), start) ? next - 1 : next;
        Sites others = sites.without(model.dna(), obstacle);
        if (model.hasRoom(others, start)) {
            double logBack = logProposal(sites.start(obstacle), sites.reverse(obstacle));
            chain.propose(chain.evaluate(others.with(model.dna(), code)), logBack - logForth);
        }
    }

    /** A mode holds no state without sites. */
    private void death(Chain<Sites> chain) {
        Sites sites = chain.current().state();
        int site = chain.random().nextInt(sites.size());
        double logBack = logProposal(sites.start(site), sites.reverse(site));
        chain.propose(chain.evaluate(sites.without(model.dna(), site)), logBack + Math.log(sites.size()));
    }

    private double logProposal(int start, boolean reverse) {
        int i = Arrays.binarySearch(starts, start);
        double share = reverse ? strands.reverseShare(start) : 1 - strands.reverseShare(start);
        return Math.log(share * (cumulative[i] - (i == 0 ? 0 : cumulative[i - 1])) / total());
    }

    private double total() {
        return cumulative[cumulative.length - 1];
    }
}

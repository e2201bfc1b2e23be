package io.aee.motif.internal.kernels;

import io.aee.api.Chain;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Sites;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Cheap Metropolis moves that scan nothing: one site is added, removed or slid, with the counts updated in place of
 * being redone, or the whole motif shifts its phase (Liu 1994).
 */
public final class MotifLocal extends SitesKernel {
    /** The farthest that a site slides or the motif shifts in one move. */
    private static final int REACH = 3;

    /** Creates the kernel. */
    public MotifLocal() {}

    @Override
    public String description() {
        return "Adds, removes or slides one of a motif's sites, or shifts the phase of all";
    }

    @Override
    void step(MotifTarget target, Chain<Sites> chain) {
        switch (chain.random().nextInt(4)) {
            case 0 -> add(target.model(), chain);
            case 1 -> remove(target.model(), chain);
            case 2 -> slide(target.model(), chain);
            default -> shiftPhase(target.model(), chain);
        }
    }

    private static void add(MotifModel model, Chain<Sites> chain) {
        Sites sites = chain.current().state();
        int start = chain.random().nextInt(model.dna().sequences().positions());
        if (model.hasRoom(sites, start)) {
            Sites more = sites.with(model.dna(), onAnyStrand(model, start, chain.random()));
            chain.propose(evaluate(model, chain, more), Math.log(places(model) / more.size()));
        }
    }

    private static void remove(MotifModel model, Chain<Sites> chain) {
        Sites sites = chain.current().state();
        if (sites.size() > 0) {
            Sites fewer = sites.without(model.dna(), chain.random().nextInt(sites.size()));
            chain.propose(evaluate(model, chain, fewer), Math.log(sites.size() / places(model)));
        }
    }

    private static void slide(MotifModel model, Chain<Sites> chain) {
        Sites sites = chain.current().state();
        if (sites.size() > 0) {
            int site = chain.random().nextInt(sites.size());
            int start = sites.start(site) + chain.random().nextInt(-REACH, REACH + 1);
            Sites others = sites.without(model.dna(), site);
            if (model.hasRoom(others, start)) {
                Sites slid = others.with(model.dna(), onAnyStrand(model, start, chain.random()));
                chain.propose(evaluate(model, chain, slid), 0);
            }
        }
    }

    /** Moves every site the same way along its own strand, which no series of single moves would manage. */
    private static void shiftPhase(MotifModel model, Chain<Sites> chain) {
        Sites sites = chain.current().state();
        int shift = chain.random().nextInt(1, REACH + 1) * (chain.random().nextBoolean() ? 1 : -1);
        int[] codes = new int[sites.size()];
        Arrays.setAll(codes, i -> Sites.code(sites.start(i) + (sites.reverse(i) ? -shift : shift), sites.reverse(i)));
        if (codes.length > 0 && model.allows(codes)) {
            chain.propose(evaluate(model, chain, model.sites(codes)), 0);
        }
    }

    private static int onAnyStrand(MotifModel model, int start, RandomGenerator random) {
        return Sites.code(start, model.dna().bothStrands() && random.nextBoolean());
    }

    /** The number of sites among which {@link #add} picks. */
    private static double places(MotifModel model) {
        return model.dna().sequences().positions() * (model.dna().bothStrands() ? 2.0 : 1.0);
    }
}

package io.aee.motif.internal.kernels;

import io.aee.api.Chain;
import io.aee.api.Point;
import io.aee.motif.internal.model.MatrixOdds;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Odds;
import io.aee.motif.internal.model.Rate;
import io.aee.motif.internal.model.Shortlist;
import io.aee.motif.internal.model.Sites;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Draws a matrix and a rate given the sites, then all sites at once given those, by the forward-backward recursion (Liu, Neuwald
 * and Lawrence 1999).
 *
 * <p>On the cold level this is a Gibbs step, and always accepted. On a hotter one it is a Gibbs step of the model in
 * which each base counts β times. That is close to the level's distribution, and serves as a reversible proposal.
 */
public final class MotifBlock extends SitesKernel {
    /** Creates the kernel. */
    public MotifBlock() {}

    @Override
    public String description() {
        return "Redraws all of a motif's sites at once, by forward-backward sampling";
    }

    @Override
    void step(MotifTarget target, Chain<Sites> chain) {
        step(target, chain, Optional.empty());
    }

    /** Takes a step that redraws only the sites on a shortlist, if one is given. */
    static void step(MotifTarget target, Chain<Sites> chain, Optional<Shortlist> only) {
        MotifModel model = target.model();
        RandomGenerator random = chain.random();
        Sites current = chain.current().state();
        double beta = chain.beta();
        double power = target.priorPower(beta);

        double[] matrix = model.priors().matrix().draw(current.counts().times(beta), random);
        Odds odds = new MatrixOdds(model.dna(), matrix, beta);
        Rate rate = model.priors()
                .drawRate(power * current.size(), power * model.declined(current), random)
                .power(power);
        Sites proposed = model.sites(
                only.isPresent()
                        ? only.get().redraw(current, odds, rate, random)
                        : model.layout().draw(odds, rate, random));

        Point<Sites> point = evaluate(model, chain, proposed);
        if (beta == 1) {
            chain.moveTo(point);
        } else {
            double here = model.logPrior(current, power) + model.logLikelihood(current, beta);
            double there = model.logPrior(proposed, power) + model.logLikelihood(proposed, beta);
            chain.propose(point, here - there);
        }
    }
}

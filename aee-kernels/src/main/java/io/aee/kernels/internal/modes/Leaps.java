package io.aee.kernels.internal.modes;

import io.aee.api.Chain;
import io.aee.api.Domain;
import io.aee.kernels.internal.mixture.Axes;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The moves that an atlas offers at one temperature. Each has an exact Metropolis-Hastings ratio. */
final class Leaps {
    /** With fewer basins than this a factor is no lattice. */
    private static final int FEWEST_FOR_STRIDES = 8;

    final ModeAtlas atlas;
    final double beta;
    private final Domain domain;
    private final List<Factor> factors;
    private final List<List<double[]>> strides;

    /** The chain's state, and the log density there of a draw from all factors; NaN until it is needed. */
    private double[] state = {};

    private double logProposal = Double.NaN;

    Leaps(ModeAtlas atlas, double beta) {
        this.atlas = atlas;
        this.beta = beta;
        this.domain = atlas.domain;
        this.factors = beta == 1
                ? atlas.factors
                : atlas.factors.stream()
                        .map(factor -> new Factor(factor.axes, factor.basins, beta))
                        .toList();
        this.strides = factors.stream()
                .map(factor -> factor.basins.size() < FEWEST_FOR_STRIDES ? List.<double[]>of() : factor.strides())
                .toList();
    }

    boolean isProduct() {
        return factors.size() > 1;
    }

    boolean hasSeveralModes() {
        return atlas.modes().size() > 1;
    }

    boolean hasStrides() {
        return strides.stream().anyMatch(own -> !own.isEmpty());
    }

    /** Proposes an independent draw from the whole mixture. */
    boolean draw(Chain<double[]> chain) {
        double[] next = new double[domain.freeDimension()];
        for (Factor factor : factors) {
            if (!put(factor, factor.mixture.draw(chain.random()), next)) {
                return false;
            }
        }
        return proposeUnderMixture(chain, next);
    }

    /** Proposes to redraw a part of every coordinate. */
    boolean drift(Chain<double[]> chain, double renewal) {
        double[] next = free(chain);
        for (Factor factor : factors) {
            if (!put(factor, factor.mixture.drift(factor.axes.project(next), renewal, chain.random()), next)) {
                return false;
            }
        }
        return proposeUnderMixture(chain, next);
    }

    /** Proposes a step of one factor, in the shape that the target has there. */
    boolean walk(Chain<double[]> chain) {
        Factor factor = factors.get(chain.random().nextInt(factors.size()));
        double[] next = free(chain);
        double[] part = factor.axes.project(next);
        double logHastings = factor.nearness.walk(part, chain.random());
        return put(factor, part, next) && propose(chain, next, logHastings);
    }

    /** Proposes an independent draw of one factor. */
    boolean drawFactor(Chain<double[]> chain) {
        Factor factor = factors.get(chain.random().nextInt(factors.size()));
        double[] next = free(chain);
        double back = factor.mixture.logDensity(factor.axes.project(next));
        double[] part = factor.mixture.draw(chain.random());
        return part != null && put(factor, part, next) && propose(chain, next, back - factor.mixture.logDensity(part));
    }

    /** Proposes the corresponding point in another basin of one factor. */
    boolean carry(Chain<double[]> chain) {
        Factor factor = factors.get(chain.random().nextInt(factors.size()));
        double[] next = free(chain);
        double[] part = factor.axes.project(next);
        double logHastings = factor.carry(part, chain.random());
        return !Double.isNaN(logHastings) && put(factor, part, next) && propose(chain, next, logHastings);
    }

    /** Proposes a shift, either way, by the offset between two neighbouring modes. */
    boolean stride(Chain<double[]> chain) {
        RandomGenerator random = chain.random();
        int index = random.nextInt(factors.size());
        List<double[]> own = strides.get(index);
        Factor factor = factors.get(index);
        double[] next = free(chain);
        return !own.isEmpty()
                && put(
                        factor,
                        Axes.along(
                                factor.axes.project(next),
                                random.nextBoolean() ? 1 : -1,
                                own.get(random.nextInt(own.size()))),
                        next)
                && propose(chain, next, 0);
    }

    private double[] free(Chain<double[]> chain) {
        return domain.toFree(chain.current().state()).clone();
    }

    private static boolean put(Factor factor, double @Nullable [] part, double[] point) {
        if (part != null) {
            factor.axes.embed(part, point);
        }
        return part != null;
    }

    /** Takes a Hastings ratio that is reckoned in free coordinates. */
    private boolean propose(Chain<double[]> chain, double[] free, double logHastings) {
        double[] next = domain.fromFree(free);
        return domain.contains(next)
                && chain.propose(
                        chain.evaluate(next),
                        logHastings
                                + domain.logJacobian(next)
                                - domain.logJacobian(chain.current().state()));
    }

    private boolean proposeUnderMixture(Chain<double[]> chain, double[] free) {
        double[] next = domain.fromFree(free);
        if (!domain.contains(next)) {
            return false;
        }
        if (chain.current().state() != state) {
            state = chain.current().state();
            logProposal = logProposal(state);
        }
        // Worked out from the state, as it would be after a restore, and not from the free point that gave the state.
        double forth = logProposal(next);
        boolean accepted = Double.isFinite(forth) && chain.propose(chain.evaluate(next), logProposal - forth);
        if (accepted) {
            state = next;
            logProposal = forth;
        }
        return accepted;
    }

    private double logProposal(double[] at) {
        return ModeAtlas.logDensity(domain, factors, at);
    }
}

package io.aee.mixture.internal.modes;

import io.aee.api.Chain;
import io.aee.api.Target;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.MappedChain;
import io.aee.api.internal.Reparameterised;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.gradient.Hamiltonian;
import io.aee.kernels.internal.gradient.Metric;
import io.aee.kernels.internal.gradient.TrajectorySpace;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.mixture.Responsibilities;
import io.aee.mixture.internal.search.Symmetries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The moves that a fitted mixture offers. Each has an exact Metropolis-Hastings ratio, however poor the fit. */
final class MixtureMoves {
    /** A random-walk step is from this many times the best for a Gaussian, down by up to so many powers of ten. */
    private static final double LONGEST_STEP = 2 * 2.38;

    private static final double DECADES = 1.3;

    /**
     * Up to about this dimension a random walk does as well for each evaluation as a trajectory, and takes less time.
     */
    static final double BREAK_EVEN = 12;

    private final FitDensity density;
    private final Fit fit;
    private final TrajectorySpace space;
    private final List<int[]> symmetries;

    MixtureMoves(FitDensity density, List<int[]> symmetries) {
        this.density = density;
        this.fit = density.fit;
        this.space = new TrajectorySpace(fit.domain, fit.nonCentring == null ? fit.chart : fit.domain);
        this.symmetries = symmetries;
    }

    boolean isProduct() {
        return fit.factors.size() > 1;
    }

    boolean hasSeveralComponents() {
        return fit.factors.stream().anyMatch(factor -> factor.components().size() > 1);
    }

    /**
     * Returns a trajectory's share of the steps, beside a random-walk step's 1. The walk's efficiency falls as 1 / d.
     */
    double trajectoryShare() {
        return fit.domain.freeDimension() / BREAK_EVEN;
    }

    boolean hasSymmetries() {
        return !symmetries.isEmpty();
    }

    /** An independence proposal (Tierney 1994) from the whole fit. */
    boolean independenceProposal(Chain<double[]> chain) {
        return proposeReversibly(chain, density.drawPoint(chain.random()));
    }

    /** An independence proposal for one factor: Metropolis within Gibbs (Tierney 1994). */
    boolean factorProposal(Chain<double[]> chain) {
        int factor = anyFactor(chain);
        return proposeReversibly(
                chain, replacing(here(chain), factor, fit.factors.get(factor).draw(chain.random())));
    }

    /**
     * A preconditioned Crank-Nicolson step (Cotter, Roberts, Stuart and White 2013) in a component of each factor,
     * which works in many dimensions.
     */
    boolean pcnStep(Chain<double[]> chain, double stepSize) {
        FitDensity.Evaluation here = here(chain);
        double[] next = new double[here.point.length];
        for (int f = 0; f < fit.factors.size(); f++) {
            Mixture factor = fit.factors.get(f);
            double[] part = factor.pcnStep(here.part(f), here.factors[f], stepSize, chain.random());
            if (part == null) {
                return false;
            }
            factor.axes().embed(part, next);
        }
        return proposeReversibly(chain, next);
    }

    /**
     * A random-walk Metropolis step, at a random scale around that of Roberts, Gelman and Gilks (1997), in the shape of
     * a near component. It follows a ridge beyond the fit.
     */
    boolean randomWalk(Chain<double[]> chain) {
        RandomGenerator random = chain.random();
        FitDensity.Evaluation here = here(chain);
        int factor = anyFactor(chain);
        int picked = pick(here, factor, random);
        double[] part = here.part(factor);
        double scale = LONGEST_STEP * Math.pow(10, -DECADES * random.nextDouble());
        Ellipsoid shape = fit.factors.get(factor).components().get(picked).shape();
        FitDensity.Evaluation there = evaluation(replacing(here, factor, Axes.along(part, scale, step(shape, random))));
        return there != null
                && propose(
                        chain,
                        here,
                        there,
                        Math.log(pickingChance(there, factor, picked) / pickingChance(here, factor, picked)));
    }

    private static double[] step(Ellipsoid shape, RandomGenerator random) {
        double[] step = new double[shape.centre().length];
        Arrays.setAll(step, i -> random.nextGaussian() / Math.sqrt(step.length));
        return shape.stretch(step);
    }

    /**
     * A No-U-Turn trajectory (Hoffman and Gelman 2014) in the metric of a near component, so that each mode has its
     * own, or else in the fit's non-centred coordinates. The trajectory is reversible, and so only the chances of
     * picking that metric at its two ends are left to the Hastings ratio.
     */
    boolean trajectory(Chain<double[]> chain, Hamiltonian hamiltonian) {
        if (fit.nonCentring != null) {
            Hamiltonian.Transition transition = run(chain, hamiltonian, fit.nonCentring);
            return transition.point().state() != chain.current().state()
                    && chain.propose(transition.point(), transition.logHastings());
        }
        FitDensity.Evaluation here = here(chain);
        int[] picked = new int[fit.factors.size()];
        List<Ellipsoid> shapes = new ArrayList<>();
        for (int f = 0; f < picked.length; f++) {
            picked[f] = pick(here, f, chain.random());
            shapes.add(fit.factors.get(f).components().get(picked[f]).shape());
        }
        Hamiltonian.Transition transition = run(chain, hamiltonian, new ComponentMetric(shapes));
        FitDensity.Evaluation there = density.at(transition.point().state());
        double logHastings = transition.logHastings();
        for (int f = 0; f < picked.length; f++) {
            logHastings += Math.log(pickingChance(there, f, picked[f]) / pickingChance(here, f, picked[f]));
        }
        return there != here && chain.propose(transition.point(), logHastings);
    }

    private Hamiltonian.Transition run(Chain<double[]> chain, Hamiltonian hamiltonian, Metric metric) {
        Hamiltonian.Transition transition = hamiltonian.run(chain, space, metric);
        // Draws from a good fit go where a trajectory cannot, and the second opinions watch over those.
        if (transition.diverged()
                && !MappedChain.atlasOf(chain).map(Atlas::fitsWell).orElse(false)) {
            chain.diverged();
        }
        return transition;
    }

    /**
     * Picks a component by its responsibility. The defensive one has no useful shape, so its share goes to the top one.
     */
    private static int pick(FitDensity.Evaluation evaluation, int factor, RandomGenerator random) {
        int drawn = evaluation.factors[factor].draw(random);
        return drawn < 0 ? evaluation.top(factor) : drawn;
    }

    /** Returns the chance that {@link #pick} gives a component. */
    private static double pickingChance(FitDensity.Evaluation evaluation, int factor, int component) {
        Responsibilities shares = evaluation.factors[factor];
        return shares.of(component) + (evaluation.top(factor) == component ? shares.defensiveShare() : 0);
    }

    /**
     * An affine jump to the same standardised place (Pompe, Holmes and Łatuszyński 2020), or its mirror image, in a
     * component drawn by weight. It works between modes that are alike but hard to fit.
     */
    boolean affineJump(Chain<double[]> chain) {
        RandomGenerator random = chain.random();
        FitDensity.Evaluation here = here(chain);
        int factor = anyFactor(chain);
        Mixture mixture = fit.factors.get(factor);
        int from = here.factors[factor].draw(random);
        int to = mixture.drawComponent(random);
        if (from < 0 || from == to) {
            return false;
        }
        Component source = mixture.components().get(from);
        Component goal = mixture.components().get(to);
        double[] standard = source.shape().standardise(here.part(factor));
        FitDensity.Evaluation there = evaluation(replacing(
                here,
                factor,
                goal.shape().place(random.nextBoolean() ? standard : Axes.along(standard, -2, standard))));
        double back = there == null ? 0 : there.factors[factor].of(to) * source.weight();
        return there != null
                && back > 0
                && propose(
                        chain,
                        here,
                        there,
                        Math.log(back / (here.factors[factor].of(from) * goal.weight()))
                                + goal.shape().logVolume()
                                - source.shape().logVolume());
    }

    /** An exchange of labels (Frühwirth-Schnatter 2001), which is its own inverse. */
    boolean relabel(Chain<double[]> chain) {
        Target<double[]> target = chain.target();
        double[] state = chain.current().state();
        double[] next = Symmetries.apply(target, symmetries.get(chain.random().nextInt(symmetries.size())), state);
        // The exchange keeps volumes on the user's scale.
        return fit.domain.contains(next)
                && chain.propose(
                        chain.evaluate(next),
                        Reparameterised.logJacobian(target, state) - Reparameterised.logJacobian(target, next));
    }

    private int anyFactor(Chain<double[]> chain) {
        return isProduct() ? chain.random().nextInt(fit.factors.size()) : 0;
    }

    private FitDensity.Evaluation here(Chain<double[]> chain) {
        return density.pin(chain.current().state());
    }

    private double @Nullable [] replacing(FitDensity.Evaluation evaluation, int factor, double @Nullable [] part) {
        if (part == null || !isProduct()) {
            return part;
        }
        double[] point = evaluation.point.clone();
        fit.factors.get(factor).axes().embed(part, point);
        return point;
    }

    private FitDensity.@Nullable Evaluation evaluation(double @Nullable [] point) {
        double[] state = point == null ? null : fit.chart.fromFree(point);
        return state != null && fit.domain.contains(state) ? density.at(state) : null;
    }

    /** For a proposal that is reversible under the fit. */
    private boolean proposeReversibly(Chain<double[]> chain, double @Nullable [] point) {
        FitDensity.Evaluation here = here(chain);
        FitDensity.Evaluation there = evaluation(point);
        if (there == null || !Double.isFinite(there.logDensity)) {
            return false;
        }
        double logHastings = here.logDensity - there.logDensity;
        return chain.propose(chain.evaluate(there.state), logHastings);
    }

    /** For a Hastings ratio that is reckoned in the chart. */
    private static boolean propose(
            Chain<double[]> chain, FitDensity.Evaluation here, FitDensity.Evaluation there, double logHastings) {
        double onUsersScale = logHastings + there.logJacobian - here.logJacobian;
        return onUsersScale > Double.NEGATIVE_INFINITY && chain.propose(chain.evaluate(there.state), onUsersScale);
    }
}

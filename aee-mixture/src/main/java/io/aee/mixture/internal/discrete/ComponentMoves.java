package io.aee.mixture.internal.discrete;

import io.aee.api.Chain;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.kernels.internal.walk.StepSizes;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.LabelTables;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * Metropolis-Hastings moves that one component c of a mixture q proposes (Tierney 1994). Each leaves the chain's distribution times c's responsibility r
 * invariant, and so the distribution itself if c has been drawn by the responsibilities. Each also takes a further
 * factor of the distribution, as its log ratio between a proposal and the current state.
 */
final class ComponentMoves<S> implements Stateful {
    private static final int CHANGES = 0;
    private static final int STEP = 1;

    /** The best step on a standard normal distribution is this over the root of the dimension (Roberts, Gelman and Gilks 1997). */
    private static final double BEST_STEP = 2.38;

    /** A step stays within these multiples of that, beyond which the fit is too poor to guide it. */
    private static final double SHORTEST_STEP = 0.01;

    private static final double LONGEST_STEP = 2;

    private final StepSizes sizes = new StepSizes(2);

    /**
     * Offers a point that was proposed reversibly with respect to the component, as an independent draw is. The
     * component's ratio and that of r make the mixture's.
     */
    static <S> boolean offer(
            Chain<S> chain, MixtureDensity<S> density, Point<S> next, ToDoubleFunction<Point<S>> logFactor) {
        double here = density.logDensity(chain.current().state());
        return next.logTarget() > Double.NEGATIVE_INFINITY
                && chain.propose(next, here - density.logDensity(next.state()) + logFactor.applyAsDouble(next));
    }

    /** Draws some of the labels afresh, or steps in all the numbers. */
    boolean partial(Chain<S> chain, MixtureDensity<S> density, int component, ToDoubleFunction<Point<S>> logFactor) {
        CoordinateLayout layout = density.space.layout;
        boolean labels =
                layout.numbers() == 0 || (layout.labels() > 0 && chain.random().nextBoolean());
        return labels
                ? redrawLabels(chain, density, component, logFactor)
                : stepNumbers(chain, density, component, logFactor);
    }

    private boolean redrawLabels(
            Chain<S> chain, MixtureDensity<S> density, int component, ToDoubleFunction<Point<S>> logFactor) {
        Coordinates site = density.at(chain.current().state()).site;
        LabelTables tables = density.mixture.component(component).labels();
        double share = sizes.get(CHANGES) / tables.diversity;
        int[] labels = site.labels.clone();
        for (int label = 0; label < labels.length; label++) {
            if (chain.random().nextDouble() < share) {
                labels[label] = tables.draw(label, chain.random());
            }
        }
        if (Arrays.equals(labels, site.labels)) {
            return false;
        }
        S next = density.space.state(new Coordinates(labels, site.numbers));
        boolean accepted = offer(chain, density, StateSpace.evaluate(chain, next), logFactor);
        if (chain.tuning()) {
            sizes.learn(CHANGES, accepted, 1, labels.length);
        }
        return accepted;
    }

    /** Returns where a symmetric step in a component's shape leads, which is about this many widths long. */
    static Coordinates step(Component component, Coordinates from, double length, RandomGenerator random) {
        double[] step = new double[from.numbers.length];
        Arrays.setAll(step, i -> length / Math.sqrt(step.length) * random.nextGaussian());
        return new Coordinates(from.labels, component.discrete().along(component.shape(), from.numbers, step));
    }

    private boolean stepNumbers(
            Chain<S> chain, MixtureDensity<S> density, int component, ToDoubleFunction<Point<S>> logFactor) {
        StateSpace<S> space = density.space;
        S state = chain.current().state();
        MixtureDensity.Value here = density.at(state);
        Coordinates site =
                step(density.mixture.component(component), here.site, sizes.get(STEP) * BEST_STEP, chain.random());
        if (site.equals(here.site)) {
            return false;
        }
        S next = space.state(site);
        Point<S> point = StateSpace.evaluate(chain, next);
        boolean accepted = chain.target().allows(next)
                && chain.propose(
                        point,
                        space.logJacobian(next)
                                - space.logJacobian(state)
                                + density.at(next).logShareOver(here, component)
                                + logFactor.applyAsDouble(point));
        if (chain.tuning()) {
            sizes.learn(STEP, accepted, SHORTEST_STEP, LONGEST_STEP);
        }
        return accepted;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        sizes.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        sizes.restore(in);
    }
}

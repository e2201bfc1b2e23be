package io.aee.mixture.internal.discrete;

import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.mixture.Responsibilities;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A mixture as a distribution of states. It remembers the last two that it was asked about, so one thread uses it. */
final class MixtureDensity<S> implements Reference<S> {
    final StateSpace<S> space;
    final Mixture mixture;
    private final Responsibilities room;
    private @Nullable Entry<S> latest;
    private @Nullable Entry<S> earlier;

    private record Entry<S>(S state, Value value, double logDensity) {}

    /** The mixture at one site. */
    static final class Value {
        final Coordinates site;
        final double logDensity;

        /** Each component's responsibility for the site, with the defensive one's last. */
        final double[] shares;

        /** The most responsible of the others, or else the nearest. */
        final int top;

        private Value(Mixture mixture, Coordinates site, Responsibilities at) {
            this.site = site;
            this.logDensity = mixture.evaluate(site.labels, site.numbers, at);
            this.shares = new double[mixture.components().size() + 1];
            for (int k = 0; k < at.count(); k++) {
                shares[at.component(k)] = at.share(k);
            }
            shares[shares.length - 1] = at.defensiveShare();
            this.top = mixture.top(site.numbers, at);
        }

        double defensiveShare() {
            return shares[shares.length - 1];
        }

        /** Returns the responsibilities, with the defensive component's given to the top one. */
        double[] fittedShares() {
            double[] fitted = Arrays.copyOf(shares, shares.length - 1);
            fitted[top] += defensiveShare();
            return fitted;
        }

        /** Returns the logarithm of a component's responsibility here over that at another site. */
        double logShareOver(Value other, int component) {
            return Math.log((shares[component] + Double.MIN_NORMAL) / (other.shares[component] + Double.MIN_NORMAL));
        }
    }

    MixtureDensity(StateSpace<S> space, Mixture mixture) {
        this.space = space;
        this.mixture = mixture;
        this.room = mixture.newResponsibilities();
    }

    private Entry<S> entry(S state) {
        if (latest == null || latest.state() != state) {
            Entry<S> found = earlier;
            if (found == null || found.state() != state) {
                Value value = new Value(mixture, space.site(state), room);
                found = new Entry<>(state, value, value.logDensity - space.logJacobian(state));
            }
            earlier = latest;
            latest = found;
        }
        return latest;
    }

    Value at(S state) {
        return entry(state).value();
    }

    @Override
    public double logDensity(S state) {
        return entry(state).logDensity();
    }

    /** Returns the logarithm of a point's importance weight, target over mixture. */
    double logRatio(Point<S> point) {
        return point.logTarget() == Double.NEGATIVE_INFINITY
                ? point.logTarget()
                : point.logTarget() - logDensity(point.state());
    }

    @Override
    public S draw(RandomGenerator random) {
        return draw(mixture.drawAny(random), random);
    }

    /** Draws from one component. A draw beyond its reach holds NaN, which no target allows. */
    S draw(int component, RandomGenerator random) {
        double[] numbers = mixture.draw(component, random);
        if (numbers == null) {
            numbers = new double[space.layout.numbers()];
            Arrays.fill(numbers, Double.NaN);
        }
        return space.state(new Coordinates(mixture.component(component).labels().draw(random), numbers));
    }
}

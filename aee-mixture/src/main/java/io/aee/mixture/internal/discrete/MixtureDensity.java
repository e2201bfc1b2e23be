package io.aee.mixture.internal.discrete;

import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.kernels.internal.walk.StateSpace;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A mixture as a distribution of states. It remembers the last two that it was asked about, so one thread uses it. */
final class MixtureDensity<S> implements Reference<S> {
    final StateSpace<S> space;
    final LatentClassModel mixture;
    private @Nullable Entry<S> latest;
    private @Nullable Entry<S> earlier;

    private record Entry<S>(S state, LatentClassModel.Value value, double logDensity) {}

    MixtureDensity(StateSpace<S> space, LatentClassModel mixture) {
        this.space = space;
        this.mixture = mixture;
    }

    private Entry<S> entry(S state) {
        if (latest == null || latest.state() != state) {
            Entry<S> found = earlier;
            if (found == null || found.state() != state) {
                LatentClassModel.Value value = mixture.at(space.site(state));
                found = new Entry<>(state, value, value.logDensity - space.logJacobian(state));
            }
            earlier = latest;
            latest = found;
        }
        return latest;
    }

    LatentClassModel.Value at(S state) {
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
        return draw(mixture.choose(random), random);
    }

    /** Draws from one component. */
    S draw(int component, RandomGenerator random) {
        return space.state(mixture.components.get(component).draw(space.layout, random));
    }
}

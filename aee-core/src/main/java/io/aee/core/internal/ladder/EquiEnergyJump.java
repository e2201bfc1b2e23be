package io.aee.core.internal.ladder;

import io.aee.api.Point;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The selection kernel K<sub>θ</sub> of Schreck, Fort and Moulines (2013, section 2.3), where θ is the history of the
 * next hotter level.
 */
final class EquiEnergyJump<S> {
    private final History<S> history;
    private final double betaGap;

    /** {@code betaGap} is β<sub>k</sub> - β<sub>k-1</sub>, this level's inverse temperature less the hotter one's. */
    EquiEnergyJump(History<S> history, double betaGap) {
        this.history = history;
        this.betaGap = betaGap;
    }

    /** The jump is allowed only when each ring holds at least one point. */
    boolean allowed() {
        return history.rings().allOccupied();
    }

    /** Draws y with probability proportional to g(x, y) θ(dy), and returns it if it is accepted. */
    @Nullable
    Point<S> from(Point<S> x, RandomGenerator random) {
        Point<S> y = history.rings().draw(x.energy(), random);
        double logAlpha = logAcceptance(x.energy(), y.energy());
        return logAlpha >= 0 || logAlpha > -random.nextExponential() ? y : null;
    }

    /** The same with g = 1, as in interacting MCMC. It also links modes whose energies never share a ring. */
    @Nullable
    Point<S> acrossRings(Point<S> x, RandomGenerator random) {
        Point<S> y = history.draw(random);
        return betaGap * (y.energy() - x.energy()) > -random.nextExponential() ? y : null;
    }

    /** α(x, y) = 1 ∧ [π(y) / π(x)]^(β_k - β_(k-1)) · ∫ g(x, z) θ(dz) / ∫ g(y, z) θ(dz), from the two energies. */
    double logAcceptance(double x, double y) {
        double masses = history.rings().mass(x) / history.rings().mass(y);
        return Math.min(0, betaGap * (y - x) + (masses == 1 ? 0 : Math.log(masses)));
    }
}

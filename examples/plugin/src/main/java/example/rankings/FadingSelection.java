package example.rankings;

import io.aee.api.SelectionFunction;

/** Lets jumps leave a ring, with a weight that falls exponentially with the distance from it. */
public final class FadingSelection implements SelectionFunction {
    @Override
    public String name() {
        return "fading";
    }

    @Override
    public String description() {
        return "Membership of a ring fades exponentially outside it";
    }

    @Override
    public double membership(double energy, double low, double high) {
        return Math.exp(-Math.max(0, Math.max(low - energy, energy - high)));
    }
}

package example.wells;

import io.aee.api.ContinuousTarget;
import jakarta.inject.Inject;

/** A particle in whichever potential is injected. */
public final class Particle implements ContinuousTarget {
    private final Potential potential;

    @Inject
    Particle(Potential potential) {
        this.potential = potential;
    }

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public double logDensity(double[] x) {
        return -potential.energyAt(x[0]);
    }
}

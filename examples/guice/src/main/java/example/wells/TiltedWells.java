package example.wells;

/** Two wells, at -2 and 2, with a high barrier between them. The right one is a little deeper. */
public final class TiltedWells implements Potential {
    @Override
    public double energyAt(double x) {
        return (x * x - 4) * (x * x - 4) - x / 4;
    }
}

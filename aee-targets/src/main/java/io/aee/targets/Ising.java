package io.aee.targets;

import io.aee.api.BinaryTarget;
import io.aee.api.Option;
import io.aee.api.Options;
import java.util.List;

/** Spins on a periodic square lattice, with log density J Σ s<sub>i</sub> s<sub>j</sub> + h Σ s<sub>i</sub>. */
public final class Ising implements BinaryTarget {
    private static final int SIDE = 4;
    private static final double COUPLING = 0.8;
    private static final double FIELD = 0.02;

    /** Every evaluation reads the whole lattice, and every state of the history holds it. */
    private static final int LONGEST_SIDE = 64;

    private final int side;
    private final double coupling;
    private final double field;

    /** Creates a 4 × 4 lattice, cold enough for its two magnetisations to be well separated. */
    public Ising() {
        this(SIDE, COUPLING, FIELD);
    }

    private Ising(int side, double coupling, double field) {
        this.side = side;
        this.coupling = coupling;
        this.field = field;
    }

    @Override
    public String description() {
        return "Spins on a periodic square lattice; reports the magnetisation per spin";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option("side", String.valueOf(SIDE), "spins along each side of the lattice"),
                new Option("coupling", String.valueOf(COUPLING), "J, the reward for each pair of equal neighbours"),
                new Option("field", String.valueOf(FIELD), "h, the reward for each spin that points up"));
    }

    @Override
    public BinaryTarget configure(Options options) {
        return new Ising(options.integer("side", 2, LONGEST_SIDE), options.number("coupling"), options.number("field"));
    }

    @Override
    public int size() {
        return side * side;
    }

    @Override
    public double logDensity(boolean[] up) {
        int unequal = 0;
        int above = up.length - side;
        for (int row = 0; row < up.length; row += side) {
            boolean left = up[row + side - 1];
            for (int column = 0; column < side; column++) {
                boolean here = up[row + column];
                unequal += (here ^ left ? 1 : 0) + (here ^ up[above + column] ? 1 : 0);
                left = here;
            }
            above = row;
        }
        return coupling * 2 * (up.length - unequal) + field * totalSpin(up);
    }

    @Override
    public List<String> names() {
        return List.of("magnetisation");
    }

    @Override
    public double[] values(boolean[] up) {
        return new double[] {(double) totalSpin(up) / up.length};
    }

    private static int totalSpin(boolean[] up) {
        int count = 0;
        for (boolean spin : up) {
            count += spin ? 1 : 0;
        }
        return 2 * count - up.length;
    }
}

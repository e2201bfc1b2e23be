package io.aee.core.internal.ladder;

import io.aee.api.Codec;
import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Stateful;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;

/**
 * The equi-energy move of Baragatti, Grimaud and Pommeret (2013): two levels whose states share a ring exchange them.
 * Here the paper's g(x, y) = Σ h(x) h(y) does the pairing, so any selection function serves.
 *
 * <p>The chance of pairing two states depends on the set of energies, and not on which level holds which. It is thus
 * the same after the exchange, and cancels from the acceptance ratio.
 */
final class EquiEnergyExchange implements Stateful {
    /** The bounds are fixed for good once they have seen this many energies. */
    private static final int ENERGIES = 4096;

    private final SelectionFunction selection;
    private final RingBounds strategy;
    private double[] bounds = {};
    private long observed;

    EquiEnergyExchange(RingStrategy rings, int ringCount, SelectionFunction selection) {
        this.selection = selection;
        this.strategy = rings.newBounds(ringCount);
    }

    double[] bounds() {
        return bounds;
    }

    /** Takes in the energy of any level's state. The bounds move each time the observations have doubled. */
    void observe(double energy) {
        if (observed < ENERGIES && selection.selective() && Double.isFinite(energy)) {
            strategy.observe(energy);
            if (Long.bitCount(++observed) == 1) {
                bounds = RingIndex.checked(strategy.bounds());
            }
        }
    }

    /** Draws a partner for one level with probability proportional to g; -1 if no other state shares a ring. */
    int partner(double[] energies, int level, RandomGenerator random) {
        int partner = -1;
        double total = 0;
        for (int ring = 0; ring <= bounds.length; ring++) {
            double own = membership(energies[level], ring);
            for (int other = 0; own > 0 && other < energies.length; other++) {
                double weight = other == level ? 0 : own * membership(energies[other], ring);
                total += weight;
                partner = weight > 0 && random.nextDouble() * total < weight ? other : partner;
            }
        }
        return partner;
    }

    private double membership(double energy, int ring) {
        return Double.isFinite(energy) ? RingIndex.membership(selection, bounds, energy, ring) : 0;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Wire.writePlugin(strategy, out);
        Codec.DOUBLES.write(bounds, out);
        out.writeLong(observed);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        Wire.readPlugin(strategy, in);
        bounds = Codec.DOUBLES.read(in);
        observed = in.readLong();
    }
}

package io.aee.rings;

import io.aee.api.Codec;
import io.aee.api.RingBounds;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** A single ring during a pilot, and from then on bounds that are evenly spaced over the pilot's energies. */
final class PilotBounds implements RingBounds {
    /** The first energies are passed over: the chain is still on its way from the start. */
    static final int BURN_IN = 500;

    /** The number of energies that the bounds are taken from. */
    static final int PILOT = 500;

    /** Left out at either end, so that one excursion does not make a ring which is hardly ever visited again. */
    private static final int OUTLIERS = PILOT / 50;

    private final int rings;
    private double[] pilot = new double[PILOT];
    private int count;

    PilotBounds(int rings) {
        this.rings = rings;
    }

    @Override
    public void observe(double energy) {
        if (count < BURN_IN + PILOT) {
            pilot[count++ % PILOT] = energy;
        }
    }

    @Override
    public double[] bounds() {
        if (count < BURN_IN + PILOT) {
            return new double[0];
        }
        double[] sorted = pilot.clone();
        Arrays.sort(sorted);
        double low = sorted[OUTLIERS];
        double width = (sorted[PILOT - 1 - OUTLIERS] - low) / rings;
        double[] bounds = new double[rings - 1];
        int kept = 0;
        int below = 0;
        for (int ring = 1; ring < rings; ring++) {
            double bound = low + ring * width;
            int before = below;
            while (below < PILOT && sorted[below] < bound) {
                below++;
            }
            // A ring that the pilot never entered may lie between two energies of a discrete target, and block jumps.
            if (below > before && below < PILOT && bound > low) {
                bounds[kept++] = bound;
            }
        }
        return Arrays.copyOf(bounds, kept);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(count);
        Codec.DOUBLES.write(pilot, out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        count = in.readInt();
        pilot = Codec.DOUBLES.read(in);
    }
}

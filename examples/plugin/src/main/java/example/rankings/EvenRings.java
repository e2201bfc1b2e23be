package example.rankings;

import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.stream.IntStream;

/** Cuts the range of the first energies into rings of equal width, and then leaves them alone. */
public final class EvenRings implements RingStrategy {
    /** Adaptation must die down, so only this many energies are looked at. */
    private static final int PILOT = 1000;

    @Override
    public String name() {
        return "even";
    }

    @Override
    public String description() {
        return "Rings of equal width";
    }

    @Override
    public RingBounds newBounds(int rings) {
        return new Bounds(rings);
    }

    /** The strategy is immutable; what it learns lives here, once for each level, and is saved in checkpoints. */
    private static final class Bounds implements RingBounds {
        private final int rings;
        private int seen;
        private double lowest = Double.POSITIVE_INFINITY;
        private double highest = Double.NEGATIVE_INFINITY;

        Bounds(int rings) {
            this.rings = rings;
        }

        @Override
        public void observe(double energy) {
            if (seen < PILOT) {
                seen++;
                lowest = Math.min(lowest, energy);
                highest = Math.max(highest, energy);
            }
        }

        @Override
        public double[] bounds() {
            return IntStream.range(1, lowest < highest ? rings : 1)
                    .mapToDouble(ring -> lowest + (highest - lowest) * ring / rings)
                    .distinct()
                    .toArray();
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeInt(seen);
            out.writeDouble(lowest);
            out.writeDouble(highest);
        }

        @Override
        public void restore(DataInput in) throws IOException {
            seen = in.readInt();
            lowest = in.readDouble();
            highest = in.readDouble();
        }
    }
}

package io.aee.mixture.internal.search;

import io.aee.api.Codec;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** One mode as the search knows it: a few local maxima that ridges join, and which replicates found it when. */
public final class FoundMode {

    /**
     * A maximum this far below the top, for each dimension, is where an ascent stalled; so is one this much lighter.
     */
    private static final double FAR_BELOW = 10;

    /** Once a mode has all its maxima, a new one must be this much higher to be worth measuring. */
    private static final double CLEARLY_HIGHER = 0.5;

    /** A point this near a maximum, in squared standard deviations, and no higher, would ascend to it. */
    private static final double CAPTURE = 1;

    /** A captured point may be this much higher than the maximum, which was itself found only roughly. */
    static final double CAPTURE_EXCESS = 0.1;

    /** The highest first. */
    private final List<Maximum> maxima = new ArrayList<>();

    private final BitSet flat = new BitSet();
    private final BitSet finders = new BitSet();
    private final Type kind;
    private double foundAt = Double.POSITIVE_INFINITY;

    /** The counted ascents that reached it. Only a search keeps these, and saves them. */
    Hits hits = Hits.NONE;

    /** What an ascent found. */
    public enum Type {
        /** A peak with mass around it. */
        PEAK,
        /** The mass beside a peak that holds none. Its maximum is no maximum, and many of these may lie in one mode. */
        BULK,
        /** A state of the cold chain, which stands in for the bulk in many dimensions. */
        TYPICAL,
        /** Mass that grows without limit towards a singularity. */
        DIVERGENT
    }

    FoundMode(Type kind) {
        this.kind = kind;
    }

    FoundMode copy() {
        FoundMode copy = new FoundMode(kind);
        copy.maxima.addAll(maxima);
        copy.flat.or(flat);
        copy.finders.or(finders);
        copy.foundAt = foundAt;
        return copy;
    }

    /** Returns what the ascent found. */
    public Type kind() {
        return kind;
    }

    /** Returns which replicates found it. */
    public BitSet finders() {
        return finders;
    }

    /** A peak, at the centre of its shape. */
    public record Maximum(Ellipsoid shape, double logDensity) {
        /** Returns the peak. */
        public EvaluatedPoint point() {
            return new EvaluatedPoint(shape.centre(), logDensity);
        }

        /** Returns Laplace's estimate of the log of the mass. */
        public double logMass() {
            return logDensity + shape.logVolume() + 0.5 * shape.centre().length * Math.log(2 * Math.PI);
        }
    }

    /** Returns whether a point is so near one of this peak's maxima that it would ascend to it. */
    boolean captures(EvaluatedPoint point) {
        for (Maximum maximum : maxima) {
            double drop = maximum.logDensity() - point.logDensity();
            if (drop > -CAPTURE_EXCESS && drop < CAPTURE && maximum.shape().distance(point.position()) < CAPTURE) {
                return kind == Type.PEAK;
            }
        }
        return false;
    }

    /** Returns whether a peak of this log density would be kept among at most so many. */
    boolean wants(double logDensity, int most) {
        return logDensity
                > top().logDensity()
                        + (maxima.size() < most ? -FAR_BELOW * top().shape().centre().length : CLEARLY_HIGHER);
    }

    void add(Maximum maximum, BitSet flatAxes, int most) {
        maxima.add(maximum);
        maxima.sort(Comparator.comparingDouble(other -> -other.logDensity()));
        double heaviest = logMass();
        maxima.subList(1, maxima.size()).removeIf(other -> other.logMass() < heaviest - FAR_BELOW);
        if (maxima.size() > most) {
            maxima.remove(most);
        }
        if (maximum.logDensity() >= top().logDensity()) {
            flat.clear();
            flat.or(flatAxes);
        }
    }

    /** Notes that a replicate found this mode, at some time of its search. */
    public void credit(int finder, double time) {
        finders.set(finder);
        foundAt = Math.min(foundAt, time);
    }

    /** Returns the maxima, highest first. */
    public List<Maximum> maxima() {
        return maxima;
    }

    /** Returns the highest maximum. */
    public Maximum top() {
        return maxima.get(0);
    }

    /** Returns Laplace's estimate of the log of the mass. */
    public double logMass() {
        return maxima.stream().mapToDouble(Maximum::logMass).max().orElseThrow();
    }

    /** Returns the axes along which the density does not fall off. */
    public BitSet flat() {
        return flat;
    }

    /** Returns how many replicates found it. */
    public int foundBy() {
        return finders.cardinality();
    }

    /** Returns the earliest time at which one did. */
    public double foundAt() {
        return foundAt;
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(kind.name());
        out.writeInt(maxima.size());
        for (Maximum maximum : maxima) {
            maximum.shape().write(out);
            out.writeDouble(maximum.logDensity());
        }
        Codec.INTS.write(flat.stream().toArray(), out);
        Codec.INTS.write(finders.stream().toArray(), out);
        out.writeDouble(foundAt);
    }

    static FoundMode read(Axes axes, DataInput in) throws IOException {
        FoundMode mode = new FoundMode(Type.valueOf(in.readUTF()));
        for (int left = in.readInt(); left > 0; left--) {
            mode.maxima.add(new Maximum(Ellipsoid.read(axes, in), in.readDouble()));
        }
        Arrays.stream(Codec.INTS.read(in)).forEach(mode.flat::set);
        Arrays.stream(Codec.INTS.read(in)).forEach(mode.finders::set);
        mode.foundAt = in.readDouble();
        return mode;
    }
}

package io.aee.kernels.internal.search;

import io.aee.api.Codec;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Ellipsoid;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** One mode as the search knows it: a few summits that ridges join, and who found it when. */
public final class Hill {

    /** A summit this far below the top, for each dimension, is where a climb stalled; so is one this much lighter. */
    private static final double FAR_BELOW = 10;

    /** The highest first. */
    private final List<Summit> summits = new ArrayList<>();

    private final BitSet flat = new BitSet();
    private final BitSet finders = new BitSet();
    private final Kind kind;
    private double foundAt = Double.POSITIVE_INFINITY;

    /** What a climb found. */
    public enum Kind {
        /** A peak with mass around it. */
        PEAK,
        /** The mass beside a peak that holds none. Its summit is no maximum, and many of these may lie in one mode. */
        BULK,
        /** A state of the cold chain, which stands in for the bulk in many dimensions. */
        TYPICAL,
        /** Mass that grows without limit towards a singularity. */
        DIVERGENT
    }

    Hill(Kind kind) {
        this.kind = kind;
    }

    Hill copy() {
        Hill copy = new Hill(kind);
        copy.summits.addAll(summits);
        copy.flat.or(flat);
        copy.finders.or(finders);
        copy.foundAt = foundAt;
        return copy;
    }

    /** Returns what the climb found. */
    public Kind kind() {
        return kind;
    }

    /** Returns which scouts found it. */
    public BitSet finders() {
        return finders;
    }

    /** A peak, at the centre of its shape. */
    public record Summit(Ellipsoid shape, double height) {
        /** Returns the peak. */
        public Spot spot() {
            return new Spot(shape.centre(), height);
        }

        /** Returns Laplace's estimate of the log of the mass. */
        public double logMass() {
            return height + shape.logVolume() + 0.5 * shape.centre().length * Math.log(2 * Math.PI);
        }
    }

    /** Returns whether a peak of this height would be kept among at most so many. */
    boolean wants(double height, int most) {
        return height
                > top().height()
                        + (summits.size() < most ? -FAR_BELOW * top().shape().centre().length : 0.5);
    }

    void add(Summit summit, BitSet flatAxes, int most) {
        summits.add(summit);
        summits.sort(Comparator.comparingDouble(other -> -other.height()));
        double heaviest = logMass();
        summits.subList(1, summits.size()).removeIf(other -> other.logMass() < heaviest - FAR_BELOW);
        if (summits.size() > most) {
            summits.remove(most);
        }
        if (summit.height() >= top().height()) {
            flat.clear();
            flat.or(flatAxes);
        }
    }

    /** Notes that a scout found this hill, at some time of its search. */
    public void credit(int finder, double time) {
        finders.set(finder);
        foundAt = Math.min(foundAt, time);
    }

    /** Returns the summits, highest first. */
    public List<Summit> summits() {
        return summits;
    }

    /** Returns the highest summit. */
    public Summit top() {
        return summits.get(0);
    }

    /** Returns Laplace's estimate of the log of the mass. */
    public double logMass() {
        return summits.stream().mapToDouble(Summit::logMass).max().orElseThrow();
    }

    /** Returns the axes along which the density does not fall off. */
    public BitSet flat() {
        return flat;
    }

    /** Returns how many scouts found it. */
    public int foundBy() {
        return finders.cardinality();
    }

    /** Returns the earliest time at which one did. */
    public double foundAt() {
        return foundAt;
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(kind.name());
        out.writeInt(summits.size());
        for (Summit summit : summits) {
            summit.shape().write(out);
            out.writeDouble(summit.height());
        }
        Codec.INTS.write(flat.stream().toArray(), out);
        Codec.INTS.write(finders.stream().toArray(), out);
        out.writeDouble(foundAt);
    }

    static Hill read(Axes axes, DataInput in) throws IOException {
        Hill hill = new Hill(Kind.valueOf(in.readUTF()));
        for (int left = in.readInt(); left > 0; left--) {
            hill.summits.add(new Summit(Ellipsoid.read(axes, in), in.readDouble()));
        }
        Arrays.stream(Codec.INTS.read(in)).forEach(hill.flat::set);
        Arrays.stream(Codec.INTS.read(in)).forEach(hill.finders::set);
        hill.foundAt = in.readDouble();
        return hill;
    }
}

package io.aee.core.internal.state;

import io.aee.api.Codec;
import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The weight with which each of several quantities has taken each whole value. A quantity is dropped once it takes any other value, or
 * spreads too far, so that continuous ones cost nothing.
 */
public final class Tally implements Stateful {
    /** The greatest distance between two values of one quantity. */
    private static final int WIDEST = 1024;

    /** The quantities that are still counted come first, in order. */
    private Counts[] counted = new Counts[0];

    private int size;
    private double total;

    /**
     * One quantity's counts, of the values from {@code first} up. For the sake of speed on bits, the ones are summed apart,
     * and the zeros are what is left of the total.
     */
    private static final class Counts {
        final int quantity;
        double ones;
        long first;
        double[] times = new double[0];

        Counts(int quantity) {
            this.quantity = quantity;
        }

        /** Returns whether the value could be counted. */
        boolean add(double value, double count) {
            if (value * (value - 1) == 0) {
                ones += value * count;
                return true;
            }
            int whole = (int) value;
            if (whole != value || ((whole < first || whole >= first + times.length) && !widen(whole))) {
                return false;
            }
            times[(int) (whole - first)] += count;
            return true;
        }

        private boolean widen(long value) {
            first = times.length == 0 ? value : first;
            long low = Math.min(first, value);
            long high = Math.max(first + times.length - 1, value);
            if (high - low > WIDEST) {
                return false;
            }
            double[] wider = new double[(int) (high - low + 1)];
            System.arraycopy(times, 0, wider, (int) (first - low), times.length);
            first = low;
            times = wider;
            return true;
        }
    }

    /** Observes values with a positive weight. */
    public void add(double[] values, double weight) {
        if (total == 0) {
            start(IntStream.range(0, values.length).filter(i -> values[i] == (int) values[i]));
        }
        int kept = 0;
        for (int i = 0; i < size; i++) {
            Counts own = counted[i];
            if (own.add(values[own.quantity], weight)) {
                if (kept < i) {
                    counted[kept] = own;
                }
                kept++;
            }
        }
        size = kept;
        total += weight;
    }

    /** Takes in the observations of another. */
    public void add(Tally other) {
        if (other.total == 0) {
            return;
        }
        if (total == 0) {
            start(IntStream.range(0, other.size).map(i -> other.counted[i].quantity));
        }
        int kept = 0;
        for (int i = 0; i < size; i++) {
            Counts own = counted[i];
            Counts more = other.find(own.quantity);
            if (more != null
                    && IntStream.range(0, more.times.length)
                            .allMatch(k -> own.add((double) (more.first + k), more.times[k]))) {
                own.ones += more.ones;
                counted[kept++] = own;
            }
        }
        size = kept;
        total += other.total;
    }

    /** Returns the weight of each value of a quantity; nothing if it was dropped. */
    public SortedMap<Integer, Double> of(int quantity) {
        SortedMap<Integer, Double> times = new TreeMap<>();
        Counts own = find(quantity);
        if (own != null) {
            for (int k = 0; k < own.times.length; k++) {
                times.put((int) (own.first + k), own.times[k]);
            }
            times.put(1, own.ones);
            times.put(0, total - own.ones - Arrays.stream(own.times).sum());
            times.values().removeIf(count -> count == 0);
        }
        return times;
    }

    private void start(IntStream quantities) {
        counted = quantities.mapToObj(Counts::new).toArray(Counts[]::new);
        size = counted.length;
    }

    private @Nullable Counts find(int quantity) {
        int place = Arrays.binarySearch(
                counted, 0, size, new Counts(quantity), Comparator.comparingInt(counts -> counts.quantity));
        return place < 0 ? null : counted[place];
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(total);
        out.writeInt(size);
        for (int i = 0; i < size; i++) {
            out.writeInt(counted[i].quantity);
            out.writeDouble(counted[i].ones);
            out.writeLong(counted[i].first);
            Codec.DOUBLES.write(counted[i].times, out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        total = in.readDouble();
        size = in.readInt();
        counted = new Counts[size];
        for (int i = 0; i < size; i++) {
            counted[i] = new Counts(in.readInt());
            counted[i].ones = in.readDouble();
            counted[i].first = in.readLong();
            counted[i].times = Codec.DOUBLES.read(in);
        }
    }
}

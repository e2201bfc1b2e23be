package io.aee.rings;

import io.aee.api.Codec;
import io.aee.api.RingBounds;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Empirical quantiles in logarithmic memory, after Munro and Paterson (1980).
 *
 * <p>Energies are kept in sorted runs of one length, like the digits of a binary counter: two runs of equal weight merge
 * into one that keeps every second energy, at twice the weight. Only order is used, so an offset or a wild transient
 * costs no precision, and every bound is an energy that was observed.
 */
final class QuantileSketch implements RingBounds {
    /** Quantiles are exact up to this many energies, and then right to about one part in this many. */
    private static final int SHORTEST_RUN = 1024;

    /** Keeps the error of a quantile a small part of a ring, however many rings there are. */
    private static final int RUN_PER_RING = 16;

    private static final double[] EMPTY = {};

    private final int rings;
    private final double[] recent;

    /** Each energy in the run at index i stands for 2^i observations. */
    private final List<double[]> runs = new ArrayList<>();

    private int recentCount;
    private long count;

    QuantileSketch(int rings) {
        this.rings = rings;
        this.recent = new double[Math.max(SHORTEST_RUN, RUN_PER_RING * rings)];
    }

    @Override
    public void observe(double energy) {
        recent[recentCount++] = energy;
        count++;
        if (recentCount == recent.length) {
            carry(sortedRecent());
            recentCount = 0;
        }
    }

    private double[] sortedRecent() {
        double[] sorted = Arrays.copyOf(recent, recentCount);
        Arrays.sort(sorted);
        return sorted;
    }

    private void carry(double[] run) {
        long filled = count / recent.length;
        double[] carried = run;
        for (int digit = 0; digit < runs.size(); digit++) {
            if (runs.get(digit).length == 0) {
                runs.set(digit, carried);
                return;
            }
            // Odd and even places take turns, in time and from digit to digit, so that their errors cancel.
            int kept = (int) ((filled >> (digit + 1)) + digit) & 1;
            carried = mergeAndHalve(runs.set(digit, EMPTY), carried, kept);
        }
        runs.add(carried);
    }

    private static double[] mergeAndHalve(double[] a, double[] b, int kept) {
        double[] half = new double[a.length];
        int i = 0;
        int j = 0;
        for (int place = 0; place < 2 * half.length; place++) {
            double next = j == b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
            if ((place & 1) == kept) {
                half[place / 2] = next;
            }
        }
        return half;
    }

    @Override
    public double[] bounds() {
        if (count == 0) {
            return EMPTY;
        }
        // Walks up all runs at once. The recent energies come last, with weight 1.
        double[][] sorted = runs.toArray(new double[runs.size() + 1][]);
        sorted[runs.size()] = sortedRecent();
        int[] at = new int[sorted.length];
        int first = lowestRun(sorted, at);
        double lowest = sorted[first][0];
        double[] quantiles = new double[rings - 1];
        double energy = lowest;
        long passed = 0;
        for (int ring = 1; ring < rings; ring++) {
            while (passed <= (double) count * ring / rings) {
                int run = lowestRun(sorted, at);
                energy = sorted[run][at[run]++];
                passed += run == runs.size() ? 1 : 1L << run;
            }
            quantiles[ring - 1] = energy;
        }
        return Cuts.distinctAbove(lowest, quantiles);
    }

    private static int lowestRun(double[][] sorted, int[] at) {
        int best = -1;
        for (int run = 0; run < sorted.length; run++) {
            if (at[run] < sorted[run].length && (best < 0 || sorted[run][at[run]] < sorted[best][at[best]])) {
                best = run;
            }
        }
        return best;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(count);
        Codec.DOUBLES.write(Arrays.copyOf(recent, recentCount), out);
        out.writeInt(runs.size());
        for (double[] run : runs) {
            Codec.DOUBLES.write(run, out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        count = in.readLong();
        double[] saved = Codec.DOUBLES.read(in);
        recentCount = saved.length;
        System.arraycopy(saved, 0, recent, 0, recentCount);
        runs.clear();
        for (int left = in.readInt(); left > 0; left--) {
            runs.add(Codec.DOUBLES.read(in));
        }
    }
}

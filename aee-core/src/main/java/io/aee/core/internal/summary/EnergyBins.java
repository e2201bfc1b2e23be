package io.aee.core.internal.summary;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The energies of all levels in one histogram, so fine that reweighting it is as good as reweighting every draw. As in
 * the levels' logs, higher is likelier.
 */
final class EnergyBins {
    /** Up to so many distinct energies have a bin each, if they recur. */
    private static final int MOST_DISTINCT = 1000;

    private static final int RECURRING = 10;

    /** Otherwise each level's draws fill about this many bins. */
    static final int BINS_A_LEVEL = 128;

    /** No bin is wider than this share of its depth below the top, so that none bridges a gap between two phases. */
    private static final double WIDEST = 1.0 / 64;

    /** Energies that differ by less than this share are one, summed in another order. */
    private static final double ROUNDING = 1e-12;

    private final List<Bin> bins = new ArrayList<>();
    private final double[] highs;
    private final boolean discrete;

    /** So many draws from {@code low} to {@code high}. Those of zero density have the first bin, at minus infinity. */
    record Bin(double low, double high, double mean, double variance, int count) {}

    /** Bins the traces, by level and then by replicate. At least one energy must be finite. */
    EnergyBins(List<List<double[]>> traces) {
        double[] sorted = Doubles.concat(traces.stream().flatMap(List::stream).toArray(double[][]::new));
        Arrays.sort(sorted);
        double top = sorted[sorted.length - 1];
        int distinct = 1;
        for (int i = 1; i < sorted.length; i++) {
            distinct += same(sorted[i - 1], sorted[i], top) ? 0 : 1;
        }
        this.discrete = distinct <= Math.min(MOST_DISTINCT, sorted.length / RECURRING);
        int full = discrete ? 0 : sorted.length / (BINS_A_LEVEL * traces.size());
        int from = 0;
        for (int i = 1; i <= sorted.length; i++) {
            if (i == sorted.length
                    || (!same(sorted[i - 1], sorted[i], top)
                            && (i - from >= full || sorted[i] - sorted[from] > WIDEST * (1 + top - sorted[i])))) {
                bins.add(bin(sorted, from, i));
                from = i;
            }
        }
        this.highs = bins.stream().mapToDouble(Bin::high).toArray();
    }

    private static boolean same(double lower, double higher, double top) {
        return lower == higher || higher - lower <= ROUNDING * (Math.abs(higher) + Math.abs(top));
    }

    private static Bin bin(double[] sorted, int from, int to) {
        double low = sorted[from];
        int count = to - from;
        double sum = 0;
        double squares = 0;
        for (int i = from; i < to && Double.isFinite(low); i++) {
            sum += sorted[i] - low;
            squares += (sorted[i] - low) * (sorted[i] - low);
        }
        double above = sum / count;
        return new Bin(low, sorted[to - 1], low + above, Math.max(0, squares / count - above * above), count);
    }

    /** Returns the bins, lowest first. */
    List<Bin> all() {
        return bins;
    }

    /** Returns whether each bin holds a single energy. */
    boolean discrete() {
        return discrete;
    }

    /** Returns the bin of one of the energies. */
    int indexOf(double energy) {
        int found = Arrays.binarySearch(highs, energy);
        return found >= 0 ? found : -found - 1;
    }
}

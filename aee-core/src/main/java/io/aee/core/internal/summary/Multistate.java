package io.aee.core.internal.summary;

import io.aee.core.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The mass g<sub>j</sub> of each bin of energy under the reference, up to one factor, from the draws of all levels: the
 * equations of WHAM (Ferrenberg and Swendsen 1989) and MBAR (Shirts and Chodera 2008), solved by Newton's method.
 *
 * <p>With H<sub>j</sub> draws at the energy u<sub>j</sub>, and N<sub>k</sub> from level k, g<sub>j</sub> =
 * H<sub>j</sub> / Σ<sub>k</sub> exp(y<sub>k</sub> + β<sub>k</sub> u<sub>j</sub>). The y<sub>k</sub> are such that level
 * k's terms take N<sub>k</sub> of the draws. Errors are those of batches that span all levels, to first order, and so
 * allow for autocorrelation and for swaps.
 */
final class Multistate {
    /** Four replicates have eight batches each. */
    private static final int BATCHES_IN_ALL = 32;

    /** Newton's method converges within a few steps, or else the levels do not overlap. */
    private static final int MOST_ITERATIONS = 100;

    /** A shorter step is far below the Monte Carlo error. */
    private static final double CONVERGED = 1e-8;

    /** The equations are near linear only while the y of neighbours shift by about this much. */
    private static final double LONGEST_STEP = 1;

    /** Neighbours that share less of their draws than this swap under about 3% of the time, and no interval holds. */
    private static final double LEAST_OVERLAP = 0.01;

    /** A replicate's batches: enough to have a variance, and few enough to be longer than the autocorrelation. */
    private static final int FEWEST_BATCHES = 2;

    private static final int MOST_BATCHES = BATCHES_IN_ALL / 4;

    private final EnergyBins bins;
    private final double[] betas;
    private final double[] draws;
    private final double[] offsets;
    private final int replicates;
    private final int batchesEach;

    /** Energies are measured from the highest, so that large ones lose no digits. */
    private final double top;

    /** For each bin, each level's share of the denominator. */
    private final double[][] shares;

    private final double[] logMass;

    /** For each bin, how far each batch alone would shift its log mass. */
    private final double[][] shifts;

    /** The same for the log ratio of the first level's normalising constant to the last one's. */
    private final double[] ratioShifts;

    private Multistate(double[] betas, List<List<double[]>> traces) {
        this.bins = new EnergyBins(traces);
        this.betas = betas;
        this.draws = traces.stream()
                .mapToDouble(level -> level.stream().mapToInt(own -> own.length).sum())
                .toArray();
        this.offsets = new double[betas.length];
        this.replicates = traces.get(0).size();
        this.batchesEach = Math.max(FEWEST_BATCHES, Math.min(MOST_BATCHES, BATCHES_IN_ALL / replicates));
        int size = bins.all().size();
        this.top = bins.all().get(size - 1).high();
        this.shares = new double[size][betas.length];
        this.logMass = new double[size];
        this.shifts = new double[size][replicates * batchesEach];
        this.ratioShifts = new double[replicates * batchesEach];
    }

    /** Takes each level's inverse temperature and traces, coldest first. Empty if two levels do not overlap at all. */
    static Optional<Multistate> of(double[] betas, List<List<double[]>> traces) {
        Multistate estimate = new Multistate(betas, traces);
        estimate.guess(traces);
        Optional<DecompositionSolver> solved = estimate.solve();
        solved.ifPresent(solver -> estimate.linearise(traces, solver));
        return solved.map(solver -> estimate);
    }

    /** Returns whether every replicate of every level has enough energies to be cut into batches. */
    static boolean enough(List<List<double[]>> traces) {
        return traces.stream().flatMap(List::stream).allMatch(trace -> trace.length >= MOST_BATCHES);
    }

    /** The densities of two neighbours cross near the colder one's lower quartile. */
    private void guess(List<List<double[]>> traces) {
        for (int k = 1; k < betas.length; k++) {
            double[] colder = traces.get(k - 1).get(0).clone();
            Arrays.sort(colder);
            offsets[k] = offsets[k - 1]
                    + (betas[k - 1] - betas[k]) * (colder[colder.length / 4] - top)
                    + Math.log(draws[k] / draws[k - 1]);
        }
    }

    /** Returns the solver of the linearised equations at the solution, if that is reached. */
    private Optional<DecompositionSolver> solve() {
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] missing = draws.clone();
            for (int j = 0; j < shares.length; j++) {
                weigh(j);
                addScaled(missing, -bins.all().get(j).count(), shares[j]);
            }
            DecompositionSolver solver = new LUDecomposition(jacobian()).getSolver();
            if (!solver.isNonSingular()) {
                break;
            }
            double[] step = step(solver, missing);
            double longest = 0;
            for (int k = 1; k < step.length; k++) {
                double gap = step[k] - step[k - 1];
                longest = Math.max(longest, Math.abs(gap));
                for (int hotter = k; hotter < step.length; hotter++) {
                    offsets[hotter] += Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, gap));
                }
            }
            if (longest < CONVERGED) {
                return Optional.of(solver);
            }
        }
        return Optional.empty();
    }

    private void weigh(int bin) {
        double[] own = shares[bin];
        double largest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < own.length; k++) {
            own[k] = offsets[k] + (betas[k] == 0 ? 0 : betas[k] * height(bin));
            largest = Math.max(largest, own[k]);
        }
        double sum = 0;
        for (int k = 0; k < own.length; k++) {
            own[k] = Math.exp(own[k] - largest);
            sum += own[k];
        }
        for (int k = 0; k < own.length; k++) {
            own[k] /= sum;
        }
        logMass[bin] = Math.log(bins.all().get(bin).count() / sum) - largest;
    }

    /** The shared inner loop, which the JIT thus compiles early: most runs reweight only once. */
    private static void addScaled(double[] sums, double factor, double[] terms) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * terms[i];
        }
    }

    /** How the draws that each level takes change with the y. The cold level's y stays put. */
    private RealMatrix jacobian() {
        double[][] matrix = new double[betas.length][betas.length];
        for (int j = 0; j < shares.length; j++) {
            for (int k = 1; k < betas.length; k++) {
                double taken = bins.all().get(j).count() * shares[j][k];
                matrix[k][k] += taken;
                addScaled(matrix[k], -taken, shares[j]);
            }
        }
        return new Array2DRowRealMatrix(matrix, false).getSubMatrix(1, betas.length - 1, 1, betas.length - 1);
    }

    private static double[] step(DecompositionSolver solver, double[] missing) {
        double[] hot = solver.solve(new ArrayRealVector(missing, 1, missing.length - 1))
                .toArray();
        double[] step = new double[missing.length];
        System.arraycopy(hot, 0, step, 1, hot.length);
        return step;
    }

    /** Returns whether, wherever the ladder is cut in two, enough draws could have come from either part. */
    boolean overlaps() {
        double[] shared = new double[betas.length - 1];
        for (int j = 0; j < shares.length; j++) {
            double colder = 0;
            for (int k = 0; k < shared.length; k++) {
                colder += shares[j][k];
                shared[k] += bins.all().get(j).count() * colder * (1 - colder);
            }
        }
        for (int k = 0; k < shared.length; k++) {
            if (!(shared[k] >= LEAST_OVERLAP * Math.min(draws[k], draws[k + 1]))) {
                return false;
            }
        }
        return true;
    }

    /** Works out how the solution would change if each batch in turn counted for a little more. */
    private void linearise(List<List<double[]>> traces, DecompositionSolver solver) {
        int batches = replicates * batchesEach;
        for (int batch = 0; batch < batches; batch++) {
            int part = batch % batchesEach;
            double[] missing = new double[betas.length];
            int[] counts = new int[shares.length];
            for (int k = 0; k < betas.length; k++) {
                double[] trace = traces.get(k).get(batch / batchesEach);
                for (int i = part * trace.length / batchesEach; i < (part + 1) * trace.length / batchesEach; i++) {
                    counts[bins.indexOf(trace[i])]++;
                    missing[k]++;
                }
            }
            int last = betas.length - 1;
            double imbalance = missing[0] / draws[0] - missing[last] / draws[last];
            for (int j = 0; j < shares.length; j++) {
                addScaled(missing, -counts[j], shares[j]);
            }
            double[] step = step(solver, missing);
            ratioShifts[batch] = batches * (step[last] + imbalance);
            for (int j = 0; j < shares.length; j++) {
                double shift = (double) counts[j] / bins.all().get(j).count();
                for (int k = 1; k < betas.length; k++) {
                    shift -= shares[j][k] * step[k];
                }
                shifts[j][batch] = batches * shift;
            }
        }
    }

    EnergyBins bins() {
        return bins;
    }

    double top() {
        return top;
    }

    /** Returns a bin's mean energy, less the {@link #top}. */
    double height(int bin) {
        return bins.all().get(bin).mean() - top;
    }

    double logMass(int bin) {
        return logMass[bin];
    }

    /** Returns the estimate of a function of the log masses, given its value and its derivative by each. */
    Estimate estimate(double value, double[] derivatives) {
        double[] sums = new double[replicates * batchesEach];
        for (int j = 0; j < derivatives.length; j++) {
            if (derivatives[j] != 0) {
                addScaled(sums, derivatives[j], shifts[j]);
            }
        }
        return Intervals.around(value, Intervals.of(batches(value, sums)).halfWidth());
    }

    /** Returns what each batch makes of the log ratio of the first level's normalising constant to the last one's. */
    List<List<Intervals.Batch>> logRatio() {
        int last = betas.length - 1;
        return batches(offsets[last] + Math.log(draws[0] / draws[last]) + (betas[0] - betas[last]) * top, ratioShifts);
    }

    private List<List<Intervals.Batch>> batches(double value, double[] batchShifts) {
        return IntStream.range(0, replicates)
                .mapToObj(
                        replicate -> Arrays.stream(batchShifts, replicate * batchesEach, (replicate + 1) * batchesEach)
                                .mapToObj(shift -> new Intervals.Batch(1, value + shift))
                                .toList())
                .toList();
    }
}

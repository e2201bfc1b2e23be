package io.aee.mixture.internal.mixture;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * One component during a fit, with the draws that it may be responsible for. It works in the standardised offsets of
 * the component that it started as, its anchor. That keeps all precision on a thin ridge, and makes the identity the
 * natural thing to shrink towards.
 */
final class SoftCluster {
    /** The anchor counts as this many independent draws. */
    private static final double ANCHOR_DRAWS = 2;

    /** Above this dimension only the anchor's own axes are stretched, since anything more would cost d³. */
    static final int MOST_DENSE = 120;

    /** Degrees of freedom are tried down to the least, on a grid with this ratio. The likelihood is flat in them. */
    private static final double LEAST_FREEDOM = 2;

    private static final double FREEDOM_STEP = 1.6;

    /** So many draws suffice to choose the degrees of freedom. */
    private static final int FREEDOM_DRAWS = 400;

    /** A draw with less of its responsibility here is let go. */
    private static final double LEAST_RESPONSIBILITY = 2e-3;

    /** The arrays start with room for so many members, and double. */
    private static final int FIRST_ROOM = 16;

    /** The tails are judged only from this many times the draws that the anchor counts as. */
    private static final int DRAWS_FOR_FREEDOM = 10;

    /** The fixed-point steps for the scale, which starts from that of the last degrees of freedom. */
    private static final int SCALE_PASSES = 3;

    /** The covariance is shrunk halfway to a sphere when the dimension is this many times the independent draws. */
    private static final int DRAWS_WEIGHT = 2;

    /** A log weight counts as at most this far from its component's mean. */
    static final double FARTHEST = 3;

    private final Component anchor;
    private final WeightedDraws draws;
    private final Axes plain;
    private final int dimension;

    /** The weight before this fit, and the independent draws that this weight led one to expect. */
    private double priorWeight;

    private final double expected;

    /** The further independent draws that the anchor counts as, for each parameter. */
    private double credit;

    /** The same for its weight, as a multiple of the draws. */
    private double weightCredit;

    int size;
    int[] members;
    double[][] offsets;
    double[] responsibilities;
    double[] distances;
    Component inner;
    LabelTables tables;

    SoftCluster(Component anchor, double expected, WeightedDraws draws, Axes plain) {
        this.anchor = anchor;
        this.draws = draws;
        this.plain = plain;
        this.dimension = plain.size();
        this.priorWeight = anchor.weight();
        this.expected = expected;
        this.tables = anchor.labels();
        this.members = new int[FIRST_ROOM];
        this.offsets = new double[FIRST_ROOM][];
        this.responsibilities = new double[FIRST_ROOM];
        this.distances = new double[FIRST_ROOM];
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        this.inner = new Component(
                Ellipsoid.axisAligned(plain, new double[dimension], ones), anchor.freedom(), anchor.weight());
    }

    void add(int draw, double responsibility) {
        if (responsibility >= LEAST_RESPONSIBILITY) {
            double[] offset = anchor.shape().standardise(anchor.discrete().jittered(draws.points[draw], draw));
            add(draw, offset, responsibility, Matrices.dot(offset, offset));
        }
    }

    private void add(int draw, double[] offset, double responsibility, double distance) {
        if (size == members.length) {
            members = Arrays.copyOf(members, 2 * size);
            offsets = Arrays.copyOf(offsets, 2 * size);
            responsibilities = Arrays.copyOf(responsibilities, 2 * size);
            distances = Arrays.copyOf(distances, 2 * size);
        }
        members[size] = draw;
        offsets[size] = offset;
        responsibilities[size] = responsibility;
        distances[size++] = distance;
    }

    /** Returns a cluster of the same members, in which those that fail a test have no responsibility yet. */
    SoftCluster part(IntPredicate test) {
        SoftCluster part =
                new SoftCluster(anchor.weighing(priorWeight / 2).labelled(tables), expected / 2, draws, plain);
        part.inner = inner;
        for (int k = 0; k < size; k++) {
            part.add(members[k], offsets[k], test.test(k) ? responsibilities[k] : 0, distances[k]);
        }
        return part;
    }

    /** Returns the mean of the members' values. */
    double mean(IntToDoubleFunction ofDraw) {
        double mass = 0;
        double sum = 0;
        for (int k = 0; k < size; k++) {
            mass += mass(k);
            sum += mass(k) * ofDraw.applyAsDouble(members[k]);
        }
        return sum / mass;
    }

    /**
     * Returns the variance of the members' log weights, winsorised. It is 0 where the mixture has the target's shape.
     */
    double misfit(double[] logWeights) {
        double mean = mean(draw -> logWeights[draw]);
        return mean(draw -> {
            double deviation = Math.min(FARTHEST, Math.abs(logWeights[draw] - mean));
            return deviation * deviation;
        });
    }

    /** Takes the anchor's shape to be as good as so many draws for each parameter would make it. */
    void trustShape(double drawsAParameter) {
        credit = drawsAParameter;
    }

    /** Trusts this weight as far as the shape's credit goes beyond {@code least}. */
    void trustWeight(double weight, double least) {
        priorWeight = weight;
        weightCredit = credit - least;
    }

    /** Returns the number of parameters that are fitted. */
    double parameters() {
        double labels = tables.layout.labels() == 0 ? 0 : tables.parameters(effectiveSize());
        return Math.max(0, labels) + (dimension > MOST_DENSE ? 2.0 * dimension : dimension * (dimension + 3) / 2.0);
    }

    /** Returns whether the component is new, so that no draw could have come from it. */
    boolean isNew() {
        return expected == 0;
    }

    int[] labels(int k) {
        return draws.labels[members[k]];
    }

    /** Returns a member's share of the target's mass that falls to this cluster. */
    double mass(int k) {
        return responsibilities[k] * draws.weights[members[k]];
    }

    /** Returns the number of independent draws that the members are worth. */
    double effectiveSize() {
        double effectiveSize = 0;
        for (int k = 0; k < size; k++) {
            effectiveSize += responsibilities[k] * draws.effectiveSizes[members[k]];
        }
        return effectiveSize;
    }

    /** The first half of an E-step: leaves each member's weighted log density in its responsibility. */
    void score() {
        Component whole = anchor.discrete().sequential() ? component() : null;
        double logPeak = Math.log(inner.weight())
                + (whole != null
                        ? whole.logPeak()
                        : inner.logPeak() - anchor.shape().logVolume());
        double[] scratch = new double[dimension];
        for (int k = 0; k < size; k++) {
            distances[k] = inner.shape().distance(offsets[k], Double.POSITIVE_INFINITY, scratch);
            responsibilities[k] = logPeak
                    + tables.logProbability(labels(k))
                    + (whole != null
                            ? whole.logKernel(draws.points[members[k]], Double.POSITIVE_INFINITY, scratch)
                            : -inner.drop(distances[k]));
        }
    }

    /** Lets go of the members that others have taken over. */
    void prune() {
        int all = size;
        size = 0;
        for (int k = 0; k < all; k++) {
            if (responsibilities[k] >= LEAST_RESPONSIBILITY) {
                add(members[k], offsets[k], responsibilities[k], distances[k]);
            }
        }
    }

    /**
     * The M-step for a Student component (Kent, Tyler and Vardi 1994), drawn towards the anchor. The last step of a fit
     * validates the covariance across the two groups of draws; the others only have to place the members.
     */
    void maximise(boolean last) {
        double effectiveSize = effectiveSize();
        double mass = 0;
        double total = 0;
        double[] weights = new double[size];
        double[] mean = new double[dimension];
        for (int k = 0; k < size; k++) {
            mass += mass(k);
            weights[k] = mass(k) * (inner.freedom() + dimension) / (inner.freedom() + distances[k]);
            total += weights[k];
            Matrices.addScaled(mean, weights[k], offsets[k]);
        }
        double evidence = Math.max(expected, effectiveSize);
        double forWeight = ANCHOR_DRAWS + weightCredit * evidence;
        inner = inner.weighing((evidence * mass + forWeight * priorWeight) / (evidence + forWeight));
        double kept = 1 - effectiveSize / (effectiveSize + ANCHOR_DRAWS + credit * parameters());
        if (!(total > 0 && effectiveSize > 0)) {
            return;
        }
        double[] cells = new double[tables.layout.cellCount()];
        for (int k = 0; k < size; k++) {
            tables.count(labels(k), mass(k) / mass, cells);
        }
        tables = anchor.labels().fitted(cells, effectiveSize);
        if (dimension == 0) {
            return;
        }
        for (int i = 0; i < dimension; i++) {
            mean[i] *= (1 - kept) / total;
        }
        Scatter[] groups = {new Scatter(mean, dimension <= MOST_DENSE), new Scatter(mean, dimension <= MOST_DENSE)};
        for (int k = 0; k < size; k++) {
            groups[draws.second[members[k]] ? 1 : 0].add(offsets[k], weights[k] / total);
        }
        Optional<Ellipsoid> shape = last || dimension > MOST_DENSE
                ? Scatter.crossValidated(groups[0], groups[1], kept, plain)
                : Scatter.pooled(
                        groups[0], groups[1], kept, dimension / (dimension + DRAWS_WEIGHT * effectiveSize), plain);
        inner = new Component(shape.orElse(inner.shape()), inner.freedom(), inner.weight());
    }

    /**
     * Takes the degrees of freedom, and with them the overall scale, under which the members' distances are likeliest.
     */
    void chooseFreedom() {
        if (dimension == anchor.discrete().integers()
                || effectiveSize() < DRAWS_FOR_FREEDOM * ANCHOR_DRAWS + credit * parameters()) {
            return;
        }
        double best = Double.NEGATIVE_INFINITY;
        double bestFreedom = inner.freedom();
        double bestScale = 1;
        int stride = 1 + size / FREEDOM_DRAWS;
        double scale = 1;
        for (double freedom = Component.mostFreedom(dimension); freedom >= LEAST_FREEDOM; freedom /= FREEDOM_STEP) {
            double mass = 0;
            for (int pass = 0; pass < SCALE_PASSES; pass++) {
                double squares = 0;
                double total = 0;
                for (int k = 0; k < size; k += stride) {
                    double weight = mass(k) / (freedom + distances[k] / scale);
                    squares += weight * distances[k];
                    total += weight;
                }
                scale = squares / total / dimension;
            }
            double sum = 0;
            for (int k = 0; k < size; k += stride) {
                mass += mass(k);
                sum += mass(k) * Math.log(1 + distances[k] / scale / freedom);
            }
            double score = Component.logConstant(freedom, dimension)
                    - dimension / 2.0 * Math.log(scale)
                    - (freedom + dimension) / 2 * sum / mass;
            if (score > best) {
                best = score;
                bestFreedom = freedom;
                bestScale = scale;
            }
        }
        for (int k = 0; k < size; k++) {
            distances[k] /= bestScale;
        }
        inner = new Component(inner.shape(), bestFreedom, inner.weight());
    }

    Component component() {
        return new Component(anchor.shape().outer(inner.shape()), inner.freedom(), inner.weight()).labelled(tables);
    }
}

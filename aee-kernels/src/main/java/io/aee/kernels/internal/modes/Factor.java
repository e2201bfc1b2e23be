package io.aee.kernels.internal.modes;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Ellipsoid;
import io.aee.kernels.internal.mixture.Lottery;
import io.aee.kernels.internal.mixture.Mixture;
import io.aee.kernels.internal.mixture.Nearness;
import io.aee.kernels.internal.mixture.Piece;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The modes along some coordinates, at one temperature. Most targets are a single factor. Immutable. */
final class Factor {
    /** The share of proposals that is spread evenly over the basins, in case one's mass is underrated. */
    private static final double EVEN_SHARE = 0.01;

    final Axes axes;
    final List<Basin> basins;
    /** Each basin's estimated share of the mass. */
    final double[] shares;

    final Mixture mixture;
    final Nearness nearness;

    private final double[] weights;
    private final Lottery lottery;
    private final int[] basinOfPiece;

    Factor(Axes axes, List<Basin> basins, double beta) {
        this.axes = axes;
        this.basins = basins;
        this.shares = Lottery.shares(
                basins.stream().mapToDouble(basin -> basin.logMassAt(beta)).toArray());
        this.weights = Arrays.stream(shares)
                .map(share -> (1 - EVEN_SHARE) * share + EVEN_SHARE / shares.length)
                .toArray();
        this.lottery = new Lottery(weights);
        List<Piece> pieces = new ArrayList<>();
        for (int k = 0; k < basins.size(); k++) {
            double unit = weights[k] / basins.get(k).totalWeight();
            basins.get(k).pieces.forEach(piece -> pieces.add(piece.weighing(unit * piece.weight())));
        }
        this.mixture = new Mixture(pieces, beta);
        this.nearness = new Nearness(pieces, beta);
        this.basinOfPiece = IntStream.range(0, basins.size())
                .flatMap(k -> IntStream.range(0, basins.get(k).pieces.size()).map(piece -> k))
                .toArray();
    }

    int basinOf(double[] point) {
        return basins.size() == 1 ? 0 : basinOfPiece[nearness.nearest(point)];
    }

    /** Returns the share of the mass in the basins that pass a test. */
    double share(Predicate<Basin> test) {
        return IntStream.range(0, shares.length)
                .filter(k -> test.test(basins.get(k)))
                .mapToDouble(k -> shares[k])
                .sum();
    }

    /**
     * Carries a point to the same place, or its mirror image, in a basin drawn by weight. This keeps the distance from
     * the centre, so it works where the modes are alike but the pieces mimic them badly.
     *
     * @param point the point, which is overwritten
     * @return the log of the Hastings ratio and the Jacobian; NaN if there is no such move
     */
    double carry(double[] point, RandomGenerator random) {
        int from = basinOf(point);
        int to = lottery.draw(random);
        Ellipsoid source = basins.get(from).envelope();
        Ellipsoid goal = basins.get(to).envelope();
        double[] standard = source.standardise(point);
        double[] landing = goal.place(random.nextBoolean() ? standard : Axes.along(standard, -2, standard));
        if (from == to || landing == null || basinOf(landing) != to) {
            return Double.NaN;
        }
        System.arraycopy(landing, 0, point, 0, point.length);
        return Math.log(weights[from] / weights[to]) + goal.logVolume() - source.logVolume();
    }

    /** Returns the offsets from some basins to their nearest neighbours, which on a lattice also join unlisted modes. */
    List<double[]> strides() {
        int sources = 16;
        List<double[]> strides = new ArrayList<>();
        for (Basin basin : basins.subList(0, Math.min(sources, basins.size()))) {
            Ellipsoid shape = basin.envelope();

            basins.stream()
                    .map(other -> other.envelope().centre())
                    .sorted(Comparator.comparingDouble(shape::distance))
                    .skip(1)
                    .limit(axes.size())
                    .forEach(neighbour -> strides.add(axes.offset(neighbour, shape.centre())));
        }
        return strides;
    }

    void write(DataOutput out) throws IOException {
        Codec.INTS.write(axes.indices(), out);
        out.writeInt(basins.size());
        for (Basin basin : basins) {
            basin.write(out);
        }
    }

    static Factor read(Domain domain, DataInput in) throws IOException {
        Axes axes = new Axes(domain, Codec.INTS.read(in));
        List<Basin> basins = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            basins.add(Basin.read(axes, in));
        }
        return new Factor(axes, basins, 1);
    }
}

package io.aee.kernels.internal.modes;

import io.aee.api.Codec;
import io.aee.api.Stateful;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.search.Landscape;
import io.aee.kernels.internal.search.Spot;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Markov chain that is confined to one basin, to learn its shape and its mass however light it seemed at first. Its
 * findings hold for one edition of the atlas; its place and tuning carry over to the next.
 */
final class Walker implements Stateful {
    /** The most draws that all the walkers of one basin keep between them. */
    private static final int MOST_DRAWS = 6000;

    private final Renewal renewal = new Renewal();
    private Spot spot = new Spot(new double[0], Double.NEGATIVE_INFINITY);

    final List<double[]> draws = new ArrayList<>();
    private long stride = 1;
    long steps;
    /** The independent draws that the steps are worth. */
    double independent;
    /** The draws from the pieces that were proposed, and accepted. */
    long proposed;

    long accepted;
    /** Sums of the root of (target / pieces) over the proposals, and of its inverse over the steps: a bridge. */
    double rootsUp;

    double rootsDown;

    void forget() {
        draws.clear();
        stride = 1;
        steps = 0;
        independent = 0;
        proposed = 0;
        accepted = 0;
        rootsUp = 0;
        rootsDown = 0;
    }

    /** Takes so many steps, as one of so many walkers in the basin. */
    void walk(Landscape land, Factor factor, int index, int count, int walkers) {
        Basin basin = factor.basins.get(index);
        Function<double @Nullable [], Spot> confined = point -> point != null && factor.basinOf(point) == index
                ? land.at(point)
                : new Spot(spot.point(), Double.NEGATIVE_INFINITY);
        if (!spot.inside() || factor.basinOf(spot.point()) != index) {
            spot = confined.apply(basin.pieces.get(0).shape().centre());
        }
        for (int step = 0; step < count && spot.inside() && land.left() > 0; step++) {
            step(basin, confined, land.random());
            rootsDown += Math.exp(-logWeight(basin, spot) / 2);
            if (steps++ % stride == 0) {
                keep(Math.max(16, MOST_DRAWS / walkers));
            }
        }
    }

    private void step(Basin basin, Function<double @Nullable [], Spot> confined, RandomGenerator random) {
        int size = spot.point().length;
        double kind = random.nextDouble();
        double drawing = Math.max(0.2, Math.min(0.7, 2 * (accepted + 1.0) / (proposed + 2.0)));
        if (kind < drawing) {
            Spot next = confined.apply(basin.mixture.draw(random));
            double logWeight = logWeight(basin, next);
            proposed++;
            rootsUp += Math.exp(logWeight / 2);
            accepted += move(next, logWeight - logWeight(basin, spot), 1, random) ? 1 : 0;
        } else if (kind < (1 + drawing) / 2) {
            Spot next = confined.apply(basin.mixture.drift(spot.point(), renewal.value(), random));
            renewal.learn(move(
                    next,
                    logWeight(basin, next) - logWeight(basin, spot),
                    renewal.value() * renewal.value() / 2,
                    random));
        } else {
            // A plain step at a random scale, which also leaves the ground that the pieces cover.
            double[] noise = new double[size];
            double length = Math.pow(10, random.nextDouble(-1, 1));
            if (random.nextBoolean()) {
                Arrays.setAll(noise, i -> random.nextGaussian() / Math.sqrt(size));
            } else {
                noise[random.nextInt(size)] = random.nextGaussian();
            }
            Spot next = confined.apply(
                    Axes.along(spot.point(), length, basin.envelope().stretch(noise)));
            move(next, next.height() - spot.height(), Math.min(1, length * length) / (2 * size), random);
        }
    }

    private boolean move(Spot next, double logRatio, double worth, RandomGenerator random) {
        boolean moves = logRatio > -random.nextExponential();
        if (moves) {
            spot = next;
            independent += worth / 2;
        }
        return moves;
    }

    /** The log of target over pieces, which is 0 everywhere if both the shape and the mass are right. */
    private static double logWeight(Basin basin, Spot at) {
        return at.inside() ? at.height() - basin.logMass - basin.mixture.logDensity(at.point()) : at.height();
    }

    private void keep(int most) {
        draws.add(spot.point());
        if (draws.size() > most) {
            List<double[]> kept = IntStream.range(0, draws.size())
                    .filter(i -> i % 2 == 0)
                    .mapToObj(draws::get)
                    .toList();
            draws.clear();
            draws.addAll(kept);
            stride *= 2;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        renewal.save(out);
        spot.write(out);
        out.writeInt(draws.size());
        for (double[] draw : draws) {
            Codec.DOUBLES.write(draw, out);
        }
        for (long count : new long[] {stride, steps, proposed, accepted}) {
            out.writeLong(count);
        }
        for (double sum : new double[] {independent, rootsUp, rootsDown}) {
            out.writeDouble(sum);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        renewal.restore(in);
        spot = Spot.read(in);
        for (int left = in.readInt(); left > 0; left--) {
            draws.add(Codec.DOUBLES.read(in));
        }
        stride = in.readLong();
        steps = in.readLong();
        proposed = in.readLong();
        accepted = in.readLong();
        independent = in.readDouble();
        rootsUp = in.readDouble();
        rootsDown = in.readDouble();
    }
}

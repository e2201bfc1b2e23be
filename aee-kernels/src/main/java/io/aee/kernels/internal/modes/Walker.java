package io.aee.kernels.internal.modes;

import io.aee.api.Codec;
import io.aee.api.Stateful;
import io.aee.kernels.internal.search.Landscape;
import io.aee.kernels.internal.search.Spot;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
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

    private static final Spot NOWHERE = new Spot(new double[0], Double.NEGATIVE_INFINITY);

    private final Renewal renewal = new Renewal();
    private Spot spot = NOWHERE;

    final List<double[]> draws = new ArrayList<>();
    private long stride = 1;
    private long steps;
    /** The independent draws that the steps are worth. */
    double independent;
    /** The draws from the pieces that were proposed, and accepted. */
    long proposed;

    long accepted;
    /** With w = target / pieces, the sums of w / (1 + w) over proposals and 1 / (1 + w) over steps: a bridge. */
    double bridgeUp;

    double bridgeDown;
    /** The sum of the weights that undo the boost. */
    double importance;

    void forget() {
        draws.clear();
        stride = 1;
        steps = 0;
        independent = 0;
        proposed = 0;
        accepted = 0;
        bridgeUp = 0;
        bridgeDown = 0;
        importance = 0;
    }

    /** Takes so many steps, as one of so many walkers in the basin. */
    void walk(Landscape land, Factor factor, int index, int count, int walkers) {
        Basin basin = factor.basins.get(index);
        Function<double @Nullable [], Footing> confined =
                point -> Footing.of(basin, point != null && factor.basinOf(point) == index ? land.at(point) : NOWHERE);
        Footing here = Footing.of(basin, spot.inside() && factor.basinOf(spot.point()) == index ? spot : NOWHERE);
        for (int j = 0; j < basin.pieces.size() && !here.spot().inside(); j++) {
            here = confined.apply(basin.pieces.get(j).shape().centre());
        }
        for (int step = 0; step < count && here.spot().inside() && land.left() > 0; step++) {
            here = step(here, basin, confined, land.random());
            spot = here.spot();
            importance += Math.exp(-here.logBoost());
            bridgeDown += Math.exp(-here.logBoost()) / (1 + Math.exp(here.logWeight()));
            if (steps++ % stride == 0) {
                keep(Math.max(16, MOST_DRAWS / walkers));
            }
        }
    }

    private Footing step(
            Footing here, Basin basin, Function<double @Nullable [], Footing> confined, RandomGenerator random) {
        double[] point = here.spot().point();
        double kind = random.nextDouble();
        double drawing = Math.max(0.2, Math.min(0.5, 2 * (accepted + 1.0) / (proposed + 2.0)));
        Footing next;
        boolean moves;
        double worth;
        if (kind < drawing) {
            next = confined.apply(basin.mixture.draw(random));
            moves = next.overPieces() - here.overPieces() > -random.nextExponential();
            worth = 1;
            proposed++;
            accepted += moves ? 1 : 0;
            bridgeUp += 1 / (1 + Math.exp(-next.logWeight()));
        } else if (kind < (1 + 2 * drawing) / 3) {
            next = confined.apply(basin.mixture.drift(point, renewal.value(), random));
            moves = next.overPieces() - here.overPieces() > -random.nextExponential();
            worth = renewal.value() * renewal.value() / 2;
            renewal.learn(moves);
        } else {
            double[] stepped = point.clone();
            double logHastings = basin.nearness.walk(stepped, random);
            next = confined.apply(stepped);
            moves = next.boosted() - here.boosted() + logHastings > -random.nextExponential();
            worth = 0.5 / point.length;
        }
        independent += moves ? worth / 2 : 0;
        return moves ? next : here;
    }

    /** A spot, with the log of target over pieces (0 everywhere if shape and mass are right) and of the boost. */
    private record Footing(Spot spot, double logWeight, double logBoost) {
        static Footing of(Basin basin, Spot spot) {
            return spot.inside()
                    ? new Footing(
                            spot,
                            spot.height() - basin.logMass - basin.mixture.logDensity(spot.point()),
                            Math.log(basin.boost(spot.point())))
                    : new Footing(spot, Double.NEGATIVE_INFINITY, 0);
        }

        double overPieces() {
            return logWeight + logBoost;
        }

        double boosted() {
            return spot.height() + logBoost;
        }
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
        for (double sum : new double[] {independent, bridgeUp, bridgeDown, importance}) {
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
        bridgeUp = in.readDouble();
        bridgeDown = in.readDouble();
        importance = in.readDouble();
    }
}

package io.aee.core.internal.run;

import io.aee.api.BadInputException;
import io.aee.api.Codec;
import io.aee.api.Point;
import io.aee.api.Target;
import io.aee.core.internal.ladder.EvaluationCounter;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps a resumed run from pooling the draws of two models. The model must give the saved names, and the saved density and
 * values at a spread of the stored draws. These evaluations are not charged to the budget.
 */
final class Witnesses<S> {
    /** The number of evenly spaced draws that are compared. */
    private static final int SPREAD = 64;

    /** The most quantities at whose least and greatest draws the density is compared too. */
    private static final int EXTREME_QUANTITIES = 32;

    /** The share of its size by which a value may differ, which allows for another machine's rounding. */
    private static final double TOLERANCE = 1e-9;

    private final Parts<S> parts;
    private final Target<S> target;
    private final List<Point<S>> draws;
    private final List<Point<S>> spread;

    Witnesses(Parts<S> parts, Sample<S> sample) {
        this.parts = parts;
        this.target = parts.target();
        this.draws = sample.replicates.stream()
                .flatMap(replicate -> replicate.draws().items().stream())
                .toList();
        this.spread = evenlySpaced(draws, SPREAD).toList();
    }

    /** Returns the quantities' names, with the periodic ones marked. */
    static List<String> names(Target<?> target) {
        List<String> names = target.names();
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + (target.period(i).isPresent() ? " (periodic)" : ""))
                .toList();
    }

    /** Refuses a model whose {@link #names} are not the saved ones. */
    static void requireSameNames(List<String> saved, Target<?> target) {
        List<String> now = names(target);
        for (int i = 0; i < saved.size(); i++) {
            if (!saved.get(i).equals(now.get(i))) {
                throw new BadInputException("cannot resume: the model changed, as its quantity " + (i + 1) + " was "
                        + saved.get(i) + " and is now " + now.get(i));
            }
        }
    }

    /** Writes the values at the spread, which the saved points lack. */
    void write(DataOutput out) throws IOException {
        Wire.writeList(values(spread), Codec.DOUBLES::write, out);
    }

    /** Refuses a model that does not give the values that {@link #write} wrote. */
    void requireSameValues(DataInput in) throws IOException {
        List<double[]> saved = Wire.readList(Codec.DOUBLES::read, in);
        List<double[]> now = values(spread);
        // Copies, because a target may remember its answer for a state.
        List<double[]> again = values(spread.stream()
                .map(point -> Wire.fromBytes(Wire.toBytes(point, parts.points()::write), parts.points()::read))
                .toList());
        for (int quantity = 0; quantity < target.names().size(); quantity++) {
            int at = firstDifference(saved, now, quantity);
            boolean random = firstDifference(now, again, quantity) >= 0;
            if (at >= 0 && !random) {
                throw changed(parts, target.names().get(quantity), saved.get(at)[quantity], spread.get(at));
            }
        }
    }

    /** Refuses a model with another density at these points. */
    static <S> void requireSameDensity(Parts<S> parts, List<Point<S>> points) {
        EvaluationCounter<S> counter = new EvaluationCounter<>(parts, new RandomStream(0), "at a saved state");
        for (Point<S> point : points) {
            if (!SpotCheck.agrees(point, counter.evaluateIfAllowed(point.state()))) {
                throw changed(parts, "the log density", point.logTarget(), point);
            }
        }
    }

    /** Refuses a model with another density at the spread, or at the extreme draws, where a new constraint cuts first. */
    void requireSameDensity() {
        // First, since the values may fail where the density has become zero.
        requireSameDensity(parts, spread);
        List<double[]> values = values(draws);
        List<Integer> quantities =
                IntStream.range(0, target.names().size()).boxed().toList();
        List<Point<S>> extremes = evenlySpaced(quantities, EXTREME_QUANTITIES)
                .map(quantity -> Comparator.<Integer>comparingDouble(draw -> values.get(draw)[quantity]))
                .flatMap(order -> Stream.of(order, order.reversed()))
                .flatMap(order -> IntStream.range(0, draws.size()).boxed().min(order).stream())
                .distinct()
                .map(draws::get)
                .toList();
        requireSameDensity(parts, extremes);
    }

    private List<double[]> values(List<Point<S>> points) {
        return points.stream()
                .map(point -> target.values(point.state()).clone())
                .toList();
    }

    /** Returns the first row in which a quantity differs, or -1. */
    private static int firstDifference(List<double[]> rows, List<double[]> others, int quantity) {
        return IntStream.range(0, rows.size())
                .filter(i -> differ(rows.get(i)[quantity], others.get(i)[quantity]))
                .findFirst()
                .orElse(-1);
    }

    private static boolean differ(double one, double other) {
        return Double.compare(one, other) != 0
                && !(Math.abs(one - other) <= TOLERANCE * Math.min(Math.abs(one), Math.abs(other)));
    }

    private static <T> Stream<T> evenlySpaced(List<T> items, int most) {
        int count = Math.min(most, items.size());
        return IntStream.range(0, count).mapToObj(i -> items.get((int) ((long) i * items.size() / count)));
    }

    private static <S> BadInputException changed(Parts<S> parts, String what, double saved, Point<S> point) {
        return new BadInputException("cannot resume: the model or its data changed, as " + what + " of "
                + parts.target().name() + " is no longer " + saved + " at " + parts.describe(point.state())
                + ". Undo the change, or start a new run in another folder");
    }
}

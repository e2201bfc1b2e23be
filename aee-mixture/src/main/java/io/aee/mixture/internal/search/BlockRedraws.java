package io.aee.mixture.internal.search;

import io.aee.api.Domain;
import io.aee.api.Stateful;
import io.aee.api.Target;
import io.aee.api.internal.Reparameterised;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Iterated local search (Lourenço, Martin and Stützle 2003) for a rugged target. It walks from maximum to maximum: it redraws one block
 * of its coordinates many times, and ascends from the best draws. The blocks are the parts that the target's symmetries
 * exchange, such as a mixture's components, which can thus be got right one at a time. Without any, the block is the whole
 * state.
 */
final class BlockRedraws implements Stateful {
    /** A round makes this many draws for each coordinate of the block. */
    private static final int DRAWS_A_COORDINATE = 200;

    /** Every other round takes the block that matters least, as judged by this many draws of each. */
    private static final int TRIAL_DRAWS = 16;

    /** This many of the highest maxima show which coordinates differ between them: those this many widths apart. */
    private static final int COMPARED = 32;

    private static final double APART = 2.5;

    /** Any coordinate of the block is redrawn with at least this chance. */
    private static final double LEAST_CHANCE = 0.05;

    /** The draws are split into this many strata, and the best of each is tried. */
    private static final int STRATA = 6;

    /** No draw is tried within this squared distance, for each dimension, of a known maximum. */
    private static final double REACH = 8;

    /** The steps of a trial ascent in the block's coordinates, and of the best one's in all. */
    private static final int BLOCK_STEPS = 5;

    private static final int WHOLE_STEPS = 12;

    /** The walk may step down by this much log density, so that it can leave a trap in which two blocks fit each other. */
    private static final double DESCENT = 10;

    /** A trial ascent is finished if it ends within this much log density of the highest maximum, or the second among blocks. */
    private static final double MARGIN = 9;

    private static final double BLOCK_MARGIN = 4;

    /** The walk starts afresh after this many rounds for each block without a find. */
    private static final int PATIENCE = 6;

    private static final Comparator<EvaluatedPoint> BY_HEIGHT = Comparator.comparingDouble(EvaluatedPoint::logDensity);

    private final Domain domain;
    private final FoundModes modes;
    private @Nullable EvaluatedPoint kept;
    private long failures;

    BlockRedraws(Domain domain, FoundModes modes) {
        this.domain = domain;
        this.modes = modes;
    }

    /** Makes one round, and returns the points that deserve an ascent in all coordinates. Some mode must be known. */
    List<EvaluatedPoint> round(Objective objective, IndependentStarts starts, Symmetries symmetries) {
        RandomGenerator random = objective.random();
        List<Axes> blocks = blocks(objective.target(), symmetries);
        EvaluatedPoint base = kept == null || failures >= (long) PATIENCE * blocks.size() ? another(random) : kept;
        failures = base == kept ? failures + 1 : 1;
        kept = base;
        double[] chances = chancesOfDiffering();
        BiFunction<Axes, Integer, List<EvaluatedPoint>> redraw =
                (block, count) -> objective.at(count, k -> redrawn(base.position(), block, chances, starts, random));
        Axes block = blocks.size() > 1 && failures % 2 == 1
                ? weakest(blocks, own -> redraw.apply(own, TRIAL_DRAWS))
                : blocks.get(random.nextInt(blocks.size()));
        int lead = Arrays.stream(block.indices())
                .boxed()
                .max(Comparator.comparingDouble(i -> chances[i]))
                .orElseThrow();
        List<EvaluatedPoint> best = bestOfStrata(redraw.apply(block, DRAWS_A_COORDINATE * block.size()), lead);
        List<EvaluatedPoint> ends = objective.inParallel(best.size(), (own, k) -> ascended(own, block, best.get(k)));
        if (blocks.size() > 1) {
            ends = ends.stream()
                    .max(BY_HEIGHT)
                    .filter(point -> point.logDensity() > base.logDensity() - 2 * DESCENT)
                    .map(point -> new Bfgs(objective, point, modes.widths()).briefly(WHOLE_STEPS))
                    .filter(point -> point.logDensity() > base.logDensity() - DESCENT)
                    .stream()
                    .toList();
            kept = ends.isEmpty() ? base : ends.get(0);
        }
        double lowest = Collections.max(tops(), BY_HEIGHT).logDensity() - (blocks.size() == 1 ? MARGIN : BLOCK_MARGIN);
        return ends.stream().filter(point -> point.logDensity() > lowest).toList();
    }

    /**
     * Returns the best draw of each stratum along one coordinate. The best of all would mostly lie on the same broad hill,
     * and hide a narrow one.
     */
    private List<EvaluatedPoint> bestOfStrata(List<EvaluatedPoint> draws, int coordinate) {
        List<EvaluatedPoint> sorted = draws.stream()
                .filter(EvaluatedPoint::inSupport)
                .sorted(Comparator.comparingDouble(point -> point.position()[coordinate]))
                .toList();
        return IntStream.range(0, STRATA)
                .mapToObj(k -> sorted.subList(k * sorted.size() / STRATA, (k + 1) * sorted.size() / STRATA))
                .flatMap(stratum -> stratum.stream().sorted(BY_HEIGHT.reversed()).toList().stream()
                        .filter(point -> KnownBasins.unexplainedDistance(modes.all(), point)
                                        .orElse(0)
                                > REACH * domain.freeDimension())
                        .findFirst()
                        .stream())
                .toList();
    }

    /** Returns the block whose draws have the highest median: the part of the model that fits least. */
    private static Axes weakest(List<Axes> blocks, Function<Axes, List<EvaluatedPoint>> trial) {
        List<Double> medians = blocks.stream()
                .map(block -> trial.apply(block).stream()
                        .map(EvaluatedPoint::logDensity)
                        .sorted()
                        .toList()
                        .get(TRIAL_DRAWS / 2))
                .toList();
        return blocks.get(medians.indexOf(Collections.max(medians)));
    }

    /** Ascends in the coordinates of one block, which costs far less than in all. */
    private EvaluatedPoint ascended(Objective objective, Axes block, EvaluatedPoint start) {
        EvaluatedPoint end = new Bfgs(
                        objective.section(block, start.position()),
                        new EvaluatedPoint(block.project(start.position()), start.logDensity()),
                        block.project(modes.widths()))
                .briefly(BLOCK_STEPS);
        double[] whole = start.position().clone();
        block.embed(end.position(), whole);
        return new EvaluatedPoint(whole, end.logDensity());
    }

    /** Walks on from a new mode that a round has led to, unless it is lower. */
    void reached(FoundMode mode) {
        if (kept != null && mode.foundBy() == 0 && mode.top().logDensity() > kept.logDensity() - Ridge.DIP) {
            kept = mode.top().point();
            failures = 0;
        }
    }

    /** Returns the highest maximum or, as often, any. */
    private EvaluatedPoint another(RandomGenerator random) {
        List<EvaluatedPoint> tops = tops();
        return kept == null || random.nextBoolean()
                ? Collections.max(tops, BY_HEIGHT)
                : tops.get(random.nextInt(tops.size()));
    }

    private List<EvaluatedPoint> tops() {
        return modes.all().stream().map(mode -> mode.top().point()).toList();
    }

    /** Redraws the coordinate of a block in which maxima differ most, and each other with a chance in proportion. */
    private static double @Nullable [] redrawn(
            double[] base, Axes block, double[] chances, IndependentStarts starts, RandomGenerator random) {
        double[] draw = starts.draw();
        if (draw == null) {
            return null;
        }
        double greatest = Arrays.stream(block.project(chances)).max().orElseThrow();
        double[] point = base.clone();
        for (int i : block.indices()) {
            point[i] = random.nextDouble(greatest) < chances[i] ? draw[i] : base[i];
        }
        return point;
    }

    /** Aliases differ in some coordinates and share the rest. Returns for each about the chance that two differ in it. */
    private double[] chancesOfDiffering() {
        List<Ellipsoid> highest = modes.all().stream()
                .map(FoundMode::top)
                .sorted(Comparator.comparingDouble(maximum -> -maximum.logDensity()))
                .limit(COMPARED)
                .map(FoundMode.Maximum::shape)
                .toList();
        double[] chances = new double[domain.freeDimension()];
        Arrays.fill(chances, LEAST_CHANCE);
        for (int k = 1; k < highest.size(); k++) {
            Ellipsoid shape = highest.get(k);
            double[] offset =
                    shape.axes().offset(shape.centre(), highest.get(k - 1).centre());
            for (int i = 0; i < chances.length; i++) {
                chances[i] += Math.abs(offset[i]) > APART * shape.spread(i) ? 1.0 / (highest.size() - 1) : 0;
            }
        }
        return chances;
    }

    /** Returns the free coordinates on each side of each exchange. */
    private List<Axes> blocks(Target<double[]> target, Symmetries symmetries) {
        List<Axes> blocks = symmetries.all().stream()
                .flatMap(permutation -> Stream.of(1, -1)
                        .map(side -> IntStream.range(0, domain.freeDimension())
                                .filter(i -> {
                                    int parameter = Reparameterised.parameterOf(target, domain.coordinateOf(i));
                                    return Integer.signum(permutation[parameter] - parameter) == side;
                                })
                                .boxed()
                                .toList()))
                .filter(block -> !block.isEmpty())
                .distinct()
                .map(block -> new Axes(
                        domain, block.stream().mapToInt(Integer::intValue).toArray()))
                .toList();
        return blocks.isEmpty() ? List.of(Axes.of(domain)) : blocks;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(failures);
        out.writeBoolean(kept != null);
        if (kept != null) {
            kept.write(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        failures = in.readLong();
        kept = in.readBoolean() ? EvaluatedPoint.read(in) : null;
    }
}

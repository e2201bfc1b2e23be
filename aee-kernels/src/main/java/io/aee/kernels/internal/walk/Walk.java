package io.aee.kernels.internal.walk;

import io.aee.api.Chain;
import io.aee.api.Mover;
import io.aee.api.Point;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Metropolis on one coordinate at a time, with swaps of two labels. Each number has its own step size, and steps of very
 * different lengths around it, since its width often depends on the labels.
 *
 * @param <S> the type of state
 */
public final class Walk<S> implements Mover<S> {
    /** Swaps get at least the first share of the labels' steps, and the second if they succeed as often as changes. */
    private static final double FEWEST_SWAPS = 0.02;

    /** The guess at the swaps' acceptance, which the warm-up soon replaces. */
    private static final double FIRST_RATE = 0.25;

    private static final double EVEN_SWAPS = 0.2;

    /** A rate of acceptance is an average over about this many attempts. */
    private static final double MEMORY = 200;

    /** Keeps steps, and their squares, finite on an improper level. */
    private static final double LONGEST_STEP = 1e100;

    private final StateSpace<S> space;
    private final double mirrorShare;
    private final StepSizes sizes;
    private double changeRate = 0.5;
    private double swapRate = FIRST_RATE;

    /** Makes a walk in which this share of the proposals mirror every label. */
    public Walk(StateSpace<S> space, double mirrorShare) {
        this.space = space;
        this.mirrorShare = mirrorShare;
        this.sizes = new StepSizes(space.layout.numbers());
    }

    @Override
    public void step(Chain<S> chain) {
        step(chain, next -> 0);
    }

    /** Takes a step on the chain's distribution times a factor, given as its log ratio to that at the current state. */
    public boolean step(Chain<S> chain, ToDoubleFunction<Point<S>> logFactor) {
        CoordinateLayout layout = space.layout;
        RandomGenerator random = chain.random();
        S state = chain.current().state();
        if (mirrorShare > 0 && random.nextDouble() < mirrorShare) {
            return offer(chain, space.mirrored(state), logFactor);
        }
        int coordinate = random.nextInt(layout.dimension());
        if (coordinate >= layout.labels()) {
            return shift(chain, coordinate - layout.labels(), logFactor);
        }
        boolean swap = layout.labels() > 1 && random.nextDouble() < swapShare();
        S next = swap
                ? Neighbours.swapped(space, state, random)
                : Neighbours.relabelled(space, state, coordinate, random);
        boolean accepted = offer(chain, next, logFactor);
        if (chain.tuning() && swap) {
            swapRate += ((accepted ? 1 : 0) - swapRate) / MEMORY;
        } else if (chain.tuning()) {
            changeRate += ((accepted ? 1 : 0) - changeRate) / MEMORY;
        }
        return accepted;
    }

    /** Returns the usual size of a number's steps. */
    public double stepSize(int number) {
        return sizes.get(number);
    }

    /** Where single changes never succeed, as under a fixed number of ones, swaps take most steps. */
    private double swapShare() {
        double odds = EVEN_SWAPS / (1 - EVEN_SWAPS) * swapRate / (changeRate + 1 / MEMORY);
        return Math.max(FEWEST_SWAPS, odds / (1 + odds));
    }

    private boolean shift(Chain<S> chain, int number, ToDoubleFunction<Point<S>> logFactor) {
        RandomGenerator random = chain.random();
        boolean whole = number < space.layout.integers;
        double step = sizes.get(number) * Math.exp(random.nextGaussian()) * (random.nextBoolean() ? 1 : -1);
        step = whole ? Math.copySign(Math.ceil(Math.abs(step)), step) : step;
        S state = chain.current().state();
        boolean accepted = offer(
                chain,
                space.shifted(state, number, step),
                next -> space.logJacobian(next.state()) - space.logJacobian(state) + logFactor.applyAsDouble(next));
        if (chain.tuning()) {
            double longest = Math.min(LONGEST_STEP, space.layout.periods[number]);
            sizes.learn(number, accepted, whole ? 1 : 1 / LONGEST_STEP, longest);
        }
        return accepted;
    }

    private boolean offer(Chain<S> chain, S next, ToDoubleFunction<Point<S>> logHastings) {
        if (next == chain.current().state() || !chain.target().allows(next)) {
            return false;
        }
        Point<S> point = chain.evaluate(next);
        return chain.propose(point, logHastings.applyAsDouble(point));
    }

    @Override
    public Map<String, Double> tuned() {
        Map<String, Double> tuned = new TreeMap<>();
        if (space.layout.labels() > 1) {
            tuned.put("swap_share", swapShare());
        }
        IntStream.range(0, space.layout.numbers())
                .mapToDouble(number -> Math.log(sizes.get(number)))
                .average()
                .ifPresent(mean -> tuned.put("step", Math.exp(mean)));
        return tuned;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        sizes.save(out);
        out.writeDouble(changeRate);
        out.writeDouble(swapRate);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        sizes.restore(in);
        changeRate = in.readDouble();
        swapRate = in.readDouble();
    }
}

package io.aee.mixture.internal.discrete;

import io.aee.api.Chain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.kernels.internal.walk.Walk;
import io.aee.mixture.internal.EvaluatorChain;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A chain on the target times one component's responsibility, with what it has seen: stratified MCMC (Dinner, Thiede, Van
 * Koten and Weare 2020). Responsibilities add up to 1, so the strata together make up the target, and each can be sampled
 * and weighed without any move between modes.
 */
final class Stratum<S> {
    /** Draws weigh the stratum whether or not they are accepted, so they have at least this share of the steps. */
    private static final double FEWEST_DRAWS = 0.3;

    /** An independent state takes about so many accepted draws, or so many accepted small moves for each coordinate. */
    private static final double DRAWS_A_STATE = 1.5;

    private static final double SWEEPS_A_STATE = 2;

    /** The logarithm of the component's weight in the mixture. */
    final double logWeight;

    /** The importance weights, target over mixture, of the component's own draws, in logs. */
    final List<Double> proposals;

    /** The chain's states, at every {@link #stride} steps. */
    final List<Visit<S>> visits;

    private Point<S> current;
    private long steps;
    private int stride = 1;
    private double acceptedDraws;
    private double acceptedOthers;

    /** A state, with the logarithm of its importance weight. */
    record Visit<S>(Point<S> point, double logRatio) {}

    Stratum(double logWeight, Point<S> start) {
        this(logWeight, start, new ArrayList<>(), new ArrayList<>());
    }

    private Stratum(double logWeight, Point<S> start, List<Double> proposals, List<Visit<S>> visits) {
        this.logWeight = logWeight;
        this.current = start;
        this.proposals = proposals;
        this.visits = visits;
    }

    /** Returns roughly how many independent states the chain has had. A small move changes a few coordinates in part. */
    double effectiveDraws(CoordinateLayout layout) {
        return 1 + acceptedDraws / DRAWS_A_STATE + acceptedOthers / (SWEEPS_A_STATE * layout.dimension());
    }

    /** Takes so many steps, and keeps at most {@code capacity} visits. */
    void advance(
            int component,
            MixtureDensity<S> density,
            ComponentMoves<S> moves,
            Walk<S> walk,
            Evaluator<S> evaluator,
            long count,
            int capacity) {
        Chain<S> chain = new EvaluatorChain<>(evaluator, current);
        RandomGenerator random = evaluator.random();
        for (long end = steps + count; steps < end; ) {
            MixtureDensity.Value here = density.at(current.state());
            double drawShare =
                    Math.max(FEWEST_DRAWS, JumpMover.drawShare((acceptedDraws + 1) / (proposals.size() + 2)));
            if (proposals.isEmpty() || random.nextDouble() < drawShare) {
                Point<S> next = StateSpace.evaluate(evaluator, density.draw(component, random));
                proposals.add(density.logRatio(next));
                acceptedDraws += ComponentMoves.offer(chain, density, next, point -> 0) ? 1 : 0;
            } else if (random.nextBoolean()) {
                acceptedOthers += moves.partial(chain, density, component, point -> 0) ? 2 : 0;
            } else {
                acceptedOthers +=
                        walk.step(chain, next -> density.at(next.state()).logShareOver(here, component)) ? 1 : 0;
            }
            current = chain.current();
            if (++steps % stride == 0) {
                visits.add(new Visit<>(current, density.logRatio(current)));
            }
            if (visits.size() > capacity) {
                List<Visit<S>> half = Lists.thinned(visits, capacity / 2);
                visits.clear();
                visits.addAll(half);
                stride *= 2;
            }
        }
    }

    void write(StateSpace<S> space, DataOutput out) throws IOException {
        out.writeDouble(logWeight);
        space.write(current, out);
        Lists.writeDoubles(proposals, out);
        Lists.write(
                visits,
                (visit, to) -> {
                    space.write(visit.point(), to);
                    to.writeDouble(visit.logRatio());
                },
                out);
        out.writeLong(steps);
        out.writeInt(stride);
        out.writeDouble(acceptedDraws);
        out.writeDouble(acceptedOthers);
    }

    static <S> Stratum<S> read(StateSpace<S> space, DataInput in) throws IOException {
        Stratum<S> stratum = new Stratum<>(
                in.readDouble(),
                space.readPoint(in),
                Lists.readDoubles(in),
                Lists.read(from -> new Visit<>(space.readPoint(from), from.readDouble()), in));
        stratum.steps = in.readLong();
        stratum.stride = in.readInt();
        stratum.acceptedDraws = in.readDouble();
        stratum.acceptedOthers = in.readDouble();
        return stratum;
    }
}

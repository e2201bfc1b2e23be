package io.aee.api.check;

import io.aee.api.Point;
import io.aee.api.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Rejection sampling under the greatest weight seen so far. Whenever the
 * bound rises, earlier draws are thinned to match, so the mass that it cuts off amounts to about one draw.
 */
final class RejectionDraws<S> implements ExactDraws<S> {
    /** A point counts as unforeseen if its weight exceeds the bound by this, in logs. */
    private static final double MARGIN = 0.5;

    /** The proposals that are allowed for each draw. */
    private static final int PATIENCE = 200;

    /** After this share of the proposals, a rate that is far too low ends the attempt. */
    private static final int EARLY = 20;

    /** One in so many of a kernel's points may stay above the bound: too little mass to matter, and often far above. */
    private static final int OUTLIERS = 1000;

    private final Reference<S> proposal;
    private final TrialChain<S> chain;
    private double bound = Double.NEGATIVE_INFINITY;

    private record Candidate<S>(Point<S> point, double survivesUpTo) {}

    /** Draws from the level of a chain, by way of that chain's evaluations and random numbers. */
    RejectionDraws(Reference<S> proposal, TrialChain<S> chain) {
        this.proposal = proposal;
        this.chain = chain;
    }

    @Override
    public double beta() {
        return chain.beta();
    }

    private double logWeight(Point<S> point) {
        return point.logTarget() == Double.NEGATIVE_INFINITY
                ? Double.NEGATIVE_INFINITY
                : point.logDensity(beta()) - proposal.logDensity(point.state());
    }

    @Override
    public Optional<List<Point<S>>> draw(int count) {
        List<Candidate<S>> kept = new ArrayList<>();
        int proposals = count * PATIENCE;
        for (int i = 0; i < proposals && kept.size() < count; i++) {
            if (i == proposals / EARLY && kept.size() < count / EARLY / 2) {
                break;
            }
            Point<S> point = chain.evaluate(proposal.draw(chain.random()));
            double logWeight = logWeight(point);
            if (logWeight > bound) {
                bound = logWeight;
                kept.removeIf(candidate -> candidate.survivesUpTo() <= bound);
            }
            double survivesUpTo = logWeight + chain.random().nextExponential();
            if (survivesUpTo > bound) {
                kept.add(new Candidate<>(point, survivesUpTo));
            }
        }
        return kept.size() < count
                ? Optional.empty()
                : Optional.of(kept.stream().map(Candidate::point).toList());
    }

    @Override
    public int learn(List<Point<S>> points) {
        double old = bound;
        double[] logWeights = points.stream().mapToDouble(this::logWeight).toArray();
        Arrays.sort(logWeights);
        bound = Math.max(old, logWeights[logWeights.length - 1 - logWeights.length / OUTLIERS]);
        return (int) Arrays.stream(logWeights)
                .filter(logWeight -> logWeight > old + MARGIN)
                .count();
    }
}

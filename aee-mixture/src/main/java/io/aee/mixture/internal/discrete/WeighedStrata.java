package io.aee.mixture.internal.discrete;

import io.aee.kernels.internal.walk.CoordinateLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** What one half's scouts saw under one mixture: its strata, each weighed by bridge sampling (Meng and Wong 1996). */
final class WeighedStrata<S> {
    /** About so many visits are kept, and for each stratum at least so many. */
    private static final int VISITS = 2400;

    private static final int FEWEST_VISITS = 24;
    private static final int MOST_PROPOSALS = 2000;

    /** The share of a chain's visits that is left out, as its way in from its start. */
    private static final double BURN_IN = 0.15;

    private static final int BISECTIONS = 24;

    /** One more proposal, this far below the worst visit in logs, keeps a bridge finite if all others are lost. */
    private static final double SPARE_PROPOSAL_DROP = Math.log(1e3);

    /** The root is sought down to this much further, which allows for any number of proposals. */
    private static final double BRACKET = Math.log(1e6);

    final List<Part<S>> parts = new ArrayList<>();
    final double logEvidence;

    /** One stratum, with the number of independent draws that its visits are worth. */
    record Part<S>(
            List<Stratum.Visit<S>> visits, List<Double> proposals, double draws, double logWeight, double logMass) {}

    /** Takes each scout's strata, and the log evidence that the mixture was fitted with. */
    WeighedStrata(CoordinateLayout layout, List<List<Stratum<S>>> scouts, double expected) {
        int all = scouts.stream()
                .flatMap(List::stream)
                .mapToInt(stratum -> stratum.proposals.size())
                .sum();
        for (int c = 0; c < scouts.get(0).size(); c++) {
            List<Stratum.Visit<S>> visits = new ArrayList<>();
            List<Double> proposals = new ArrayList<>();
            double draws = 0;
            for (List<Stratum<S>> strata : scouts) {
                Stratum<S> own = strata.get(c);
                visits.addAll(own.visits.subList((int) (BURN_IN * own.visits.size()), own.visits.size()));
                proposals.addAll(own.proposals);
                draws += (1 - BURN_IN) * own.effectiveDraws(layout);
            }
            if (!visits.isEmpty()) {
                int most = FEWEST_VISITS + (int) ((long) VISITS * proposals.size() / all);
                double logWeight = scouts.get(0).get(c).logWeight;
                List<Stratum.Visit<S>> kept = Lists.thinned(visits, most);
                List<Double> tried = Lists.thinned(proposals, MOST_PROPOSALS);
                // Thinning adds about half the variance of as many independent draws as it keeps.
                draws = 1 / (1 / draws + 0.5 / kept.size());
                double logMass = logWeight + bridge(kept, draws, tried, expected);
                parts.add(new Part<>(kept, tried, draws, logWeight, logMass));
            }
        }
        this.logEvidence = logSumExp(parts.stream().mapToDouble(Part::logMass).toArray());
    }

    static double logSumExp(double[] logs) {
        double top = Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
        return top
                + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
    }

    /**
     * Returns the log of the component's mean importance weight. Where visits and proposals hardly overlap, a bridge can be
     * too high by any factor, and the stratum would take the weight of all others. So it exceeds what was expected only as
     * far as one more visit of no weight would not undo that.
     */
    private static <S> double bridge(
            List<Stratum.Visit<S>> visits, double draws, List<Double> proposals, double expected) {
        double[] atVisits = visits.stream().mapToDouble(Stratum.Visit::logRatio).toArray();
        double[] atProposals =
                proposals.stream().mapToDouble(Double::doubleValue).toArray();
        double spare = Arrays.stream(atVisits).min().orElseThrow() - SPARE_PROPOSAL_DROP;
        double shift = Math.log(draws / (atProposals.length + 1));
        // The optimal bridge's equation, which falls with the estimate.
        DoubleUnaryOperator excess = estimate -> {
            double sum = 0;
            for (double ratio : atProposals) {
                sum += 1 / (1 + Math.exp(estimate - ratio - shift));
            }
            for (double ratio : atVisits) {
                sum -= draws / atVisits.length / (1 + Math.exp(ratio + shift - estimate));
            }
            return sum;
        };
        double best = root(
                estimate -> excess.applyAsDouble(estimate) + 1 / (1 + Math.exp(estimate - spare - shift)),
                spare - BRACKET,
                DoubleStream.concat(Arrays.stream(atVisits), Arrays.stream(atProposals))
                        .max()
                        .orElseThrow());
        return best <= expected ? best : root(estimate -> excess.applyAsDouble(estimate) - 1, expected, best);
    }

    /** Returns where a falling function is zero, or else the nearer end. */
    private static double root(DoubleUnaryOperator function, double from, double to) {
        double low = from;
        double high = to;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            boolean above = function.applyAsDouble(middle) > 0;
            low = above ? middle : low;
            high = above ? high : middle;
        }
        return low;
    }

    double share(Part<S> part) {
        return Math.exp(part.logMass() - logEvidence);
    }

    /** Returns the number of independent draws of the target that the strata are worth. */
    double effectiveSize() {
        return 1
                / parts.stream()
                        .mapToDouble(part -> Math.pow(share(part), 2) / part.draws())
                        .sum();
    }

    /** Returns the mass that mixture and target have in common: the smaller of its estimates from either's draws. */
    double overlap() {
        double byTarget = 0;
        double byMixture = 0;
        for (Part<S> part : parts) {
            byTarget += share(part) * meanCapped(part.visits().stream().mapToDouble(v -> logEvidence - v.logRatio()));
            byMixture += Math.exp(part.logWeight())
                    * meanCapped(part.proposals().stream().mapToDouble(ratio -> ratio - logEvidence));
        }
        return Math.min(byTarget, byMixture);
    }

    /** Returns the mean of ratios that are given in logs, each cut off at 1. */
    static double meanCapped(DoubleStream logs) {
        return logs.map(log -> Math.exp(Math.min(0, log))).average().orElse(1);
    }
}

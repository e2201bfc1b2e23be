package io.aee.mixture.internal.discrete;

import io.aee.api.Point;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.mixture.MixtureFit;
import io.aee.mixture.internal.mixture.WeightedDraws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A weighted sample of the target, from the strata of one half's latest rounds. Its weights add up to 1. */
final class StratifiedSample<S> {
    /** How often the components may be split in one fit. */
    private static final int GENERATIONS = 2;

    final List<Site<S>> sites = new ArrayList<>();

    /** The rounds, latest first, without those in which no step was taken. */
    final List<WeighedStrata<S>> rounds = new ArrayList<>();

    private final StateSpace<S> space;

    /** A state with the weight of all its visits, and the independent draws that those are worth. */
    static final class Site<S> {
        final Point<S> point;
        double weight;
        private double draws;
        private final boolean second;

        private Site(Point<S> point, boolean second) {
            this.point = point;
            this.second = second;
        }
    }

    StratifiedSample(StateSpace<S> space, List<DiscreteScout<S>> scouts, double logEvidence) {
        this.space = space;
        for (int ago = 0; ago < DiscreteScout.ROUNDS_KEPT; ago++) {
            int age = ago;
            List<List<Stratum<S>>> strata =
                    scouts.stream().flatMap(scout -> scout.strata(age).stream()).toList();
            WeighedStrata<S> round = strata.isEmpty() ? null : new WeighedStrata<>(space.layout, strata, logEvidence);
            if (round != null && !round.parts.isEmpty()) {
                rounds.add(round);
            }
        }
        double all = rounds.stream()
                .mapToDouble(round -> trust(round) * round.effectiveSize())
                .sum();
        Map<Coordinates, Site<S>> known = new LinkedHashMap<>();
        for (WeighedStrata<S> round : rounds) {
            for (WeighedStrata.Part<S> part : round.parts) {
                int size = part.visits().size();
                double weight = trust(round) * round.effectiveSize() / all * round.share(part) / size;
                for (int k = 0; k < size && weight > Double.MIN_NORMAL; k++) {
                    Point<S> point = part.visits().get(k).point();
                    boolean second = 2 * k >= size;
                    Site<S> site = known.computeIfAbsent(space.site(point.state()), key -> new Site<>(point, second));
                    site.weight += weight;
                    site.draws += trust(round) * part.draws() / size;
                }
            }
        }
        sites.addAll(known.values());
    }

    /** A round counts less if it saw less mass than the latest, for it then lacked a mode. */
    private double trust(WeighedStrata<S> round) {
        return Math.exp(2 * Math.min(0, round.logEvidence - rounds.get(0).logEvidence));
    }

    /** Returns, for each component, the mass that it has at each site. */
    double[][] massesIn(Mixture mixture) {
        MixtureDensity<S> density = new MixtureDensity<>(space, mixture);
        double[][] masses = new double[mixture.components().size()][sites.size()];
        for (int n = 0; n < sites.size(); n++) {
            double[] shares = density.at(sites.get(n).point.state()).fittedShares();
            for (int c = 0; c < masses.length; c++) {
                masses[c][n] = sites.get(n).weight * shares[c];
            }
        }
        return masses;
    }

    /** Refits a mixture, whose components are split until there are {@code most}. */
    Mixture refit(Mixture start, int most, Runnable checkStop) {
        MixtureDensity<S> density = new MixtureDensity<>(space, start);
        List<Coordinates> places =
                sites.stream().map(site -> space.site(site.point.state())).toList();
        boolean[] second = new boolean[sites.size()];
        IntStream.range(0, second.length).forEach(n -> second[n] = sites.get(n).second);
        double[] expected = new double[start.components().size()];
        Arrays.fill(expected, 1);
        MixtureFit fit = new MixtureFit(
                start,
                expected,
                new WeightedDraws(
                        places.stream().map(place -> place.labels).toArray(int[][]::new),
                        places.stream().map(place -> place.numbers).toArray(double[][]::new),
                        sites.stream().mapToDouble(site -> site.weight).toArray(),
                        sites.stream().mapToDouble(site -> site.draws).toArray(),
                        sites.stream()
                                .mapToDouble(site -> density.logRatio(site.point))
                                .toArray(),
                        second),
                checkStop);
        double[] logWeights = new double[sites.size()];
        int generation = 0;
        do {
            Arrays.setAll(logWeights, n -> space.height(sites.get(n).point) - fit.logDensity(n));
        } while (generation++ < GENERATIONS && fit.split(logWeights, 0, 1, most) > 0);
        return fit.finish();
    }
}

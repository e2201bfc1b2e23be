package io.aee.mixture.internal.discrete;

import io.aee.api.Point;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.StateSpace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A weighted sample of the target, from the strata of one half's latest rounds. Its weights add up to 1. */
final class StratifiedSample<S> {
    final WeightedSample sample = new WeightedSample();

    /** The point at each of the sample's sites. */
    final List<Point<S>> points = new ArrayList<>();

    /** The rounds, latest first, without those in which no step was taken. */
    final List<WeighedStrata<S>> rounds = new ArrayList<>();

    StratifiedSample(StateSpace<S> space, List<DiscreteScout<S>> scouts, double logEvidence) {
        for (int ago = 0; ago < DiscreteScout.ROUNDS_KEPT; ago++) {
            int age = ago;
            List<List<Stratum<S>>> strata =
                    scouts.stream().flatMap(scout -> scout.strata(age).stream()).toList();
            WeighedStrata<S> round = strata.isEmpty() ? null : new WeighedStrata<>(space.layout, strata, logEvidence);
            if (round != null && !round.parts.isEmpty()) {
                rounds.add(round);
            }
        }
        double all = rounds.stream().mapToDouble(this::worth).sum();
        Map<Coordinates, Integer> places = new HashMap<>();
        for (WeighedStrata<S> round : rounds) {
            for (WeighedStrata.Part<S> part : round.parts) {
                double weight =
                        worth(round) / all * round.share(part) / part.visits().size();
                int stay = 0;
                Coordinates last = null;
                for (Stratum.Visit<S> visit : part.visits()) {
                    Coordinates site = space.site(visit.point().state());
                    stay = site.equals(last) ? stay + 1 : 1;
                    last = site;
                    // A stay of k visits is one draw of k times the weight, however well the chain mixes elsewhere.
                    double noise = weight
                            * weight
                            * Math.max(2.0 * stay - 1, part.visits().size() / part.draws());
                    Integer place = places.get(site);
                    if (place != null) {
                        sample.addTo(place, weight, noise);
                    } else if (noise > 0) {
                        places.put(site, sample.add(site, weight, noise));
                        points.add(visit.point());
                    }
                }
            }
        }
    }

    /** A round counts by its size, and less if it saw less mass than the latest, for it then lacked a mode. */
    private double worth(WeighedStrata<S> round) {
        return round.effectiveSize() * Math.exp(2 * Math.min(0, round.logEvidence - rounds.get(0).logEvidence));
    }
}

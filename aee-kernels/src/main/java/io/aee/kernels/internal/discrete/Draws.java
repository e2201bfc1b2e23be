package io.aee.kernels.internal.discrete;

import io.aee.api.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A weighted sample of the target, from the strata of one half's latest rounds. Its weights add up to about 1. */
final class Draws<S> {
    /** In logs. Beyond this a tilt would leave the fit to a few draws. */
    private static final double MOST_THINNESS = 4;

    final Sample sample = new Sample();

    /** The point at each of the sample's sites. */
    final List<Point<S>> points = new ArrayList<>();

    /** The rounds, latest first, without those in which no step was taken. */
    final List<Round<S>> rounds = new ArrayList<>();

    /** Counts a draw at which the mixture was too thin by a power, {@code tilt}, of how much. */
    Draws(Space<S> space, List<DiscreteScout<S>> scouts, double tilt) {
        for (int ago = 0; ago < DiscreteScout.ROUNDS_KEPT; ago++) {
            int age = ago;
            List<List<Stratum<S>>> strata =
                    scouts.stream().flatMap(scout -> scout.strata(age).stream()).toList();
            Round<S> round = strata.isEmpty() ? null : new Round<>(space.layout, strata);
            if (round != null && !round.parts.isEmpty()) {
                rounds.add(round);
            }
        }
        double all = rounds.stream().mapToDouble(this::worth).sum();
        Map<Site, Integer> places = new HashMap<>();
        for (Round<S> round : rounds) {
            for (Round.Part<S> part : round.parts) {
                double plain =
                        worth(round) / all * round.share(part) / part.visits().size();
                for (Stratum.Visit<S> visit : part.visits()) {
                    double thinness = Math.max(0, Math.min(MOST_THINNESS, visit.logRatio() - round.logEvidence));
                    double weight = plain * Math.exp(tilt * thinness);
                    double noise = weight * weight * part.visits().size() / part.draws();
                    Site site = space.site(visit.point().state());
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
    private double worth(Round<S> round) {
        return round.effectiveSize() * Math.exp(2 * Math.min(0, round.logEvidence - rounds.get(0).logEvidence));
    }
}

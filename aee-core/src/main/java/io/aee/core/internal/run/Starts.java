package io.aee.core.internal.run;

import io.aee.api.BadInputException;
import io.aee.api.Point;
import io.aee.api.Target;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.Meter;
import io.aee.core.internal.ladder.Parts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A state of positive density for each replicate, and whether any had to be searched for. */
record Starts<S>(List<Point<S>> points, boolean searched) {
    private static final int MOST_ATTEMPTS = 5000;

    /** Finds the starts. The meter's random stream is used for nothing else. */
    static <S> Starts<S> find(Meter<S> meter, Parts<S> parts, Settings settings) {
        Target<S> target = parts.target();
        long attemptsLeft = Math.min(MOST_ATTEMPTS, settings.evaluations().orElse(Long.MAX_VALUE) / 4);
        List<Point<S>> points = new ArrayList<>();
        boolean searched = false;
        while (points.size() < settings.replicates()) {
            S first = target.start(meter.random());
            Point<S> point = meter.evaluateIfAllowed(first);
            for (int attempt = 1; !valid(point) && attemptsLeft > 0; attempt++, attemptsLeft--) {
                searched = true;
                point = meter.evaluateIfAllowed(target.startAgain(meter.random(), attempt));
            }
            if (!valid(point) && points.isEmpty()) {
                throw new BadInputException(
                        "the density is zero or NaN at the start " + parts.describe(first)
                                + " and wherever a search looked: give a valid point with --start, or the region with --bounds");
            }
            points.add(valid(point) ? point : points.get(0));
        }
        int values = target.values(points.get(0).state()).length;
        if (values != target.names().size() || Set.copyOf(target.names()).size() != values) {
            throw new BadInputException(target.name() + " must have one distinct name for each of its " + values
                    + " values, but has " + target.names());
        }
        return new Starts<>(points, searched);
    }

    private static boolean valid(Point<?> point) {
        return Double.isFinite(point.logTarget());
    }
}

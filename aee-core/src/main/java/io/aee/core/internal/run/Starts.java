package io.aee.core.internal.run;

import io.aee.api.BadInputException;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.api.Warning;
import io.aee.api.internal.Transformed;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.EvaluationCounter;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.ladder.Sentinels;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A state of positive density for each replicate, and whether any had to be searched for. */
record Starts<S>(List<Point<S>> points, boolean searched) {
    /** So many tries find a support that holds a thousandth of the starts, all but surely. */
    private static final int MOST_ATTEMPTS = 5000;

    /** If those find none, a reference is drawn from this many times more, in batches, for up to this long. */
    private static final int MOST_DRAWS = 2_000_000;

    private static final int BATCH = 256;
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** A model that has failed this often, and never given a density, is broken and not just far from its mass. */
    private static final int MOST_FAILURES = 20;

    /** The search for starts takes at most one part in so many of the budget. */
    private static final int BUDGET_PARTS = 4;

    /** Finds the starts. The counter's random stream is used for nothing else. */
    static <S> Starts<S> find(EvaluationCounter<S> counter, Parts<S> parts, Settings settings) {
        Target<S> target = parts.target();
        long share = settings.evaluations().orElse(Long.MAX_VALUE) / BUDGET_PARTS;
        long attemptsLeft = Math.min(MOST_ATTEMPTS, share);
        List<Point<S>> points = new ArrayList<>();
        boolean searched = false;
        while (points.size() < settings.replicates()) {
            S first = target.start(counter.random());
            Point<S> point = counter.evaluateIfAllowed(first);
            Point<S> doubtful = point;
            boolean varies = false;
            for (int attempt = 1; !valid(point) && attemptsLeft > 0; attempt++, attemptsLeft--) {
                if (points.isEmpty() && counter.failures() >= MOST_FAILURES) {
                    break;
                }
                searched = true;
                point = counter.evaluateIfAllowed(target.startAgain(counter.random(), attempt));
                varies |= Double.isFinite(point.logTarget() - doubtful.logTarget())
                        && point.logTarget() != doubtful.logTarget();
                doubtful = point.logTarget() > doubtful.logTarget() ? point : doubtful;
            }
            if (!valid(point) && points.isEmpty() && !varies) {
                double highest = doubtful.logTarget();
                point = drawn(counter, Math.min(MOST_DRAWS, share - MOST_ATTEMPTS))
                        .orElseThrow(() -> refusal(counter, parts.describe(first), highest));
            }
            points.add(valid(point) ? point : points.isEmpty() ? doubtful : points.get(0));
        }
        int values = target.values(points.get(0).state()).length;
        if (values != target.names().size() || Set.copyOf(target.names()).size() != values) {
            throw new BadInputException(target.name() + " must have one distinct name for each of its " + values
                    + " values, but has " + target.names());
        }
        return new Starts<>(points, searched);
    }

    /** Returns the first valid draw of the reference. The clock decides only whether there is one, and never which. */
    private static <S> Optional<Point<S>> drawn(EvaluationCounter<S> counter, long most) {
        Optional<Reference<S>> reference = counter.target().reference();
        long began = System.nanoTime();
        Optional<Point<S>> found = Optional.empty();
        for (long left = most;
                found.isEmpty()
                        && reference.isPresent()
                        && left > 0
                        && counter.failures() < MOST_FAILURES
                        && System.nanoTime() - began < PATIENCE.toNanos();
                left -= BATCH) {
            List<S> states = Stream.generate(() -> reference.get().draw(counter.random()))
                    .limit(Math.min(BATCH, left))
                    .toList();
            found = counter.evaluateAll(states).stream().filter(Starts::valid).findFirst();
        }
        return found;
    }

    private static boolean valid(Point<?> point) {
        return Double.isFinite(point.logTarget()) && !Sentinels.possible(point.logTarget());
    }

    private static RuntimeException refusal(EvaluationCounter<?> counter, String start, double highest) {
        double sentinel = Double.isFinite(highest) ? highest : counter.sentinel();
        if (Double.isNaN(sentinel) && counter.firstFailure().isPresent()) {
            return counter.firstFailure().get();
        }
        String what = Double.isNaN(sentinel)
                ? "the density is zero or NaN"
                : "the log density is " + spelt(sentinel) + ", which seems to stand for zero density,";
        String advice = Transformed.isOpaque(counter.target())
                ? "check the data, and declare every constraint that the parameters have"
                : "give a valid point with --start, or the region with --bounds."
                        + " If parameters must increase, declare them with Domain.ordered";
        return new BadInputException(what + " at the start " + start + " and wherever a search looked: " + advice);
    }

    private static String spelt(double value) {
        return Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }

    /** Returns what there is to say about the starts, given where the cold chains are now. */
    List<Warning> warnings(List<Point<S>> cold) {
        double logDensity = cold.get(0).logTarget();
        if (points.stream().noneMatch(Starts::valid) && Sentinels.possible(logDensity)) {
            return List.of(new Warning(
                    "sentinel-density",
                    "The log density is about " + spelt(Sentinels.rounded(logDensity))
                            + " wherever the run has been. If that number stands for zero density, give a valid point with --start. If it is a constant of the model, leave it out.",
                    true));
        }
        return searched
                ? List.of(new Warning(
                        "start-moved", "The start had zero density, so a valid one was searched for.", false))
                : List.of();
    }
}

package io.aee.mixture.internal.search;

import io.aee.api.Domain;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The starts of the counted ascents, which owe nothing to what has been found: draws of the target's reference or,
 * without one, of Gaussians of several scales around its start.
 */
final class IndependentStarts {
    /** The least and the greatest scale, in units of the spread of the target's starts or else of 1. */
    private static final double NARROWEST = 0.3;

    private static final double WIDEST = 16;

    /** The mean and the spread are those of this many of the target's starts. */
    private static final int SAMPLED = 16;

    /** The search for a valid state widens with its attempts, and is tried at any of this many. */
    private static final int ATTEMPTS = 1000;

    private final Domain domain;
    private final RandomGenerator random;
    private final Target<double[]> target;
    private final Optional<Reference<double[]>> reference;
    private final double[] origin;
    private final double[] units;

    IndependentStarts(Domain domain, Target<double[]> target, RandomGenerator random) {
        this.domain = domain;
        this.random = random;
        this.target = target;
        this.reference = target.reference();
        List<double[]> starts = Stream.generate(() -> target.start(random))
                .limit(SAMPLED)
                .filter(domain::contains)
                .map(domain::toFree)
                .toList();
        this.origin = new double[domain.freeDimension()];
        this.units = new double[origin.length];
        starts.forEach(start -> Matrices.addScaled(origin, 1.0 / starts.size(), start));
        for (double[] start : starts) {
            Arrays.setAll(units, i -> units[i] + (start[i] - origin[i]) * (start[i] - origin[i]) / starts.size());
        }
        Arrays.setAll(units, i -> Math.max(1, Math.sqrt(units[i])));
    }

    /** Returns about the mean of the target's starts, in free coordinates. */
    double[] origin() {
        return origin;
    }

    /** Returns a try of the target's own search for a valid state, which may hit a support that the usual draws miss. */
    double @Nullable [] drawAgain() {
        return free(target.startAgain(random, 1 + random.nextInt(ATTEMPTS)));
    }

    private double @Nullable [] free(double[] state) {
        return domain.contains(state) ? domain.toFree(state) : null;
    }

    /** Returns a draw in free coordinates, or null if it lies outside the domain. */
    double @Nullable [] draw() {
        if (reference.isPresent()) {
            return free(reference.get().draw(random));
        }
        double scale = NARROWEST * Math.pow(WIDEST / NARROWEST, random.nextDouble());
        double[] free = new double[origin.length];
        Arrays.setAll(free, i -> origin[i] + scale * units[i] * random.nextGaussian());
        return free;
    }
}

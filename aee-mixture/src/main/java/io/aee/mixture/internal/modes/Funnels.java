package io.aee.mixture.internal.modes;

import io.aee.api.Domain;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.gradient.NonCentring;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether trajectories should run in non-centred coordinates (Papaspiliopoulos, Roberts and Sköld 2007). */
final class Funnels {
    /** Those are learnt from at most so many draws, and from at least so many independent ones. */
    private static final int MOST_DRAWS = 1000;

    private static final double FEWEST_DRAWS = 30;

    private Funnels() {}

    /**
     * Returns a new non-centring or the fit's own, whichever suits the draws better, if it describes them better than
     * the mixture that they were made with.
     */
    static @Nullable NonCentring straighten(Fit fit, List<Draw> all, Runnable checkStop) {
        Domain domain = fit.domain;
        List<Draw> known =
                all.stream().filter(draw -> draw.gradient().length > 0).toList();
        int size = Math.min(MOST_DRAWS, known.size());
        List<Draw> draws = IntStream.range(0, size)
                .mapToObj(i -> known.get((int) ((long) i * known.size() / size)))
                .toList();
        double effectiveSize =
                Math.min(size, known.stream().mapToDouble(Draw::effectiveSize).sum());
        if (effectiveSize < FEWEST_DRAWS) {
            return fit.nonCentring;
        }
        double total = draws.stream().mapToDouble(Draw::weight).sum();
        NonCentring.Draws sample = new NonCentring.Draws(
                draws.stream().map(draw -> domain.toFree(draw.state())).toArray(double[][]::new),
                draws.stream()
                        .map(draw -> domain.freeGradient(draw.state(), draw.gradient()))
                        .toArray(double[][]::new),
                draws.stream().mapToDouble(draw -> draw.weight() / total).toArray(),
                effectiveSize);
        return Stream.concat(
                        NonCentring.fit(Axes.of(domain), sample, checkStop).stream(),
                        Stream.ofNullable(fit.nonCentring))
                .min(Comparator.comparingDouble(map -> map.misfit(sample)))
                .filter(map -> {
                    double gain = 0;
                    for (int i = 0; i < size; i++) {
                        Draw draw = draws.get(i);
                        double ofFit = draw.logTarget() - draw.logWeight() + domain.logJacobian(draw.state());
                        gain += sample.weights()[i] * (map.logDensity(sample.points()[i]) - ofFit);
                    }

                    return gain > 0;
                })
                .orElse(null);
    }
}

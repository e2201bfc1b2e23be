package io.aee.models.worker;

import io.aee.api.Domain;
import io.aee.api.Reference;
import io.aee.api.model.Declarations;
import io.aee.api.model.DeclaredModel;
import io.aee.api.model.Distribution;
import io.aee.api.model.LogLikelihood;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The independent priors that a worker declares. */
final class Prior {
    /** The step of a central difference, as a share of the prior's spread: about the cube root of a double's precision. */
    private static final double STEP = 1e-5;

    /** Enough draws to tell that spread to within a small factor. */
    private static final int DRAWS = 16;

    private final List<Distribution> factors;
    private final Domain domain;
    private final Reference<double[]> reference;
    private final double[] steps;

    Prior(Map<String, Distribution> priors) {
        DeclaredModel model = new DeclaredModel() {
            @Override
            protected LogLikelihood declare(Declarations declarations) {
                priors.forEach(declarations::scalar);
                return x -> 0;
            }
        };
        factors = List.copyOf(priors.values());
        domain = model.domain();
        reference = model.reference().orElseThrow();
        RandomGenerator random = new SplittableRandom(1);
        double[][] draws = Stream.generate(() -> domain.toFree(reference.draw(random)))
                .limit(DRAWS)
                .toArray(double[][]::new);
        steps = IntStream.range(0, factors.size())
                .mapToDouble(i -> {
                    double[] sorted = Stream.of(draws)
                            .mapToDouble(draw -> draw[i])
                            .sorted()
                            .toArray();
                    double spread = sorted[3 * DRAWS / 4] - sorted[DRAWS / 4];
                    return STEP * (spread > 0 && Double.isFinite(spread) ? spread : 1);
                })
                .toArray();
    }

    Domain domain() {
        return domain;
    }

    Reference<double[]> reference() {
        return reference;
    }

    /** Adds the log prior's gradient. The differences are taken in free coordinates, so that no step crosses a bound. */
    void addGradient(double[] x, double[] gradient) {
        double[] below = shifted(x, -1);
        double[] above = shifted(x, 1);
        for (int i = 0; i < x.length; i++) {
            Distribution factor = factors.get(i);
            double slope = (factor.logDensity(above[i]) - factor.logDensity(below[i])) / (above[i] - below[i]);
            // A whole number does not move, and nor does one that rounding has put next to a bound.
            gradient[i] += Double.isFinite(slope) ? slope : 0;
        }
    }

    private double[] shifted(double[] x, int sign) {
        double[] free = domain.toFree(x);
        return domain.fromFree(IntStream.range(0, free.length)
                .mapToDouble(i -> free[i] + sign * steps[i])
                .toArray());
    }
}

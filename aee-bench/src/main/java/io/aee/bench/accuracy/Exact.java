package io.aee.bench.accuracy;

import io.aee.api.BinaryTarget;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/** Answers by quadrature and enumeration, to more digits than the narrowest interval needs. */
final class Exact {
    /** On a smooth integrand that is periodic or dies away, the midpoint rule converges faster than any power. */
    private static final int NODES = 1000;

    private Exact() {}

    /** The mean of a target's first quantity, and its log evidence. */
    record Enumerated(double mean, double logEvidence) {}

    static double eggboxLogEvidence() {
        double[] cosines = IntStream.range(0, NODES)
                .mapToDouble(i -> Math.cos(5 * Math.PI * (i + 0.5) / NODES))
                .toArray();
        return Math.log(Arrays.stream(cosines)
                .flatMap(a -> Arrays.stream(cosines).map(b -> Math.exp(Math.pow(2 + a * b, 5))))
                .average()
                .orElseThrow());
    }

    /** The box cuts off nothing within five standard deviations, so each shell gives a moment of its radius. */
    static double shellsLogEvidence(int dimension) {
        double sum = 0;
        for (int i = 0; i < NODES; i++) {
            double z = -10 + 20 * (i + 0.5) / NODES;
            sum += Math.pow(2 + 0.1 * z, dimension - 1) * Math.exp(-z * z / 2);
        }
        double moment = sum * 20 / NODES / Math.sqrt(2 * Math.PI);
        double sphere = 2 * Math.pow(Math.PI, dimension / 2.0) / Gamma.gamma(dimension / 2.0);
        return Math.log(2 * sphere * moment) - dimension * Math.log(12);
    }

    static Enumerated enumerate(BinaryTarget target) {
        double total = 0;
        double moment = 0;
        for (int code = 0; code < 1 << target.size(); code++) {
            boolean[] bits = new boolean[target.size()];
            for (int i = 0; i < bits.length; i++) {
                bits[i] = ((code >> i) & 1) == 1;
            }
            double weight = Math.exp(target.logDensity(bits));
            total += weight;
            moment += weight * target.values(bits)[0];
        }
        return new Enumerated(moment / total, Math.log(total));
    }
}

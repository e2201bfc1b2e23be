package io.aee.bench.speed;

import io.aee.api.ContinuousTarget;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The loop that one would write by hand: no allocation, no checks, and only the means kept. */
final class BareMetropolis {
    private BareMetropolis() {}

    static double[] means(ContinuousTarget target, double step, long iterations) {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = target.start(random);
        double[] y = new double[x.length];
        double[] means = new double[x.length];
        double here = target.logDensity(x);
        for (long n = 0; n < iterations; n++) {
            for (int i = 0; i < x.length; i++) {
                y[i] = x[i] + step * random.nextGaussian();
            }
            double there = target.logDensity(y);
            if (there >= here || there - here > -random.nextExponential()) {
                double[] spare = x;
                x = y;
                y = spare;
                here = there;
            }
            for (int i = 0; i < x.length; i++) {
                means[i] += x[i];
            }
        }
        Arrays.setAll(means, i -> means[i] / iterations);
        return means;
    }
}

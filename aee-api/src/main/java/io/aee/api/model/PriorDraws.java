package io.aee.api.model;

import io.aee.api.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Fixed draws of the parameters declared so far, at which a prior that depends on them shows its support and faults. */
final class PriorDraws {
    private static final int COUNT = 64;

    private final RandomGenerator random = new SplittableRandom(0);
    private final List<double[]> states = new ArrayList<>();
    private int factorsDrawn;

    PriorDraws() {
        for (int i = 0; i < COUNT; i++) {
            states.add(new double[0]);
        }
    }

    /** Returns draws of these factors, which begin with those of the last call. */
    List<double[]> of(List<PriorFactor> factors) {
        for (PriorFactor factor : factors.subList(factorsDrawn, factors.size())) {
            states.replaceAll(x -> extended(x, factor));
        }
        factorsDrawn = factors.size();
        return states;
    }

    private double[] extended(double[] x, PriorFactor factor) {
        Domain domain = factor.domain();
        double[] drawn = factor.draw(x, random);
        double[] values = domain.contains(drawn) ? drawn : domain.fromFree(new double[domain.freeDimension()]);
        double[] longer = Arrays.copyOf(x, x.length + values.length);
        System.arraycopy(values, 0, longer, x.length, values.length);
        return longer;
    }
}

package io.aee.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;

/** What a model reports of a state: its parameters, and then its derived and simulated quantities. */
final class Outputs {
    private final List<ToDoubleBiFunction<double[], RandomGenerator>> extras;

    /** An extra quantity that needs no random numbers. */
    record Derived(Quantity value) implements ToDoubleBiFunction<double[], RandomGenerator> {
        @Override
        public double applyAsDouble(double[] x, RandomGenerator random) {
            return value.at(x);
        }
    }

    Outputs(List<ToDoubleBiFunction<double[], RandomGenerator>> extras) {
        this.extras = List.copyOf(extras);
    }

    /** Returns whether the extra quantity with this index is simulated. Parameters have negative indices. */
    boolean isSimulated(int extra) {
        return extra >= 0 && !(extras.get(extra) instanceof Derived);
    }

    double[] values(double[] x) {
        if (extras.isEmpty()) {
            return x;
        }
        RandomGenerator random = seededBy(x);
        double[] values = Arrays.copyOf(x, x.length + extras.size());
        for (int i = 0; i < extras.size(); i++) {
            values[x.length + i] = extras.get(i).applyAsDouble(x, random);
        }
        return values;
    }

    /** Values must depend on the state alone, for a run to be the same on any threads and after any checkpoint. */
    private static RandomGenerator seededBy(double[] x) {
        long hash = 0;
        for (double coordinate : x) {
            hash = new SplittableRandom(hash ^ Double.doubleToLongBits(coordinate)).nextLong();
        }
        return new SplittableRandom(hash);
    }
}

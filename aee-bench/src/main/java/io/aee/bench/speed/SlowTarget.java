package io.aee.bench.speed;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import java.util.random.RandomGenerator;

/** A target that does arithmetic for a given time before each evaluation, as a costly model would. */
final class SlowTarget implements ContinuousTarget {
    private static final int CALIBRATION_ROUNDS = 5_000_000;

    private final ContinuousTarget target;
    private final int rounds;

    /** Counts out the work in advance: watching the clock instead would let a thread "work" while it is not running. */
    SlowTarget(ContinuousTarget target, double seconds) {
        this.target = target;
        double fastest = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < 5; attempt++) {
            long start = System.nanoTime();
            double nothing = work(attempt, CALIBRATION_ROUNDS);
            fastest = Math.min(fastest, (System.nanoTime() - start) / 1e9 + nothing);
        }
        this.rounds = (int) (seconds / fastest * CALIBRATION_ROUNDS);
    }

    /** Returns zero, by a way that the compiler cannot shorten. */
    private static double work(double seed, int rounds) {
        double value = Math.abs(seed);
        for (int i = 0; i < rounds; i++) {
            value = Math.sqrt(value + 2);
        }
        return Math.floor(value / 3);
    }

    @Override
    public int dimension() {
        return target.dimension();
    }

    @Override
    public Domain domain() {
        return target.domain();
    }

    @Override
    public double[] start(RandomGenerator random) {
        return target.start(random);
    }

    @Override
    public double logDensity(double[] x) {
        return target.logDensity(x) + work(x[0], rounds);
    }
}

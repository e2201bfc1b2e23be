package io.aee.bench.accuracy;

import io.aee.api.BinaryTarget;
import io.aee.api.LocalKernel;
import io.aee.api.Point;
import io.aee.api.Target;
import io.aee.core.Plugins;
import io.aee.kernels.RandomWalk;
import io.aee.kernels.SpinFlip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Non-reversible parallel tempering on aee's own local kernels. Even and odd neighbours swap by turns, and after each
 * round of doubling length the temperatures are moved to even out the rates of rejection. The evidence comes from
 * stepping stones, where there is a reference.
 */
public final class ParallelTempering<S> {
    private static final int LEVELS = 10;

    /** The hottest level without a reference is as hot as {@code mcmc::temper}'s. */
    private static final double HOTTEST = 60;

    /** With a reference, the first ladder reaches this β before it drops to zero. */
    private static final double FIRST_SMALLEST_BETA = 1e-3;

    private static final double WARM_UP = 0.25;
    private static final int FIRST_ROUND = 16;

    private final Target<S> target;
    private final RandomGenerator random;
    private final List<TemperedChain<S>> chains = new ArrayList<>();
    private final double[] rejections = new double[LEVELS - 1];
    private long scans;

    private ParallelTempering(Target<S> target, LocalKernel<?> chosen, int seed) {
        this.target = target;
        this.random = new SplittableRandom(seed);
        LocalKernel<S> kernel = Plugins.fitted(chosen, target);
        boolean referenced = target.reference().isPresent();
        for (int k = 0; k < LEVELS; k++) {
            double beta = Math.pow(referenced ? FIRST_SMALLEST_BETA : 1 / HOTTEST, k / (LEVELS - 1.0));
            chains.add(new TemperedChain<>(target, kernel, referenced && k == LEVELS - 1 ? 0 : beta, random));
        }
    }

    static Answer run(Problem problem, long evaluations, int seed) {
        LocalKernel<?> kernel = problem.target() instanceof BinaryTarget ? new SpinFlip() : new RandomWalk();
        ParallelTempering<?> sampler = new ParallelTempering<>(problem.target(), kernel, seed);
        sampler.tune(WARM_UP * evaluations);
        return sampler.sample(problem.regions(), evaluations);
    }

    /** Returns the mean of each of a target's quantities and then log Z, by a run on a kernel that fits it. */
    public static double[] estimates(Target<?> target, LocalKernel<?> kernel, long evaluations, int seed) {
        ParallelTempering<?> sampler = new ParallelTempering<>(target, kernel, seed);
        sampler.tune(WARM_UP * evaluations);
        Answer answer = sampler.sample(Map.of(), evaluations);
        return Stream.concat(target.names().stream(), Stream.of(Problem.LOG_Z))
                .mapToDouble(answer::value)
                .toArray();
    }

    private long evaluations() {
        long sum = 0;
        for (TemperedChain<S> chain : chains) {
            sum += chain.evaluations();
        }
        return sum;
    }

    private void tune(double budget) {
        for (long length = FIRST_ROUND; evaluations() < budget; length *= 2) {
            Arrays.fill(rejections, 0);
            for (long scan = 0; scan < length && evaluations() < budget; scan++) {
                scan();
            }
            if (evaluations() < budget) {
                evenOutRejections();
            }
        }
        chains.forEach(chain -> chain.setTuning(false));
    }

    private void scan() {
        chains.forEach(TemperedChain::step);
        for (int k = (int) (scans++ % 2); k + 1 < LEVELS; k += 2) {
            Point<S> colder = chains.get(k).current();
            Point<S> hotter = chains.get(k + 1).current();
            double chance = Math.exp(Math.min(0, gap(k) * (hotter.energy() - colder.energy())));
            rejections[k] += 1 - chance;
            if (random.nextDouble() < chance) {
                chains.get(k).moveTo(hotter);
                chains.get(k + 1).moveTo(colder);
            }
        }
    }

    private double gap(int level) {
        return chains.get(level).beta() - chains.get(level + 1).beta();
    }

    /** Inverts the cumulative rejection rate by linear interpolation, in log β except next to zero. */
    private void evenOutRejections() {
        double[] betas = chains.stream().mapToDouble(chain -> chain.beta()).toArray();
        double total = Arrays.stream(rejections).sum();
        double passed = 0;
        int pair = 0;
        for (int k = 1; k < LEVELS - 1 && total > 0; k++) {
            double goal = total * k / (LEVELS - 1);
            while (passed + rejections[pair] < goal) {
                passed += rejections[pair++];
            }
            double part = (goal - passed) / rejections[pair];
            chains.get(k)
                    .setBeta(betas[pair]
                            * (betas[pair + 1] == 0 ? 1 - part : Math.pow(betas[pair + 1] / betas[pair], part)));
        }
    }

    private Answer sample(Map<String, Predicate<double[]>> regions, long budget) {
        List<String> names = new ArrayList<>(target.names());
        names.addAll(regions.keySet());
        List<Predicate<double[]>> tests = List.copyOf(regions.values());
        double[] sums = new double[names.size()];
        double[] logStones = new double[target.reference().isPresent() ? LEVELS - 1 : 0];
        Arrays.fill(logStones, Double.NEGATIVE_INFINITY);
        long draws = 0;
        for (; evaluations() < budget; draws++) {
            scan();
            double[] values = target.values(chains.get(0).current().state());
            for (int i = 0; i < sums.length; i++) {
                sums[i] += i < values.length
                        ? values[i]
                        : (tests.get(i - values.length).test(values) ? 1 : 0);
            }
            for (int k = 0; k < logStones.length; k++) {
                double term = gap(k) * chains.get(k + 1).current().energy();
                logStones[k] = Math.max(logStones[k], term) + Math.log1p(Math.exp(-Math.abs(logStones[k] - term)));
            }
        }
        Map<String, Double> means = new HashMap<>();
        for (int i = 0; i < sums.length; i++) {
            means.put(names.get(i), sums[i] / draws);
        }
        if (logStones.length > 0) {
            means.put(Problem.LOG_Z, Arrays.stream(logStones).sum() - logStones.length * Math.log((double) draws));
        }
        return new Answer(means);
    }
}

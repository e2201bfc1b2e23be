package io.aee.mixture.internal.modes;

import io.aee.api.Chain;
import io.aee.api.Point;
import io.aee.api.internal.MappedChain;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.Lattice;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Iterated sampling importance resampling (Tjelmeland 2004; Andrieu, Doucet and Holenstein 2010). The chain's state joins
 * a pool of draws from the fit, which are evaluated as one batch. Each member enters the means with its importance
 * weight, as in importance sampling, but with a bias that vanishes as the chain converges (Cardoso and others 2022). The
 * chain then visits the members in proportion to those weights, which gives the draws.
 *
 * <p>The pool is a {@link Lattice} that passes through the state. That treats all members alike, which is all that the
 * move needs to be exact.
 */
final class PoolMove {
    private final FitDensity density;
    private final Fit fit;
    private final List<FitDensity.Evaluation> evaluations = new ArrayList<>();

    PoolMove(FitDensity density) {
        this.density = density;
        this.fit = density.fit;
    }

    /**
     * Takes a prime number of steps, for one evaluation fewer, on a level that samples the target itself.
     *
     * @return the share of the proposals that Metropolis-Hastings would have accepted
     */
    double run(Chain<double[]> chain, int size, Runnable stepped) {
        Point<double[]> start = chain.current();
        FitDensity.Evaluation here = density.pin(start.state());
        double[] logWeights = new double[size];
        logWeights[0] = start.logTarget() - here.logDensity;
        if (!Double.isFinite(logWeights[0])) {
            // No pool leads to such a state, so none may lead away.
            IntStream.range(0, size).forEach(step -> stepped.run());
            return 0;
        }
        List<Point<double[]>> members = new ArrayList<>(size);
        members.add(start);
        members.addAll(chain.evaluateAll(companions(here, size, chain.random())));
        while (evaluations.size() < size) {
            evaluations.add(density.newEvaluation());
        }
        for (int k = 1; k < size; k++) {
            double logWeight = members.get(k).logTarget();
            if (logWeight > Double.NEGATIVE_INFINITY) {
                density.hold(evaluations.get(k), members.get(k).state());
                logWeight -= evaluations.get(k).logDensity;
            }
            logWeights[k] = Double.isFinite(logWeight) ? logWeight : Double.NEGATIVE_INFINITY;
        }
        double[] shares = CategoricalSampler.shares(logWeights);
        int heaviest = 0;
        double overlap = 0;
        for (int k = 0; k < size; k++) {
            heaviest = shares[k] > shares[heaviest] ? k : heaviest;
            overlap += Math.min(shares[k], shares[(k + size / 2) % size]);
        }
        MappedChain.reportPool(chain, size, logWeights[heaviest] - Math.log(size * shares[heaviest]));
        for (int k = 0; k < size; k++) {
            // The count of visits to modes then need not work the fit out again.
            density.recall(evaluations.get(k));
            chain.weigh(members.get(k), size * shares[k]);
        }
        density.recall(null);
        for (int k : visits(shares, chain.random())) {
            if (members.get(k).state() != chain.current().state()) {
                chain.moveTo(members.get(k));
            }
            stepped.run();
        }
        return overlap;
    }

    /** Returns the other members' states. One that fell beyond the fit's reach is no state, and has no density. */
    List<double[]> companions(FitDensity.Evaluation here, int size, RandomGenerator random) {
        int factors = fit.factors.size();
        Lattice lattice = new Lattice(size, here.point.length + 2 * factors, random);
        List<List<double @Nullable []>> parts = new ArrayList<>();
        for (int f = 0; f < factors; f++) {
            parts.add(fit.factors.get(f).companions(here.part(f), here.factors[f], lattice, random));
        }
        List<double[]> states = new ArrayList<>(size);
        for (int k = 0; k < size - 1; k++) {
            int member = k;
            states.add(density.stateOf(density.joined(f -> parts.get(f).get(member))));
        }
        return states;
    }

    /**
     * Returns the member for each step, by systematic resampling (Kitagawa 1996). A member's visits follow each other, so
     * that the diagnostics see them as a chain's stay, and any one step has each member with the chance of its share.
     */
    private static int[] visits(double[] shares, RandomGenerator random) {
        int size = shares.length;
        int[] counts = new int[size];
        double next = random.nextDouble();
        double reached = 0;
        int last = 0;
        int made = 0;
        for (int k = 0; k < size; k++) {
            reached += size * shares[k];
            for (; made < size && next + made < reached; made++) {
                counts[k]++;
                last = k;
            }
        }
        // Rounding may leave one over.
        counts[last] += size - made;
        int[] order = IntStream.range(0, size).toArray();
        Lattice.shuffle(order, random);
        int[] visits = new int[size];
        int step = random.nextInt(size);
        for (int k : order) {
            for (int left = counts[k]; left > 0; left--) {
                visits[step] = k;
                step = step + 1 == size ? 0 : step + 1;
            }
        }
        return visits;
    }
}

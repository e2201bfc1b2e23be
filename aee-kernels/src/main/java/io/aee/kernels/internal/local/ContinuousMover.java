package io.aee.kernels.internal.local;

import io.aee.api.Chain;
import io.aee.api.Domain;
import io.aee.api.Mover;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.random.RandomGenerator;

/** What the continuous movers share: a tuned proposal, and the chain's place in free coordinates. */
abstract class ContinuousMover implements Mover<double[]> {
    final FreeSpace space;
    final Proposal proposal;

    /** The chain's free coordinates. They are always worked out from its state, as they would be after a restore. */
    double[] free = {};

    /** The log Jacobian at the chain's state. */
    double logJacobian;

    private double[] state = {};

    ContinuousMover(Domain domain, ShapeChoice choice, double gaussianSize, double goal) {
        this.space = new FreeSpace(domain);
        this.proposal = new Proposal(space, choice, gaussianSize, goal);
    }

    /** Takes one step, and returns whether its outcome calls for a longer one. */
    abstract boolean move(Chain<double[]> chain);

    @Override
    public final void step(Chain<double[]> chain) {
        double[] current = chain.current().state();
        if (current != state) {
            state = current;
            free = space.domain().toFree(current);
            logJacobian = space.domain().logJacobian(current);
        }
        boolean success = move(chain);
        if (chain.tuning()) {
            proposal.learn(chain, success);
        }
    }

    /** Returns a standard normal vector. */
    final double[] noise(RandomGenerator random) {
        double[] noise = new double[free.length];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = random.nextGaussian();
        }
        return noise;
    }

    /** Returns where a step leads that is given in units of the proposal. It may reuse {@code step}. */
    final double[] destination(double[] step) {
        return proposal.displace(free, step);
    }

    @Override
    public final Map<String, Double> tuned() {
        return proposal.tuned();
    }

    @Override
    public final void save(DataOutput out) throws IOException {
        proposal.save(out);
    }

    @Override
    public final void restore(DataInput in) throws IOException {
        proposal.restore(in);
    }
}

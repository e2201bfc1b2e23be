package io.aee.mixture.internal.modes;

import io.aee.api.Chain;
import io.aee.api.Domain;
import io.aee.api.Stateful;
import io.aee.api.Warning;
import io.aee.kernels.internal.gradient.GradientTrial;
import io.aee.kernels.internal.gradient.Hamiltonian;
import io.aee.kernels.internal.gradient.NutsMover;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one chain of the default kernel does with a gradient, once it has found that right. A wrong one is left unused.
 */
final class GradientMoves implements Stateful {
    final NutsMover local;
    final Hamiltonian inComponent;
    private final Domain domain;
    private final GradientTrial trial = new GradientTrial();

    GradientMoves(Domain domain, double acceptance) {
        this.domain = domain;
        this.local = new NutsMover(domain, acceptance);
        this.inComponent = new Hamiltonian(acceptance);
    }

    /**
     * Returns whether the gradient may be used. It is tried while the chain is tuning, when steps can still adapt to
     * it.
     */
    boolean usable(Chain<double[]> chain) {
        if (chain.tuning()) {
            trial.tryAt(chain, domain, chain.current().state());
        }
        return trial.passed();
    }

    /** Returns whether trajectories do better than a random walk as the local kernel. */
    boolean outrunWalk() {
        return domain.freeDimension() > MixtureMoves.BREAK_EVEN;
    }

    Map<String, Double> tuned() {
        Map<String, Double> tuned = new TreeMap<>();
        if (trial.passed()) {
            tuned.putAll(outrunWalk() ? local.tuned() : Map.of());
            inComponent.tuned().forEach((key, value) -> tuned.put("mode_" + key, value));
        }
        return tuned;
    }

    List<Warning> warnings() {
        if (trial.passed()) {
            // Trajectories in the mixture's metric take over from the local ones as soon as there is a mixture.
            return inComponent.hasRun() ? inComponent.warnings() : local.warnings();
        }
        return trial.warnings();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Stateful part : List.of(trial, local, inComponent)) {
            part.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (Stateful part : List.of(trial, local, inComponent)) {
            part.restore(in);
        }
    }
}

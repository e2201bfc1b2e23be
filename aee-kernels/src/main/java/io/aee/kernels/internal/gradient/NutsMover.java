package io.aee.kernels.internal.gradient;

import io.aee.api.Chain;
import io.aee.api.Domain;
import io.aee.api.Mover;
import io.aee.api.Warning;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The No-U-Turn sampler with a diagonal metric that it learns for itself. */
public final class NutsMover implements Mover<double[]> {
    private final TrajectorySpace space;
    private final DiagonalMetric metric;
    private final Hamiltonian hamiltonian;

    /** Starts untuned, and tunes for this mean acceptance. */
    public NutsMover(Domain domain, double acceptance) {
        this.space = new TrajectorySpace(domain, domain);
        this.metric = new DiagonalMetric(space);
        this.hamiltonian = new Hamiltonian(acceptance);
    }

    @Override
    public void step(Chain<double[]> chain) {
        if (move(chain)) {
            chain.diverged();
        }
    }

    /** Takes a step, and returns whether it diverged, without telling the chain. */
    public boolean move(Chain<double[]> chain) {
        if (space.chart.freeDimension() == 0) {
            return false;
        }
        Hamiltonian.Transition transition = hamiltonian.run(chain, space, metric);
        chain.moveTo(transition.point());
        if (chain.tuning()) {
            metric.learn(transition, chain.beta());
        }
        return transition.diverged();
    }

    @Override
    public Map<String, Double> tuned() {
        Map<String, Double> tuned = new TreeMap<>(hamiltonian.tuned());
        tuned.putAll(metric.tuned());
        return tuned;
    }

    @Override
    public List<Warning> warnings() {
        return hamiltonian.warnings();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        metric.save(out);
        hamiltonian.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        metric.restore(in);
        hamiltonian.restore(in);
    }
}

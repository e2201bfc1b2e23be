package io.aee.kernels;

import io.aee.api.BadInputException;
import io.aee.api.Chain;
import io.aee.api.Domain;
import io.aee.api.Mover;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Target;
import io.aee.api.Warning;
import io.aee.kernels.internal.gradient.GradientTrial;
import io.aee.kernels.internal.gradient.Hamiltonian;
import io.aee.kernels.internal.gradient.NutsMover;
import io.aee.kernels.internal.local.ShapeChoice;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The No-U-Turn sampler (Hoffman and Gelman 2014), for targets that give a gradient. Each chain adapts its step size and a
 * diagonal metric during warm-up. The density and the gradient at one point count as one evaluation.
 */
public final class Nuts extends ContinuousKernel {
    private final double acceptance;

    /** Makes the kernel with its default options. */
    public Nuts() {
        this(Hamiltonian.USUAL_GOAL);
    }

    private Nuts(double acceptance) {
        super(ShapeChoice.DIAGONAL);
        this.acceptance = acceptance;
    }

    @Override
    public String description() {
        return "The No-U-Turn sampler, for targets with a gradient";
    }

    @Override
    public List<Option> options() {
        return List.of(Hamiltonian.ACCEPTANCE);
    }

    @Override
    public Optional<String> objection(Target<double[]> target) {
        return objectionWithGradient(target);
    }

    @Override
    public Nuts configure(Options options) {
        return new Nuts(Hamiltonian.goal(options));
    }

    @Override
    public Mover<double[]> newMover(Target<double[]> target) {
        Domain domain = domainOf(target);
        NutsMover nuts = new NutsMover(domain, acceptance);
        GradientTrial trial = new GradientTrial();
        return new Mover<>() {
            @Override
            public void step(Chain<double[]> chain) {
                trial.tryAt(chain, domain, chain.current().state());
                trial.fault().ifPresent(fault -> {
                    throw new BadInputException(
                            "the gradient of " + target.name() + " is wrong: " + fault + ". `aee check` says more");
                });
                nuts.step(chain);
            }

            @Override
            public Map<String, Double> tuned() {
                return nuts.tuned();
            }

            @Override
            public List<Warning> warnings() {
                return nuts.warnings();
            }

            @Override
            public void save(DataOutput out) throws IOException {
                trial.save(out);
                nuts.save(out);
            }

            @Override
            public void restore(DataInput in) throws IOException {
                trial.restore(in);
                nuts.restore(in);
            }
        };
    }
}

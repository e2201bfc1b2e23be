package io.aee.core.internal.wiring;

import io.aee.api.BadInputException;
import io.aee.api.Chain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Target;
import io.aee.api.Warning;
import io.aee.api.internal.MappingKernel;
import io.aee.api.internal.Surveyor;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Takes one of several kernels at random in each step, which leaves invariant whatever they all do. */
public final class KernelMixture<S> implements MappingKernel<S> {
    private final List<LocalKernel<S>> kernels;

    private KernelMixture(List<LocalKernel<S>> kernels) {
        this.kernels = kernels;
    }

    /** Mixes kernels that move the same type of state. */
    public static LocalKernel<?> of(List<? extends LocalKernel<?>> kernels) {
        if (kernels.stream().map(LocalKernel::stateType).distinct().count() != 1) {
            throw new BadInputException("kernels can be mixed only if they all move the same type of state");
        }
        return kernels.size() == 1
                ? kernels.get(0)
                : new KernelMixture<>(
                        kernels.stream().map(KernelFit::<Object>cast).toList());
    }

    @Override
    public String name() {
        return kernels.stream().map(LocalKernel::name).collect(Collectors.joining(","));
    }

    @Override
    public Class<S> stateType() {
        return kernels.get(0).stateType();
    }

    @Override
    public Optional<String> objection(Target<S> target) {
        return kernels.stream()
                .flatMap(kernel -> kernel.objection(target).stream())
                .findFirst();
    }

    @Override
    public boolean movesAnyCoordinates() {
        return kernels.stream().allMatch(LocalKernel::movesAnyCoordinates);
    }

    @Override
    public Optional<Surveyor<S>> surveyor(Target<S> target) {
        return kernels.stream()
                .flatMap(kernel -> MappingKernel.surveyorOf(kernel, target).stream())
                .findFirst();
    }

    @Override
    public Mover<S> newMover(Target<S> target) {
        List<Mover<S>> movers =
                kernels.stream().map(kernel -> kernel.newMover(target)).toList();
        return new Mover<>() {
            @Override
            public void step(Chain<S> chain) {
                movers.get(chain.random().nextInt(movers.size())).step(chain);
            }

            @Override
            public Map<String, Double> tuned() {
                Map<String, Double> tuned = new TreeMap<>();
                for (int i = 0; i < movers.size(); i++) {
                    String prefix = kernels.get(i).name() + ".";
                    movers.get(i).tuned().forEach((key, value) -> tuned.put(prefix + key, value));
                }
                return tuned;
            }

            @Override
            public List<Warning> warnings() {
                return movers.stream()
                        .flatMap(mover -> mover.warnings().stream())
                        .toList();
            }

            @Override
            public void save(DataOutput out) throws IOException {
                for (Mover<S> mover : movers) {
                    mover.save(out);
                }
            }

            @Override
            public void restore(DataInput in) throws IOException {
                for (Mover<S> mover : movers) {
                    mover.restore(in);
                }
            }
        };
    }
}

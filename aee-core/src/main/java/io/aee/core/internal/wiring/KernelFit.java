package io.aee.core.internal.wiring;

import io.aee.api.BadInputException;
import io.aee.api.LocalKernel;
import io.aee.api.Target;
import io.aee.api.internal.MappingKernel;
import java.util.Optional;

/** Matches kernels to targets, whose types of state are known only at run time. */
public final class KernelFit {
    private KernelFit() {}

    /** Returns why the kernel cannot move the target, if it cannot. */
    public static <S> Optional<String> objection(LocalKernel<?> kernel, Target<S> target) {
        if (kernel.stateType() != target.stateType()) {
            return Optional.of("it moves " + kernel.stateType().getSimpleName() + " states, not "
                    + target.stateType().getSimpleName());
        }
        return KernelFit.<S>cast(kernel).objection(target);
    }

    /** Returns the kernel under the target's type, or refuses it. */
    public static <S> LocalKernel<S> require(LocalKernel<?> kernel, Target<S> target) {
        objection(kernel, target).ifPresent(reason -> {
            throw new BadInputException(
                    "the kernel " + kernel.name() + " does not fit the target " + target.name() + ": " + reason);
        });
        return cast(kernel);
    }

    /** Returns whether a kernel that fits the target maps its modes. */
    public static <S> boolean surveys(LocalKernel<?> kernel, Target<S> target) {
        return MappingKernel.surveyorOf(require(kernel, target), target).isPresent();
    }

    @SuppressWarnings("unchecked") // Every caller has compared the state types.
    static <S> LocalKernel<S> cast(LocalKernel<?> kernel) {
        return (LocalKernel<S>) kernel;
    }
}

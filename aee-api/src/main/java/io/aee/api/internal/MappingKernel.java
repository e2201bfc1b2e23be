package io.aee.api.internal;

import io.aee.api.LocalKernel;
import io.aee.api.Target;
import java.util.Optional;

/**
 * A kernel that maps the target's modes. This is how the engine finds the search and the mixture.
 *
 * @param <S> the type of state
 */
public interface MappingKernel<S> extends LocalKernel<S> {
    /** Returns the means to map the target's modes, unless this kernel has none for that target. */
    Optional<Surveyor<S>> surveyor(Target<S> target);

    /** Returns the kernel that this one has replaced as the default. A saved run that began with it goes on with it. */
    default Optional<LocalKernel<S>> formerDefault() {
        return Optional.empty();
    }

    /** Returns any kernel's {@link #surveyor}. */
    static <S> Optional<Surveyor<S>> surveyorOf(LocalKernel<S> kernel, Target<S> target) {
        return kernel instanceof MappingKernel<S> mapping ? mapping.surveyor(target) : Optional.empty();
    }

    /** Returns any kernel's {@link #formerDefault}. */
    static <S> Optional<LocalKernel<S>> formerDefaultOf(LocalKernel<S> kernel) {
        return kernel instanceof MappingKernel<S> mapping ? mapping.formerDefault() : Optional.empty();
    }
}

package io.aee.core;

import io.aee.api.LocalKernel;
import io.aee.core.internal.wiring.KernelMixture;
import java.util.List;

/** Gives each level its kernel. Bind this instead of a single {@link LocalKernel} to treat hot and cold levels apart. */
@FunctionalInterface
public interface KernelChoice {
    /** Returns the kernel for a level. The cold level has temperature 1. */
    LocalKernel<?> kernelAt(double temperature);

    /** Returns a kernel that takes one of these at random in each step. */
    static LocalKernel<?> mixtureOf(List<? extends LocalKernel<?>> kernels) {
        return KernelMixture.of(kernels);
    }
}

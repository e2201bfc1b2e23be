package io.aee.motif.internal.search;

import io.aee.core.Sampler;
import io.aee.core.Settings;
import io.aee.motif.internal.model.MotifTarget;

/** Wires the engine for one of a search's runs, with whatever kernels, rings and listeners the user chose. */
@FunctionalInterface
public interface SamplerFactory {
    /** Returns a sampler. */
    Sampler of(MotifTarget target, Settings settings);
}

package io.aee.core;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import io.aee.api.LocalKernel;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.api.Warning;
import java.util.List;

/** The configured parts of one sampler, as {@link Aee#wire} chose them. */
public final class Wiring {
    private final Module module;
    private final Target<?> target;
    private final List<LocalKernel<?>> kernels;
    private final RingStrategy rings;
    private final SelectionFunction selection;
    private final List<Warning> warnings;

    Wiring(
            Module module,
            Target<?> target,
            List<LocalKernel<?>> kernels,
            RingStrategy rings,
            SelectionFunction selection,
            List<Warning> warnings) {
        this.module = module;
        this.target = target;
        this.kernels = kernels;
        this.rings = rings;
        this.selection = selection;
        this.warnings = warnings;
    }

    /** Returns the bindings of the settings and all the parts, to install beside {@link AeeModule}. */
    public Module module() {
        return module;
    }

    /** Returns a sampler of these parts, but for those that {@code overrides} bind. */
    public Sampler sampler(Module... overrides) {
        return Guice.createInjector(new AeeModule(), Modules.override(module).with(overrides))
                .getInstance(Sampler.class);
    }

    /** Returns one instance of the target. */
    public Target<?> target() {
        return target;
    }

    /** Returns the cold level's kernel, or the members of its mixture. */
    public List<LocalKernel<?>> kernels() {
        return kernels;
    }

    /** Returns the ring strategy. */
    public RingStrategy rings() {
        return rings;
    }

    /** Returns the selection function. */
    public SelectionFunction selection() {
        return selection;
    }

    /** Returns what the user should know about the data and the choices. A result repeats it. */
    public List<Warning> warnings() {
        return warnings;
    }
}

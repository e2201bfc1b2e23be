package io.aee.cli.internal.model;

import com.google.inject.Module;
import io.aee.api.LocalKernel;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.core.Settings;
import java.util.List;
import java.util.Map;

/**
 * The configured parts of one sampler.
 *
 * @param module binds the settings and all the parts; install it beside {@code AeeModule}
 * @param settings the settings, which a {@code --module} may have replaced
 * @param target one instance of the target
 * @param kernels the cold level's kernel, or the members of its mixture
 * @param rings the ring strategy
 * @param selection the selection function
 * @param options every option in force, by plugin and key
 */
public record Wiring(
        Module module,
        Settings settings,
        Target<?> target,
        List<LocalKernel<?>> kernels,
        RingStrategy rings,
        SelectionFunction selection,
        Map<String, Map<String, String>> options) {}

package io.aee.bench;

import com.google.inject.Guice;
import com.google.inject.Module;
import io.aee.api.Target;
import io.aee.cli.internal.model.Model;
import io.aee.cli.internal.model.ModelOptions;
import io.aee.core.AeeModule;
import io.aee.core.Sampler;
import io.aee.core.Settings;
import io.aee.kernels.RandomWalk;
import java.util.List;

/** Makes targets and samplers as a user would. */
public final class Samplers {
    private Samplers() {}

    /** Returns the built-in target that these arguments of {@code aee sample} name. */
    public static Target<?> target(String... arguments) {
        try (Model model = ModelOptions.parse(List.of(arguments))
                .resolve(Settings.builder().build())) {
            return model.newTarget();
        }
    }

    /** Returns a sampler with the default parts, except for those that {@code parts} bind. */
    public static Sampler of(Target<?> target, Settings.Builder settings, Module... parts) {
        return Guice.createInjector(new AeeModule(), binder -> {
                    binder.bind(AeeModule.TARGET).toInstance(target);
                    binder.bind(Settings.class).toInstance(settings.build());
                    List.of(parts).forEach(binder::install);
                })
                .getInstance(Sampler.class);
    }

    /** Returns the binding of the adaptive random walk as every level's kernel. */
    public static Module randomWalk() {
        return binder -> binder.bind(AeeModule.KERNEL).to(RandomWalk.class);
    }
}

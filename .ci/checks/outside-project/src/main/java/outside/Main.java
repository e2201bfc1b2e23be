package outside;

import com.google.inject.Guice;
import io.aee.api.Target;
import io.aee.core.AeeModule;
import io.aee.core.Plugins;
import io.aee.core.Result;
import io.aee.core.RunFolder;
import io.aee.core.Sampler;
import io.aee.core.Settings;
import java.nio.file.Path;

/** Samples a built-in target into the folder that it is given. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Target<?> target = Plugins.onClassPath().named(Target.class, "two-gaussians");
        Settings settings = Settings.builder().evaluations(100_000).build();
        Sampler sampler = Guice.createInjector(new AeeModule(), binder -> {
                    binder.bind(AeeModule.TARGET).toInstance(target);
                    binder.bind(Settings.class).toInstance(settings);
                })
                .getInstance(Sampler.class);
        Result result = RunFolder.at(Path.of(args[0])).run(sampler);
        System.out.println("modes: " + result.modes().size());
    }
}

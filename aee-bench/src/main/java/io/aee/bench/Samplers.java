package io.aee.bench;

import com.google.inject.Guice;
import com.google.inject.Module;
import io.aee.api.Target;
import io.aee.core.Aee;
import io.aee.core.AeeModule;
import io.aee.core.Sampler;
import io.aee.core.Settings;
import io.aee.kernels.RandomWalk;
import io.aee.models.DataFile;
import io.aee.models.ModelFile;
import io.aee.models.Region;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes targets and samplers as a user would. */
public final class Samplers {
    /** The arguments of {@code aee sample} that make a target. */
    private static final class Arguments {
        @Parameters
        String target = "";

        @Option(names = "--set")
        Map<String, String> options = new LinkedHashMap<>();

        @Option(names = "--data")
        @Nullable
        Path data;

        @Option(names = "--bounds")
        @Nullable
        String bounds;

        @Option(names = "--start")
        @Nullable
        String start;
    }

    private Samplers() {}

    /** Returns the target that these arguments of {@code aee sample} name. */
    public static Target<?> target(String... arguments) {
        Arguments given = CommandLine.populateCommand(new Arguments(), arguments);
        Aee aee = given.target.endsWith(".java")
                ? Aee.of(ModelFile.compile(Path.of(given.target)).targetClass())
                : Aee.of(given.target);
        given.options.forEach(aee::set);
        if (given.data != null) {
            aee.data(DataFile.at(given.data));
        }
        return aee.adapt(target -> Region.apply(target, given.bounds, given.start))
                .wire()
                .target();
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

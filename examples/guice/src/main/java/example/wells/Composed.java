package example.wells;

import com.google.inject.Guice;
import com.google.inject.Injector;
import io.aee.core.AeeModule;
import io.aee.core.Result;
import io.aee.core.Sampler;
import io.aee.core.Settings;

/** Composes a sampler from modules. Run: mvn -q compile exec:java -Dexec.mainClass=example.wells.Composed */
public final class Composed {
    private Composed() {}

    public static void main(String[] args) {
        Settings settings =
                Settings.builder().temperatures(1, 4, 16).evaluations(2_000_000).build();
        Injector injector = Guice.createInjector(new AeeModule(), new ParticleModule(), new LadderModule(), binder -> {
            binder.bind(Settings.class).toInstance(settings);
        });
        Result result = injector.getInstance(Sampler.class).run();

        System.out.println("mean " + result.parameter("x.1").mean().value());
        System.out.println("reliable " + result.reliable());
        for (Result.Level level : result.levels()) {
            System.out.println("temperature " + level.temperature() + " " + level.kernel());
        }
    }
}

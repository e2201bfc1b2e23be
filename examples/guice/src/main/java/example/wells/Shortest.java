package example.wells;

import com.google.inject.Guice;
import com.google.inject.Injector;
import io.aee.core.AeeModule;
import io.aee.core.Result;
import io.aee.core.Sampler;

/** The least that samples a target. Run: mvn -q compile exec:java -Dexec.mainClass=example.wells.Shortest */
public final class Shortest {
    private Shortest() {}

    public static void main(String[] args) {
        Injector injector = Guice.createInjector(new AeeModule(), binder -> {
            binder.bind(AeeModule.TARGET).toInstance(new Particle(new TiltedWells()));
        });
        Result result = injector.getInstance(Sampler.class).run();
        System.out.println("mean " + result.parameter("x.1").mean().value());
        result.warnings().forEach(warning -> System.out.println(warning.message()));
    }
}

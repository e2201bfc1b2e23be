package example.wells;

import io.aee.core.Aee;
import io.aee.core.Result;

/** The least that samples a target. Run: mvn -q compile exec:java -Dexec.mainClass=example.wells.Shortest */
public final class Shortest {
    private Shortest() {}

    public static void main(String[] args) {
        Result result = Aee.of(new Particle(new TiltedWells())).sample();
        System.out.println("mean " + result.parameter("x.1").mean().value());
        result.warnings().forEach(warning -> System.out.println(warning.message()));
    }
}

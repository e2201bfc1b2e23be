package io.aee.cli.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.aee.api.ContinuousTarget;
import io.aee.cli.Aee;
import io.aee.core.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A declared model as one file, in a plugin and under Guice. */
class DeclaredModelRoutesTest {
    private static final Path EXAMPLES = Path.of("..", "examples");

    @TempDir
    static Path plugin;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() throws IOException {
        Path source = Files.writeString(plugin.resolve("Coin.java"), """
                import static io.aee.api.model.Distributions.*;
                import io.aee.api.*;
                import io.aee.api.model.*;
                public class Coin extends DeclaredModel {
                    protected double heads(Declarations model) { return model.options().data().column()[0]; }
                    protected LogLikelihood declare(Declarations model) {
                        double heads = heads(model);
                        var p = model.scalar("p", uniform(0, 1));
                        model.simulated("heads_rep", (x, random) -> binomial(20, p.at(x)).draw(random));
                        return x -> binomial(20, p.at(x)).logDensity(heads);
                    }
                    public static class Injected extends Coin {
                        @jakarta.inject.Inject Data data;
                        protected double heads(Declarations model) { return data.column()[0]; }
                    }
                    public static class Supply extends com.google.inject.AbstractModule {
                        protected void configure() { bind(Target.class).to(Injected.class); }
                    }
                }
                """);
        String[] arguments = {"-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()};
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
        Files.writeString(
                Files.createDirectories(plugin.resolve("META-INF/services")).resolve("io.aee.api.Target"), "Coin");
    }

    @Test
    void everyRouteGivesTheSameDrawsAndTheExactAnswer() throws IOException {
        List<Object> common =
                List.of("--data", Files.writeString(folder.resolve("heads.csv"), "14\n"), "--evaluations=40000");
        Sampled file = coin(common, plugin.resolve("Coin.java"), "--threads=1");
        file.assertMean(0, 15.0 / 22);
        file.assertMean(1, 20 * 15.0 / 22);
        assertEvidence(file, -Math.log(21));
        Sampled jar = coin(common, "coin", "--plugins", plugin, "--threads=2");
        Sampled guice = coin(common, "--plugins", plugin, "--module=Coin$Supply", "--threads=2");
        assertThat(jar.draws(1)).isEqualTo(file.draws(1));
        assertThat(guice.draws(1)).isEqualTo(file.draws(1));
    }

    @Test
    void aPluginIsListedWithoutItsData() {
        assertThat(Aee.ok("list", "--plugins", plugin).out()).contains("coin");
    }

    @Test
    void eightSchoolsAgreesWithQuadrature() throws IOException {
        Sampled run = Sampled.of(folder, EXAMPLES.resolve("EightSchools.java"), "--evaluations=150000");
        run.assertMean(0, 4.3968);
        run.assertMean(2, 6.2119);
        assertEvidence(run, -31.3113);
    }

    @Test
    void onePlanetHasTheDensityThatItDescribes() throws IOException {
        Path data = Files.writeString(folder.resolve("one.csv"), "time,velocity,error\n10,2,3\n");
        try (Model model = ModelOptions.parse(
                        List.of(EXAMPLES.resolve("OnePlanet.java").toString(), "--data=" + data))
                .resolve(Settings.builder().build())) {
            double expected = new NormalDistribution(0, 10).logDensity(1)
                    - Math.log(10 * 40 * Math.log(8000) * 2 * Math.PI)
                    + new WeibullDistribution(2, Math.sqrt(200)).logDensity(6)
                    + new NormalDistribution(1 - 6 * Math.sin(0.5), 5).logDensity(2);
            assertThat(((ContinuousTarget) model.wiring().target()).logDensity(new double[] {1, 4, 40, 6, 0.5}))
                    .isCloseTo(expected, within(1e-12));
        }
    }

    private Sampled coin(List<Object> common, Object... route) throws IOException {
        return Sampled.of(
                folder, Stream.concat(Stream.of(route), common.stream()).toArray());
    }

    /** Allows twice the half-width of the 95% interval, which must be small enough to show a lost constant. */
    private static void assertEvidence(Sampled run, double truth) {
        JsonNode evidence = run.summary().get("log_evidence");
        double width = evidence.get("high").asDouble() - evidence.get("low").asDouble();
        assertThat(width).isLessThan(0.3);
        assertThat(evidence.get("estimate").asDouble()).isCloseTo(truth, within(width));
    }
}

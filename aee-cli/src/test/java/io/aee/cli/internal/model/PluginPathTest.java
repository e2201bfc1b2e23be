package io.aee.cli.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.Target;
import io.aee.cli.Aee;
import io.aee.core.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginPathTest {
    private static final String TARGETS = "META-INF/services/io.aee.api.Target";

    @TempDir
    static Path sources;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() throws IOException {
        Path clashing = Files.writeString(sources.resolve("Gamma.java"), """
                package org.apache.commons.math3.special;
                public class Gamma { public static int onlyInThisVersion() { return 3; } }
                """);
        Path plugins = Files.writeString(sources.resolve("P.java"), """
                import io.aee.api.*;
                public class P {
                    public static class Plain implements ContinuousTarget {
                        public int dimension() { return org.apache.commons.math3.special.Gamma.onlyInThisVersion(); }
                        public double logDensity(double[] x) { return -x[0] * x[0] - x[1] * x[1] - x[2] * x[2]; }
                    }
                    public static class Twin extends Plain { public String name() { return "kzw20"; } }
                    public static class Broken extends Plain { public Broken() { throw new IllegalStateException("no licence"); } }
                    public static class Shifted implements ContinuousTarget {
                        @jakarta.inject.Inject Data data;
                        double centre;
                        @jakarta.inject.Inject void read() { centre = data.column()[0]; }
                        public int dimension() { return 1; }
                        public double logDensity(double[] x) { return -Math.pow(x[0] - centre, 2); }
                    }
                    public static class Supply extends com.google.inject.AbstractModule {
                        protected void configure() {
                            bind(Target.class).to(Shifted.class);
                            bind(RingStrategy.class).to(io.aee.rings.StochasticApproximationRings.class);
                            bind(io.aee.core.KernelChoice.class).toInstance(
                                    t -> t == 1 ? new io.aee.kernels.Slice() : new io.aee.kernels.RandomWalk());
                        }
                    }
                }
                """);
        tool(
                "javac",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                sources.resolve("classes"),
                clashing,
                plugins);
    }

    @Test
    void aPluginKeepsItsOwnVersionOfALibrary() throws IOException {
        Path jar = jar("plain.jar", "P$Plain");
        for (Path path : List.of(jar, jar.getParent(), folder.resolve("plain.jar-content"))) {
            try (Model model = ModelOptions.parse(List.of("plain", "--plugins=" + path))
                    .resolve(Settings.builder().build())) {
                Target<?> target = model.wiring().target();
                assertThat(target.names()).hasSize(3);
                assertThatThrownBy(() -> target.getClass().getClassLoader().loadClass("picocli.CommandLine"))
                        .isInstanceOf(ClassNotFoundException.class);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''       | provides no plugin
            P$Twin   | two plugins are called 'kzw20'
            P$Broken | no licence
            P$Absent | P$Absent
            """)
    void aFaultyJarIsNamed(String provider, String message) throws IOException {
        Aee call = Sampled.attempt(folder, "kzw20", "--plugins", jar("faulty.jar", provider))
                .call();
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err()).hasLineCount(1).contains("faulty.jar", message);
    }

    @Test
    void aFileThatIsNoJarIsNamed() throws IOException {
        assertThat(Aee.refusal("list", "--plugins", Files.writeString(folder.resolve("cut.jar"), "PK")))
                .contains("cut.jar is not a readable JAR");
    }

    @Test
    void aModuleSuppliesTheTargetAndOverridesTheFlags() throws IOException {
        Path data = Files.writeString(folder.resolve("centre.csv"), "7.5\n");
        Sampled run = Sampled.of(
                folder,
                "--plugins",
                jar("module.jar", ""),
                "--module=P$Supply",
                "--data",
                data,
                "--rings=quantile",
                "--temperatures=1,4",
                "--bounds=0:20",
                "--evaluations=100000");
        run.assertMean(0, 7.5);
        assertThat(run.summary().get("settings").get("rings").asText()).isEqualTo("stochastic-approximation");
        assertThat(run.summary().get("levels").findValuesAsText("kernel")).containsExactly("slice", "random-walk");
        assertThat(run.warnings().get("module-overrides")).contains("--rings");
    }

    /** Packs all the classes, with one of them listed as a target, or none. */
    private Path jar(String name, String provider) throws IOException {
        Path content = folder.resolve(name + "-content");
        Path classes = sources.resolve("classes");
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.toList()) {
                Files.copy(file, content.resolve(classes.relativize(file)));
            }
        }
        if (!provider.isEmpty()) {
            Files.createDirectories(content.resolve(TARGETS).getParent());
            Files.writeString(content.resolve(TARGETS), provider);
        }
        Path jar = Files.createDirectories(folder.resolve("jars")).resolve(name);
        tool("jar", "cf", jar, "-C", content, ".");
        return jar;
    }

    private static void tool(String name, Object... arguments) {
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
                .isZero();
    }
}

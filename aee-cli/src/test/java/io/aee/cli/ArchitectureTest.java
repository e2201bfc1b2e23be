package io.aee.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.aee.api.BinaryTarget;
import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import io.aee.core.Plugins;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The directions in which the modules may depend on each other. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.matches(Pattern.compile(".*/(test|test-classes|bench)/.*")))
            .importPackages("io.aee");

    @Test
    void modulesDependOnlyDownwards() {
        var modules = layeredArchitecture().consideringOnlyDependenciesInAnyPackage("io.aee..");
        for (String module : List.of(
                "api", "core", "kernels", "mixture", "rings", "targets", "motif", "models", "report", "paper", "cli")) {
            modules = modules.layer(module).definedBy("io.aee." + module + "..");
        }
        for (String module : List.of("core", "kernels", "rings", "targets", "models")) {
            modules = modules.whereLayer(module).mayOnlyAccessLayers("api");
        }
        modules.whereLayer("mixture")
                .mayOnlyAccessLayers("api", "kernels")
                .whereLayer("motif")
                .mayOnlyAccessLayers("api", "core", "models")
                .whereLayer("report")
                .mayOnlyAccessLayers("api", "core")
                .whereLayer("paper")
                .mayOnlyAccessLayers("api", "core", "kernels", "rings", "targets", "motif", "report")
                .ensureAllClassesAreContainedInArchitecture()
                .check(PRODUCT);
    }

    /** Reads the source, so as to cover the benchmarks and Spark too, which are not on this class path. */
    @Test
    void onlyTheApiAndTheKernelsShareTheirInternals() throws IOException {
        Pattern internal = Pattern.compile("io\\.aee\\.(\\w+)\\.internal\\b");
        try (Stream<Path> modules = Files.list(Path.of(".."))) {
            List<Path> sources = modules.map(module -> module.resolve("src/main/java"))
                    .filter(Files::isDirectory)
                    .toList();
            assertThat(sources).hasSizeGreaterThan(10);
            for (Path source : sources) {
                String own = source.getName(1).toString().substring("aee-".length());
                try (Stream<Path> files = Files.walk(source)) {
                    assertThat(files.filter(Files::isRegularFile))
                            .allSatisfy(file -> assertThat(internal.matcher(Files.readString(file))
                                            .results()
                                            .map(match -> match.group(1)))
                                    .as(file.toString())
                                    .allMatch(used -> used.equals(own)
                                            || used.equals("api")
                                            || (own.equals("mixture") && used.equals("kernels"))));
                }
            }
        }
    }

    @Test
    void theApiUsesOnlyTheJdkAndLibrariesOfMathematics() {
        // JSpecify's annotations are needed to compile it, but not to run it or to compile against it.
        classes()
                .that()
                .resideInAPackage("io.aee.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.aee.api..",
                        "java..",
                        "org.jspecify..",
                        "org.apache.commons.math3..",
                        "org.apache.commons.rng..")
                .check(PRODUCT);
    }

    @Test
    void theMotifModelAndItsKernelsKnowNothingOfTheEngine() {
        noClasses()
                .that()
                .resideInAnyPackage("io.aee.motif.internal.model..", "io.aee.motif.internal.kernels..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.aee.core..")
                .check(PRODUCT);
    }

    @Test
    void theCoreKnowsNoKindOfState() {
        noClasses()
                .that()
                .resideInAPackage("io.aee.core..")
                .should()
                .dependOnClassesThat(belongToAnyOf(ContinuousTarget.class, BinaryTarget.class, Domain.class))
                .check(PRODUCT);
    }

    @Test
    void theCoreNamesNoBuiltInPlugin() throws IOException {
        Plugins plugins = Plugins.onClassPath();
        List<String> literals = Stream.of(Target.class, LocalKernel.class, RingStrategy.class, SelectionFunction.class)
                .flatMap(kind -> plugins.all(kind).stream())
                .map(plugin -> '"' + plugin.name() + '"')
                .toList();
        assertThat(literals).contains("\"random-walk\"", "\"quantile\"");
        try (Stream<Path> files = Files.walk(Path.of("../aee-core/src/main/java"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(literals).noneMatch(Files.readString(file)::contains));
        }
    }

    @Test
    void nothingUsesJavaSerialisation() {
        noClasses()
                .should()
                .dependOnClassesThat(belongToAnyOf(ObjectInputStream.class, ObjectOutputStream.class))
                .check(PRODUCT);
    }
}

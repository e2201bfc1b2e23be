package io.aee.cli.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Provider;
import io.aee.api.ContinuousTarget;
import io.aee.api.Plugin;
import io.aee.api.Target;
import io.aee.cli.Aee;
import io.aee.core.AeeModule;
import io.aee.core.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelOptionsTest {
    private static final Path GALAXIES = Path.of("..", "examples", "galaxies.csv");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --seed=1                                       | name a target
            model.py                                       | --command
            Absent.java                                    | Absent.java: no such file
            kzw20 --command=true                           | not both
            shells --set=dimenson=3                        | did you mean 'dimension'
            shells --set=dimension                         | KEY=VALUE
            kzw20 --data=../examples/galaxies.csv          | kzw20 reads no data
            kzw20 --column=2                               | --column needs --data
            normal-mixture                                 | give a file with --data
            normal-mixture --data=absent.csv               | absent.csv: no such file
            kzw20 --method=ee --rings=quantile             | contradicts --rings quantile
            kzw20 --method=imcmc --selection=hard          | contradicts --selection hard
            kzw20 --method=mh --rings=fixed                | contradicts --rings fixed
            kzw20 --bounds=3:1                             | LOW must be below HIGH
            kzw20 --bounds=0,1                             | takes LOW:HIGH
            kzw20 --bounds=0:1,0:1,0:1                     | has 3 items, but the target has 2
            kzw20 --bounds=0:1 --start=2,0.5               | strictly inside
            kzw20 --start=1,x                              | --start: 'x' is not a number
            ising --start=1                                | needs a continuous target
            kzw20 --module=no.Such                         | no such class
            kzw20 --module=java.lang.String                | does not implement
            """)
    void refusesInOneLine(String arguments, String message) {
        assertThat(Aee.refusal("sample", List.of(arguments.split(" ")))).contains(message);
    }

    @Test
    void eachOptionGoesToThePluginThatDeclaresIt() {
        try (Model model = resolve("shells", "--set=dimension=3", "--selection=soft", "--set=soft.radius=2")) {
            assertThat(model.wiring().target().names()).hasSize(3);
            assertThat(model.wiring().selection().membership(-1, 0, 1)).isEqualTo(0.5);
        }
    }

    @Test
    void boundsMayBeOpenAndDifferByCoordinate() {
        try (Model model = resolve("kzw20", "--bounds", "-1:,:5")) {
            ContinuousTarget target = (ContinuousTarget) model.wiring().target();
            assertThat(target.logDensity(new double[] {100, -100})).isFinite();
            assertThat(target.logDensity(new double[] {-2, 0})).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(target.logDensity(new double[] {0, 6})).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(target.reference()).isEmpty();
        }
    }

    @Test
    void aBoxBecomesTheReferenceAndKeepsTheTargetsOwnStart() {
        try (Model model = resolve("needle", "--bounds", "-20:20")) {
            ContinuousTarget target = (ContinuousTarget) model.wiring().target();
            double[] start = target.start(new SplittableRandom(1));
            assertThat(start).containsOnly(-3);
            assertThat(target.reference().orElseThrow().logDensity(start)).isCloseTo(-10 * Math.log(40), within(1e-9));
        }
    }

    @Test
    void everyThreadGetsATargetOfItsOwnWithoutReadingTheDataAgain(@TempDir Path folder) throws IOException {
        Path data = Files.copy(GALAXIES, folder.resolve("data.csv"));
        try (Model model = resolve("normal-mixture", "--data=" + data)) {
            Files.delete(data);
            Provider<Target<?>> targets =
                    Guice.createInjector(model.wiring().module()).getProvider(AeeModule.TARGET);
            assertThat(targets.get()).isNotSameAs(targets.get());
        }
    }

    @Test
    void argumentsRebuildTheModelWithItsFilesElsewhere(@TempDir Path folder) throws IOException {
        Path moved = Files.copy(GALAXIES, folder.resolve("moved.csv"));
        ModelOptions here = ModelOptions.parse(
                List.of("normal-mixture", "--data=" + GALAXIES, "--set=components=2", "--kernel=slice,random-walk"));
        ModelOptions there = ModelOptions.parse(here.arguments(file -> moved));
        assertThat(there.inputs()).extracting(ModelInput::path).containsExactly(moved);
        try (Model model = there.resolve(Settings.builder().build())) {
            assertThat(model.wiring().target().names()).contains("mu.2").doesNotContain("mu.3");
            assertThat(model.wiring().kernels()).extracting(Plugin::name).containsExactly("slice", "random-walk");
        }
    }

    private static Model resolve(String... arguments) {
        return ModelOptions.parse(List.of(arguments)).resolve(Settings.builder().build());
    }
}

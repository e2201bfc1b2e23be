package io.aee.cli.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.cli.Aee;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OneFileModelTest {
    private static final Path EXAMPLES = Path.of("..", "examples");

    @TempDir
    Path folder;

    @Test
    void takesOptionsAndDataAndReportsMissingValues() throws IOException {
        Sampled run = Sampled.of(
                folder,
                EXAMPLES.resolve("Lighthouse.java"),
                "--data",
                EXAMPLES.resolve("flashes.csv"),
                "--set",
                "distance=0.5",
                "--evaluations=300000");
        run.assertMean(0, -1.4732); // By quadrature.
        assertThat(run.warnings().get("missing-values")).contains("1 of 7 rows");
    }

    @Test
    void mayHaveAPackageAnyFileNameAndAKernelOfItsOwn() throws IOException {
        Path file = Files.writeString(folder.resolve("my model.java"), "\uFEFF" + """
                package some.where;
                import io.aee.api.*;
                class Normal implements ContinuousTarget {
                    public int dimension() { return 1; }
                    public double logDensity(double[] x) { return -Math.pow(x[0] - 2, 2) / 2; }
                }
                class Stroll implements LocalKernel<double[]> {
                    public Class<double[]> stateType() { return double[].class; }
                    public Mover<double[]> newMover(Target<double[]> target) {
                        return c -> c.propose(c.evaluate(new double[] {c.current().state()[0] + 2 * c.random().nextGaussian()}), 0);
                    }
                }
                """);
        Sampled run = Sampled.of(folder, file, "--method=mh", "--evaluations=50000");
        run.assertMean(0, 2);
        assertThat(run.summary().get("levels").get(0).get("kernel").asText()).isEqualTo("stroll");
    }

    @Test
    void compileErrorsShowTheUsersOwnLines() throws IOException {
        Aee call = Sampled.attempt(folder, Sampled.model(folder, 1, "return -y * y;", ""))
                .call();
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err())
                .contains(
                        "Model.java:4: cannot find symbol",
                        "    public double logDensity(double[] x) { return -y * y; }\n" + " ".repeat(51) + "^");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1    | Model(int n) {}                                      | needs a constructor without arguments
            1    | int broken = (new int[0])[1];                        | out of bounds for length 0 (Model.java:5)
            2    | public Domain domain() { return Domain.positive(1); } | has dimension 2, but its domain has 1
            5000 | ''                                                   | the dimension must be from 1 to 1000
            """)
    void aModelThatCannotBeSetUpIsRefusedInOneLine(int dimension, String members, String message) throws IOException {
        Aee call = Sampled.attempt(folder, Sampled.model(folder, dimension, "return 0;", members))
                .call();
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err()).hasLineCount(1).contains(message);
    }

    @Test
    void aFileWithoutATargetIsRefused() throws IOException {
        assertThat(Aee.refusal("sample", Files.writeString(folder.resolve("Empty.java"), "class Empty {}")))
                .contains("no class that implements");
    }
}

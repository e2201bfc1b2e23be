package io.aee.cli.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.cli.Aee;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    @TempDir
    Path folder;

    private Path model(String members) throws IOException {
        return Files.writeString(folder.resolve("Bell.java"), """
                public class Bell implements io.aee.api.ContinuousTarget {
                    public int dimension() { return 1; }
                    %s
                }
                """.formatted(members));
    }

    @Test
    void checksEveryPartOfARightModel() {
        assertThat(Aee.ok("check", "ising", "--set", "side=2", "--selection", "soft")
                        .out())
                .contains("target ising", "kernel bit-jump on ising", "ring strategy", "selection function soft")
                .contains(" 0 failed, 0 undecided.");
    }

    @Test
    void failsOnAWrongGradientAndNamesTheCoordinate() throws IOException {
        Aee call = Aee.run("check", "--kernel", "mala", model("""
                public double logDensity(double[] x) { return -x[0] * x[0]; }
                public java.util.Optional<java.util.function.UnaryOperator<double[]>> gradient() {
                    return java.util.Optional.of(x -> new double[] {-x[0]});
                }
                """));
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.out()).containsPattern("FAILED +gradient .*for x.1").contains(" 1 failed");
    }

    @Test
    void doesNotBlameTheKernelForTheTarget() throws IOException {
        Aee call = Aee.run("check", model("public double logDensity(double[] x) { return -Math.abs(x[0] -= 1); }"));
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.out()).containsPattern("FAILED +argument").doesNotContain("invariance");
    }

    @Test
    void refusesAKernelThatDoesNotFit() {
        assertThat(Aee.refusal("check", "ising", "--kernel", "slice")).contains("does not fit");
    }
}

package io.aee.core.internal.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvergenceTest {
    private static final Path RESOURCES = Path.of("src/test/resources/io/aee/core/internal/summary");
    private static final List<String> FIGURES =
            List.of("rhat", "ess_bulk", "ess_tail", "ess_mean", "q05", "q50", "q95");

    @Test
    void agreesWithFiguresRecordedFromR() throws IOException {
        assertAgreement(ConvergenceCases.all(), Files.readAllLines(RESOURCES.resolve("posterior-1.4.0.csv")));
    }

    @Test
    @Tag("external")
    void agreesWithR(@TempDir Path folder) throws IOException, InterruptedException {
        Map<String, double[][]> cases = ConvergenceCases.all();
        for (int length = 8; length < 400; length += 3) {
            cases.put("sweep-" + length, ConvergenceCases.autoregressive(1 + length % 5, length, Math.sin(length)));
        }
        List<String> lines = new ArrayList<>();
        cases.forEach((name, chains) -> lines.add(name + " " + chains.length + " "
                + Arrays.stream(joined(chains)).mapToObj(Double::toHexString).collect(Collectors.joining(" "))));
        Path input = Files.write(folder.resolve("chains.txt"), lines);
        Process r = new ProcessBuilder(
                        "Rscript", RESOURCES.resolve("posterior.R").toString(), input.toString())
                .redirectError(folder.resolve("errors.txt").toFile())
                .start();
        String output = new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(r.waitFor())
                .as(Files.readString(folder.resolve("errors.txt")))
                .isZero();
        // To record the figures anew, copy this file's rows that are not of the sweep.
        Files.writeString(Path.of("target/posterior.csv"), output);
        assertAgreement(cases, output.lines().toList());
    }

    @Test
    void tooFewDrawsGiveNoFigures() {
        for (double[][] chains : List.of(new double[0][], new double[4][0], new double[][] {{1, 2, 3}, {2, 3, 5}})) {
            assertThat(Convergence.of(chains)).isEqualTo(new Convergence(Double.NaN, Double.NaN, Double.NaN));
            assertThat(Convergence.essOfMean(chains)).isNaN();
        }
        assertThat(Convergence.quantiles(new double[0], 0.5)[0]).isNaN();
    }

    @Test
    void leavesItsInputAlone() {
        double[][] chains = ConvergenceCases.autoregressive(2, 50, 0.5);
        figures(chains);
        Convergence.quantiles(chains[0], 0, 1);
        assertThat(chains).isDeepEqualTo(ConvergenceCases.autoregressive(2, 50, 0.5));
    }

    @Test
    void refusesChainsOfUnequalLength() {
        assertThatThrownBy(() -> Convergence.of(new double[][] {new double[10], new double[11]}))
                .hasMessage("chains of 10 and 11 draws");
    }

    private static void assertAgreement(Map<String, double[][]> cases, List<String> rows) {
        assertThat(rows).hasSize(1 + cases.size());
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.replace("Inf", "Infinity").split(",", -1);
            double[] ours = figures(cases.get(cells[0]));
            for (int i = 0; i < ours.length; i++) {
                assertThat(ours[i])
                        .as(FIGURES.get(i) + " of " + cells[0])
                        .isCloseTo(Double.parseDouble(cells[i + 1]), within(1e-6));
            }
        }
    }

    private static double[] figures(double[][] chains) {
        Convergence found = Convergence.of(chains);
        double[] q = Convergence.quantiles(joined(chains), 0.05, 0.5, 0.95);
        return new double[] {
            found.rhat(), found.essBulk(), found.essTail(), Convergence.essOfMean(chains), q[0], q[1], q[2]
        };
    }

    private static double[] joined(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    }
}

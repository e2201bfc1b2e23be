package io.aee.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.cli.Aee;
import io.aee.core.Settings;
import io.aee.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be told of a report without a browser. */
class ReportTest {
    private static final long SIZE_LIMIT = 3_000_000;

    @TempDir
    private Path folder;

    @Test
    void everyRunWritesOneAndTheCommandRebuildsTheSameInAnyLocale() throws IOException {
        Aee.ok("sample", "two-gaussians", "--evaluations", 20_000, "--out", folder);
        Path file = folder.resolve(Report.FILE);
        String html = Files.readString(file);
        assertThat(html)
                .containsSubsequence(
                        "<h1>two-gaussians",
                        "class=\"verdict",
                        "Log evidence",
                        "data-view=\"corner",
                        "Modes</h2>",
                        "Estimates</h2>",
                        "<td class=\"text\">x.1");
        assertThat(html)
                .contains("Copyright (c) 2022 Leon Sorokin", "<th>Monte Carlo error", "<th>90% credible interval")
                .doesNotContain("95% interval");
        Files.delete(file);
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            assertThat(Aee.ok("report", folder).out()).contains(file.toString());
        } finally {
            Locale.setDefault(before);
        }
        assertThat(Files.readString(file)).isEqualTo(html);
    }

    @Test
    void theTableOfModesPlacesThemByWhatTellsThemApartAndFoldsTheLightOnes() {
        List<Map<String, Object>> parameters = Stream.of("same", "apart")
                .map(name -> Map.<String, Object>of("name", name, "mean", 0, "sd", 1))
                .toList();
        List<Map<String, Object>> modes = IntStream.range(0, 25)
                .mapToObj(i -> Map.<String, Object>of(
                        "weight",
                        i == 0 ? 0.976 : 0.001,
                        "location",
                        List.of(0.01 * i, 100 + 5 * i),
                        "parameters",
                        parameters))
                .toList();
        Path report = new MadeUpRun(folder)
                .with("parameters", parameters)
                .with("modes", modes)
                .report();
        assertThat(report)
                .content()
                .containsSubsequence("found by</th><th>apart</th></tr>", ">110.0<", "class=\"more\"", ">115.0<")
                .contains("22 lighter modes, with 2.2% of the weight", "weight, on a log scale");
    }

    @Test
    void theSearchIsShownWithWhatItRulesOutIfTheRunCountedIt() {
        MadeUpRun run = new MadeUpRun(folder)
                .with("parameters", List.of(Map.of("name", "x", "q50", 1)))
                .with("modes", List.of(Map.of("weight", 1, "found_by", 4)));
        assertThat(run.report()).as("an older run").content().doesNotContain("ascent");
        assertThat(Aee.ok("summary", folder).out()).doesNotContain("ascent");

        String line = "120 independent ascents; a basin that draws 2.5% of the starts was hit with 95% probability";
        assertThat(run.with("search", Map.of("ascents", 120, "unseen", 0.05, "first_hits", List.of(1, 7)))
                        .report())
                .content()
                .contains(line, "About 5% of further ascents", "[0,1,1,7,7,120]", "[0,0,1,1,2,2]");
        assertThat(Aee.ok("summary", folder).out()).contains("search: " + line);

        assertThat(run.with("search", Map.of("ascents", 0, "unseen", 0)).report())
                .content()
                .contains("0 independent ascents, too few")
                .doesNotContain("ascents made");
    }

    @Test
    void anUnreliableRunSaysSoWithItsReasons() {
        Path report = new MadeUpRun(folder)
                .with("verdict", "unreliable")
                .with("warnings", List.of(Map.of("message", "the replicates disagree", "severe", true)))
                .report();
        assertThat(report)
                .content()
                .contains("This run is unreliable", "<li>the replicates disagree")
                .doesNotContain("passed its checks");
    }

    @Test
    void cellsAreFlaggedByTheLimitsThatTheRunWasJudgedBy() {
        MadeUpRun run = new MadeUpRun(folder)
                .with("parameters", List.of(Map.of("name", "x", "mean", 1, "rhat", 1.03, "ess_bulk", 300)));
        assertThat(run.report()).as("the first release").content().doesNotContain("flagged\">");
        assertThat(run.with("limits", Map.of("rhat", 1.01, "ess", 400)).report())
                .content()
                .contains("flagged\">1.030<", "flagged\">300<");
    }

    @Test
    void aRunThatWasKilledBeforeItsFirstResultsIsReportedAsUnfinished() throws IOException {
        Files.writeString(folder.resolve("run.json"), "{\"format\": 1}");
        assertThat(Report.write(folder)).content().contains("This run is not finished", "There are none yet");
    }

    @Test
    void foldersWithoutASoundRunAreRefusedAndAnEarlierReportIsKept() throws IOException {
        assertThat(Aee.refusal("report", folder.resolve("nowhere"))).contains("no folder");
        assertThat(Aee.refusal("report", folder)).contains("holds no run");
        String earlier = Files.readString(
                new MadeUpRun(folder).withDraws(List.of("x"), 10, 1).report());
        Files.writeString(folder.resolve("draws-2.csv"), "1,oops\n", StandardOpenOption.APPEND);
        assertThat(Aee.refusal("report", folder)).contains("draws-2.csv", "draw 11");
        Files.writeString(folder.resolve("summary.json"), "{\"format\": 99}");
        assertThat(Aee.refusal("report", folder)).contains("format 99");
        assertThat(Files.readString(folder.resolve(Report.FILE))).isEqualTo(earlier);
    }

    @Test
    void aHugeRunWithLongNamesStaysUnderThreeMegabytes() throws IOException {
        Path report = new MadeUpRun(folder)
                .withDraws(MadeUpRun.names("<".repeat(200), 1500), 250, 1000)
                .withLadder(Settings.MAX_LEVELS / 4, 40, 80)
                .report();
        assertThat(Files.size(report)).isLessThan(SIZE_LIMIT);
    }

    @Test
    void aHugeMotifRunStaysUnderThreeMegabytes() throws IOException {
        Path report = new MadeUpRun(folder)
                .withDraws(List.of("sites"), 20_000, 1)
                .withLadder(12, 40, 80)
                .withMotif(MadeUpRun.names("<".repeat(50), 12_000), 6)
                .report();
        assertThat(Files.size(report)).isLessThan(SIZE_LIMIT);
        assertThat(report).content().contains("faintest stretches are left out", "3.2e−1235");
    }
}

package io.aee.cli.internal.report;

import static io.aee.cli.internal.report.MadeUpRun.HOSTILE;
import static org.assertj.core.api.Assertions.assertThat;

import io.aee.cli.Aee;
import io.aee.core.Settings;
import io.aee.report.DrawsFile;
import io.aee.report.Logo;
import io.aee.report.Report;
import io.aee.report.Sequences;
import io.aee.report.Site;
import io.aee.report.SiteMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
                        "<h1>two-gaussians", "class=\"verdict", "Estimates</h2>", "<td class=\"text\">x.1");
        assertThat(html).contains("Copyright (c) 2022 Leon Sorokin");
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

    @Test
    void longFilesOfDrawsAreThinnedFromEndToEnd() throws IOException {
        Path file = Files.writeString(
                folder.resolve("draws.csv"),
                IntStream.range(0, 10_000)
                        .mapToObj(i -> "-inf," + i)
                        .collect(Collectors.joining("\n", "# a\nlp__,x\n", "\n")));
        List<DrawsFile.Row> rows = DrawsFile.read(file, 100, 2);
        assertThat(rows).hasSize(100).allMatch(row -> row.values()[1] == row.index() && Double.isNaN(row.values()[0]));
        assertThat(rows.get(50).index()).isBetween(4900, 5150);
        assertThat(rows.get(99).index()).isGreaterThan(9900);
    }

    @Test
    void genomeCoordinatesAreTracedBackToOverlappingSequences() throws IOException {
        Files.writeString(
                folder.resolve("sequences.tsv"), "a\t100\tchr2\t5000\nb\t100\tchr2\t5050\nc\t100\tchr3\t5000\n");
        Files.writeString(folder.resolve("sites.bed"), "chr2\t5095\t5105\t" + HOSTILE + "\t870\t-\n");
        Files.writeString(
                folder.resolve("coverage.bedgraph"),
                "chr2\t5095\t5099\t0.86\nchr2\t5099\t5105\t0.87\nchr3\t5001\t5009\t0.01\n");
        Sequences sequences = new Sequences(folder);
        List<Site> sites = Site.read(folder.resolve("sites.bed"), sequences);
        assertThat(sites).containsExactly(new Site(HOSTILE, sequences.all().get(1), 45, 10, false, 0.87));
        assertThat(new SiteMap(folder, sequences, List.of("other", HOSTILE), sites, List.of()).data())
                .containsEntry("motifs", new int[] {-1, 1})
                .containsEntry("rows", new int[] {0, 1})
                .containsEntry("starts", new int[] {95, 45})
                .containsEntry("widths", new int[] {5, 10})
                .containsEntry("percents", new int[] {85, 85});
    }

    @Test
    void logosShowEachColumnsInformationOnBothStrands() {
        assertThat(Logo.heights(new double[] {1, 0, 0, 0})).containsExactly(2, 0, 0, 0);
        assertThat(Logo.heights(new double[] {0, 0.5, 0.5, 0})).containsExactly(0, 0.5, 0.5, 0);
        assertThat(Logo.heights(new double[] {0.25, 0.25, 0.25, 0.25})).containsOnly(0);
        assertThat(Logo.reverseComplement(List.of(new double[] {1, 0, 0, 0}, new double[] {0, 0.3, 0.7, 0})))
                .containsExactly(new double[] {0, 0.7, 0.3, 0}, new double[] {0, 0, 0, 1});
    }
}

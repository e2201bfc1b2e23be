package io.aee.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the report reads from a run's files, and makes of it. */
class ReadersTest {
    private static final String HOSTILE = "</script><b>";

    @TempDir
    private Path folder;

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
        SequenceIndex sequences = new SequenceIndex(folder);
        List<BedSite> sites = BedSite.read(folder.resolve("sites.bed"), sequences);
        assertThat(sites).containsExactly(new BedSite(HOSTILE, sequences.all().get(1), 45, 10, false, 0.87));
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

package io.aee.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.Warning;
import io.aee.core.Result;
import io.aee.core.RunFolder;
import io.aee.core.Sampler;
import io.aee.core.job.Json;
import io.aee.models.DataFile;
import io.aee.models.ModelFile;
import io.aee.models.Region;
import io.aee.motif.KnownMotifs;
import io.aee.motif.Motif;
import io.aee.motif.MotifFinder;
import io.aee.motif.MotifScanner;
import io.aee.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program gets what the command line gets. */
class LibraryTest {
    private static final Path EXAMPLES = Path.of("..", "examples");

    @TempDir
    private Path folder;

    @Test
    void aOneFileModelWithDataBoundsAndAReport() throws IOException {
        Path model = EXAMPLES.resolve("Lighthouse.java");
        Path data = Files.writeString(folder.resolve("flashes.csv"), "id,at\n1,-2\n2,NA\n3,3\n");
        Path typed = folder.resolve("typed");
        Aee.ok(
                "sample",
                model,
                "--data",
                data,
                "--column=at",
                "--set=distance=0.5",
                "--bounds=-5:5",
                "--evaluations=5000",
                "--out",
                typed);

        Path own = folder.resolve("own");
        Sampler sampler = io.aee.core.Aee.of(ModelFile.compile(model).targetClass())
                .data(DataFile.at(data).withColumn("at"))
                .set("distance", 0.5)
                .adapt(Region.within(-5, 5))
                .settings(settings -> settings.evaluations(5000))
                .sampler();
        Result result = RunFolder.at(own).run(sampler);

        assertThat(result.warnings()).extracting(Warning::code).contains("missing-values");
        assertThat(own.resolve("draws-1.csv")).hasSameBinaryContentAs(typed.resolve("draws-1.csv"));
        for (String member : List.of("settings", "warnings", "parameters")) {
            assertThat(Json.read(own.resolve("summary.json")).get(member))
                    .isEqualTo(Json.read(typed.resolve("summary.json")).get(member));
        }
        assertThat(Report.write(own)).content().contains("<h1>lighthouse");
    }

    @Test
    void aMotifSearchAndAScan() throws IOException {
        Path fasta = Files.write(
                folder.resolve("peaks.fa"),
                Files.readAllLines(EXAMPLES.resolve("peaks.fa")).subList(0, 120));
        Path typed = folder.resolve("typed");
        Aee.ok("motif", fasta, "--width=8-10", "--motifs=1", "--set=repeats=keep", "--evaluations=600", "--out", typed);

        MotifFinder finder = MotifFinder.in(fasta)
                .width(8, 10)
                .motifs(1)
                .sampling(io.aee.core.Aee.withoutTarget()
                        .set("repeats", "keep")
                        .settings(settings -> settings.evaluations(600)));
        Path own = folder.resolve("own");
        Motif motif = finder.findIn(RunFolder.at(own)).motifs().get(0);
        assertThat(own.resolve("motifs.meme")).hasSameBinaryContentAs(typed.resolve("motifs.meme"));
        assertThat(finder.resumeIn(RunFolder.at(own)).motifs().get(0).matrix()).isEqualTo(motif.matrix());
        assertThat(motif.sites())
                .isNotEmpty()
                .extracting(site -> site.sequence() + "\t" + site.start() + "\t" + site.end())
                .containsExactlyInAnyOrderElementsOf(firstColumns(Files.readString(typed.resolve("sites.bed"))));

        Path meme = own.resolve("motifs.meme");
        assertThat(MotifScanner.of(KnownMotifs.read(meme)).scan(fasta).all())
                .isNotEmpty()
                .extracting(hit -> hit.sequence() + "\t" + hit.start() + "\t" + hit.end())
                .containsExactlyInAnyOrderElementsOf(
                        firstColumns(Aee.ok("scan", meme, fasta).out()));
    }

    private static List<String> firstColumns(String bed) {
        return bed.lines()
                .map(line -> String.join("\t", List.of(line.split("\t")).subList(0, 3)))
                .toList();
    }
}

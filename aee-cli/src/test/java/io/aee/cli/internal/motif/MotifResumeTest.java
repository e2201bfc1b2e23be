package io.aee.cli.internal.motif;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.cli.Aee;
import io.aee.cli.internal.shell.Shell;
import io.aee.core.job.Job;
import io.aee.core.job.NewFiles;
import io.aee.motif.Motifs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MotifResumeTest {
    private static final List<String> OUTPUTS =
            List.of("motifs.meme", "motifs.jaspar", "sites.bed", "coverage.bedgraph", "draws-1.csv", "draws-4.csv");

    @TempDir
    Path dir;

    private Path twoMotifs() throws IOException {
        return new Peaks(40, 1)
                .plant(Peaks.FIRST, 0, 30, 0)
                .plant(Peaks.SECOND, 15, 40, 40)
                .write(dir.resolve("peaks.fa"));
    }

    private static void assertSameOutput(Path actual, Path expected) {
        OUTPUTS.forEach(name -> assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name)));
    }

    @Test
    void aSearchThatIsSavedAndRestoredAgainAndAgainEndsTheSame() throws IOException {
        Path fasta = twoMotifs();
        MotifRun whole = MotifRun.of(fasta, "--motifs=2", "--evaluations=3000", "--threads=1");

        MotifCommand command = new MotifCommand();
        Shell.parser(command).parseArgs(fasta.toString(), "--motifs=2", "--evaluations=3000", "--threads=3");
        Optional<byte[]> saved = Optional.empty();
        boolean more = true;
        int stops = 0;
        while (more) {
            try (Job<Motifs> job = command.open(command.options().settings(), saved)) {
                // The first stops fall before the search, after it, and in warm-up.
                for (int step = 0; more && step < stops * stops; step++) {
                    more = job.advance();
                }
                try (NewFiles files = new NewFiles(dir)) {
                    job.findings().write(files);
                    files.commit();
                }
                saved = Optional.of(job.save());
                stops++;
            }
        }
        command.release();

        assertThat(stops).isGreaterThan(5);
        assertSameOutput(dir, whole.folder());
    }

    @Test
    void aFinishedSearchOfStandardInputCanBeExtended() throws IOException {
        Path fasta = twoMotifs();
        MotifRun fromFile = MotifRun.of(fasta, "--width=12", "--evaluations=2000");
        Path piped = dir.resolve("piped");
        InputStream original = System.in;
        try (InputStream in = Files.newInputStream(fasta)) {
            System.setIn(in);
            Aee.ok("motif", "-", "--out", piped, "--width=12", "--evaluations=2000");
        } finally {
            System.setIn(original);
        }
        assertSameOutput(piped, fromFile.folder());

        Aee.ok("resume", piped, "--evaluations=4000");
        Aee.ok("resume", fromFile.folder(), "--evaluations=4000");
        assertSameOutput(piped, fromFile.folder());
        assertThat(((Number) fromFile.summary().get("evaluations")).intValue()).isBetween(3800, 4000);

        Files.writeString(fasta, ">other\nACGTACGTTGCATGCAAGCT\n");
        assertThat(Aee.refusal("resume", fromFile.folder())).contains("peaks.fa has changed");
    }
}

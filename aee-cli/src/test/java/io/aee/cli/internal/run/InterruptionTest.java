package io.aee.cli.internal.run;

import static io.aee.cli.internal.run.Folders.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import io.aee.cli.Aee;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, real signals. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class InterruptionTest {
    private static final int KILLS = 24;
    private static final String EVERY_BLOCK = "--checkpoint-every=0";

    @TempDir
    static Path shared;

    @TempDir
    Path work;

    private Process process;

    @BeforeAll
    static void runUninterrupted() {
        Aee.ok("sample", SMALL, "--out", shared);
    }

    @AfterEach
    void endProcess() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    /** Each process carries on from the last one's death, and a copy of what each leaves is also taken to the end. */
    @Test
    @Tag("external") // Two dozen JVMs are too slow for the plain build.
    void aRunThatIsKilledAgainAndAgainEndsWithTheSameDraws() throws Exception {
        Path folder = work.resolve("run");
        long total = ((Number) Folders.summary(shared).get("evaluations")).longValue();
        int inWarmUp = 0;
        int whileWriting = 0;
        for (int kill = 0; kill < KILLS; kill++) {
            process = (kill == 0
                            ? Aee.process(work, "sample", SMALL, EVERY_BLOCK, "--out", folder)
                            : Aee.process(work, "resume", folder, "--threads", 1 + kill % 3))
                    .start();
            long moment = kill == 0 ? 0 : Math.max(Folders.checkpointed(folder) + 1, total * kill / (KILLS + 6));
            await(() -> Files.exists(folder.resolve("run.json")) && Folders.checkpointed(folder) >= moment);
            if (kill % 3 > 0) {
                Path draft = folder.resolve(kill % 3 == 1 ? ".checkpoint.bin.part" : ".details.json.part");
                await(() -> Files.exists(draft));
            }
            assertThat(process.destroyForcibly().waitFor()).isEqualTo(128 + 9);

            inWarmUp += Files.exists(folder.resolve("draws-1.csv")) ? 0 : 1;
            whileWriting += Folders.files(folder).toString().contains(".part") ? 1 : 0;
            Path copy = Folders.copy(folder, work.resolve("copy-" + kill));
            assertThat(Aee.ok("resume", copy, "--checkpoint-every=60", "--quiet")
                            .err())
                    .isEmpty();
            Folders.assertSameDraws(copy, shared);
        }
        assertThat(inWarmUp).isBetween(1, KILLS - 1);
        assertThat(whileWriting).isPositive();
    }

    @Test
    void sigtermSavesTheRunAndASecondProcessIsKeptOut() throws Exception {
        Path folder = work.resolve("run");
        process =
                Aee.process(work, "sample", SMALL, EVERY_BLOCK, "--out", folder).start();
        await(() -> Folders.checkpointed(folder) > 0);
        // Frozen, the process cannot finish before the test has had its turn.
        signal("STOP");
        assertThat(Aee.refusal("resume", folder)).contains(folder + " is in use by another process");
        signal("TERM");
        signal("CONT");

        assertThat(process.waitFor()).isEqualTo(128 + 15);
        assertThat(work.resolve("err.txt")).content().contains("continue with: aee resume");
        assertThat(Folders.summary(folder)).containsEntry("finished", false).containsEntry("verdict", "unreliable");
        assertThat(folder.resolve("report.html")).exists();
        Aee.ok("resume", folder, "--checkpoint-every=60");
        Folders.assertSameDraws(folder, shared);
    }

    private void signal(String name) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    private void await(BooleanSupplier condition) throws IOException {
        while (!condition.getAsBoolean()) {
            if (!process.isAlive()) {
                throw new AssertionError("the run ended too soon: " + Files.readString(work.resolve("err.txt")));
            }
            LockSupport.parkNanos(100_000);
        }
    }
}

package io.aee.core.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriverTest {
    private static final RunRecord RECORD = new RunRecord(Map.of(), List.of());

    @TempDir
    Path path;

    private final List<String> notices = new ArrayList<>();
    private final CountingJob job = new CountingJob(10);

    @Test
    void aStopSavesTheStepThatWasReached() {
        try (RunDirectory folder = RunDirectory.create(path, RECORD)) {
            Driver driver = new Driver(folder, Duration.ofDays(1), notices::add);
            assertThat(driver.drive(job, driver::stop)).isFalse();
            assertThat(folder.checkpoints().read(notices::add).orElseThrow().evaluations())
                    .isEqualTo(1);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskLosesNothingAndDoesNotEndTheRun() {
        try (RunDirectory folder = RunDirectory.create(path, RECORD)) {
            Runnable fillTheDisk = () -> {
                if (job.count >= 3) {
                    linkToFullDevice(".checkpoint.bin.part");
                    linkToFullDevice(".summary.json.part");
                }
            };
            assertThat(new Driver(folder, Duration.ZERO, notices::add).drive(job, fillTheDisk))
                    .isTrue();

            assertThatThrownBy(() -> folder.write(job.findings())).hasMessageContaining("summary.json");

            assertThat(folder.checkpoints().read(notices::add).orElseThrow().evaluations())
                    .isEqualTo(3);
            assertThat(Json.read(path.resolve("summary.json"))).containsEntry("count", 3);
            assertThat(path.resolve("count.txt")).hasContent("3");
            assertThat(notices).isNotEmpty().allMatch(notice -> notice.startsWith("cannot write " + path));
            assertThat(path).isDirectoryNotContaining("glob:**.part");
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 50, 5000})
    void aChoreKeepsToItsShareOfTheTimeWhateverItCosts(long cost) {
        AtomicLong now = new AtomicLong();
        AtomicLong spent = new AtomicLong();
        Chore chore = new Chore(Duration.ofNanos(100), 0.025, now::get);
        while (now.addAndGet(10) < 4_000_000) {
            chore.ifDue(() -> {
                now.addAndGet(cost);
                spent.addAndGet(cost);
            });
        }
        assertThat((double) spent.get() / now.get()).isCloseTo(Math.min(cost / 100.0, 0.025), within(0.002));
    }

    @Test
    void aFolderIsUsedByOneRunAtATime() {
        try (RunDirectory folder = RunDirectory.create(path, RECORD)) {
            assertThatThrownBy(() -> RunDirectory.open(folder.path())).hasMessageContaining("is in use");
        }
        RunDirectory.open(path).close();
        assertThatThrownBy(() -> RunDirectory.create(path, RECORD)).hasMessageContaining("holds an earlier run");
    }

    private void linkToFullDevice(String name) {
        try {
            Files.createSymbolicLink(path.resolve(name), Path.of("/dev/full"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

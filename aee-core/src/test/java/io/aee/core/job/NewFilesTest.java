package io.aee.core.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class NewFilesTest {
    @TempDir
    Path scratch;

    /** A file is synced under its draft's name, and so before its rename. The flight recorder sees each sync. */
    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It cannot sync a folder")
    void syncsEachFileBeforeItsRenameAndEachFolderAfterwards() throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("run"));
        Path events = scratch.resolve("events.jfr");
        try (Recording recording = new Recording();
                NewFiles files = new NewFiles(folder)) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            for (String name : List.of("stan/draws.csv", "draws.csv", "summary.json")) {
                files.text(name, out -> out.write(name));
            }
            files.commit();
            recording.dump(events);
        }
        assertThat(RecordingFile.readAllEvents(events).stream()
                        .sorted(Comparator.comparing(RecordedEvent::getStartTime))
                        .map(event -> Path.of(event.getString("path")))
                        .filter(path -> path.startsWith(folder))
                        .map(path -> scratch.relativize(path).toString()))
                .containsExactly(
                        "run/stan/.draws.csv.part",
                        "run/.draws.csv.part",
                        "run/.summary.json.part",
                        "run/stan",
                        "run",
                        "run");
        assertThat(folder.resolve("stan/draws.csv")).hasContent("stan/draws.csv");
    }
}

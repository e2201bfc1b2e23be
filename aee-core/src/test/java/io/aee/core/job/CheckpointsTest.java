package io.aee.core.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest {
    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();
    private final CountingJob job = new CountingJob(10);
    private Path newest;

    @BeforeEach
    void saveTwice() {
        newest = folder.resolve(Checkpoints.NEWEST);
        Checkpoints checkpoints = new Checkpoints(folder);
        for (int i = 0; i < 2; i++) {
            job.advance();
            checkpoints.write(job);
        }
    }

    private Checkpoint read() {
        return new Checkpoints(folder).read(notices::add).orElseThrow();
    }

    @Test
    void readsTheNewest() {
        assertThat(read().state()).isEqualTo(job.save());
        assertThat(notices).isEmpty();
    }

    @Test
    void fallsBackFromEveryCutAndEveryChangedByte() throws IOException {
        byte[] sound = Files.readAllBytes(newest);
        for (int i = 0; i < sound.length; i++) {
            Files.write(newest, Arrays.copyOf(sound, i));
            assertThat(read().evaluations()).isEqualTo(1);
            byte[] changed = sound.clone();
            changed[i] ^= 1;
            Files.write(newest, changed);
            assertThat(read().evaluations()).isEqualTo(1);
        }
        assertThat(notices).hasSize(2 * sound.length).allMatch(notice -> notice.contains("checkpoint.bin is cut off"));
    }

    @Test
    void aDamagedCheckpointNeverReplacesTheSoundOlderOne() throws IOException {
        Files.write(newest, new byte[3]);
        Checkpoints checkpoints = new Checkpoints(folder);
        checkpoints.read(notices::add);
        checkpoints.write(job);
        Files.delete(newest);
        assertThat(read().evaluations()).isEqualTo(1);
    }

    @Test
    void refusesALaterFormat() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(newest)).putInt(8, 2);
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.array(), 0, bytes.capacity() - 4);
        Files.write(
                newest,
                bytes.putInt(bytes.capacity() - 4, (int) checksum.getValue()).array());
        assertThatThrownBy(this::read).isInstanceOf(BadInputException.class).hasMessageContaining("has format 2");
    }
}

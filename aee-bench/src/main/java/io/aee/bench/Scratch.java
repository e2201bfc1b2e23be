package io.aee.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that is deleted, with all in it, when it is closed. */
public final class Scratch implements AutoCloseable {
    private final Path folder;

    /** Makes the folder. */
    public Scratch() {
        try {
            folder = Files.createTempDirectory("aee-bench");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a path inside the folder. */
    public Path resolve(String name) {
        return folder.resolve(name);
    }

    @Override
    public void close() {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

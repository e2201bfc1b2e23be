package io.aee.cli.internal.cluster;

import io.aee.api.BadInputException;
import io.aee.core.job.Failures;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Input files and folders, with their contents, to be laid out again on another machine. Each gets a numbered folder of
 * its own, so that two of one name do not clash.
 */
final class Parcel implements Serializable {
    private static final long serialVersionUID = 1;

    private final TreeMap<String, byte[]> contents = new TreeMap<>();
    private final TreeSet<String> executable = new TreeSet<>();
    private int inputs;

    /** Packs a file or folder, and returns where it will lie below the folder that {@link #unpack} returns. */
    String add(Path input) {
        String place = inputs++ + "/" + input.getFileName();
        try (Stream<Path> tree = Files.walk(input, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                String name = file.equals(input)
                        ? place
                        : place + "/" + input.relativize(file).toString().replace(File.separatorChar, '/');
                contents.put(name, Files.readAllBytes(file));
                if (Files.isExecutable(file)) {
                    executable.add(name);
                }
            }
        } catch (IOException e) {
            throw new BadInputException("cannot read " + input + ": " + Failures.reason(e), e);
        }
        return place;
    }

    /** Writes everything below a new folder, which is removed when the JVM exits. */
    Path unpack() {
        try {
            Path root = Files.createTempDirectory("aee-inputs");
            for (Map.Entry<String, byte[]> entry : contents.entrySet()) {
                Path file = root.resolve(entry.getKey());
                Files.createDirectories(file.getParent());
                Files.write(file, entry.getValue()).toFile().setExecutable(executable.contains(entry.getKey()));
            }
            try (Stream<Path> tree = Files.walk(root)) {
                tree.forEach(path -> path.toFile().deleteOnExit());
            }
            return root;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot unpack the model's files: " + Failures.reason(e), e);
        }
    }
}

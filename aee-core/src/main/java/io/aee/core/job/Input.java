package io.aee.core.job;

import io.aee.api.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A file or folder that a run depends on: data, a model's source, a plugin.
 *
 * @param path the path as the user gave it
 * @param sha256 the hash of a file's bytes, or of the names and hashes of the code in a plugin's folder; empty for a pipe
 */
public record Input(String path, String sha256) {
    /** Hashes a file or folder, and records it under the name {@code path}. */
    public static Input of(String path, Path location) {
        try {
            return new Input(path, hash(location));
        } catch (IOException e) {
            throw new BadInputException("cannot read " + location + ": " + Failures.reason(e), e);
        }
    }

    /** Refuses to go on unless {@code location} holds what this input did. */
    void requireUnchanged(Path location) {
        if (sha256.isEmpty()) {
            throw new BadInputException(path + " was a pipe, so the run cannot be continued or repeated from it");
        }
        if (!of(path, location).equals(this)) {
            throw new BadInputException(location + " has changed since the run began: restore it, or start a new run");
        }
    }

    private static String hash(Path location) throws IOException {
        if (Files.exists(location) && !Files.isRegularFile(location) && !Files.isDirectory(location)) {
            return "";
        }
        MessageDigest digest = newDigest();
        if (Files.isDirectory(location)) {
            for (Map.Entry<String, Path> file : codeIn(location).entrySet()) {
                digest.update((hash(file.getValue()) + "  " + file.getKey() + "\n").getBytes(StandardCharsets.UTF_8));
            }
        } else {
            try (InputStream in = Files.newInputStream(location)) {
                in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Leaves out whatever else may lie in a plugin's folder, such as logs or the run itself. */
    private static Map<String, Path> codeIn(Path folder) throws IOException {
        Map<String, Path> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            all.filter(file -> Files.isRegularFile(file))
                    .forEach(file ->
                            files.put(folder.relativize(file).toString().replace(File.separatorChar, '/'), file));
        }
        files.keySet().removeIf(name -> !name.matches(".*\\.class|[^/]*\\.jar|META-INF/services/.*"));
        return files;
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}

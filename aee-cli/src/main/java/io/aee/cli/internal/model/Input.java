package io.aee.cli.internal.model;

import io.aee.api.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;

/**
 * A file or folder that a model is built from.
 *
 * @param role {@code model}, {@code data} or {@code plugin}
 * @param path its absolute path; only a plugin can be a folder
 */
public record Input(String role, Path path) {
    /** Makes the path absolute. */
    public Input {
        path = path.toAbsolutePath().normalize();
    }

    /** Returns the SHA-256 of a file in hexadecimal. For a folder it covers the names and contents of its code. */
    public String sha256() {
        try (Stream<Path> tree = Files.walk(path.toRealPath())) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            Path root = path.toRealPath();
            for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
                String name = root.relativize(file).toString().replace('\\', '/');
                if (name.isEmpty() || name.matches(".*\\.class|[^/]*\\.jar|META-INF/services/.*")) {
                    digest.update(name.getBytes(StandardCharsets.UTF_8));
                    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
                        in.transferTo(OutputStream.nullOutputStream());
                    }
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw new BadInputException("cannot read " + path + ": " + e, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}

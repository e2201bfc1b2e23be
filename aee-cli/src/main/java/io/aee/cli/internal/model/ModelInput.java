package io.aee.cli.internal.model;

import java.nio.file.Path;

/**
 * A file or folder that a model is built from.
 *
 * @param role {@code model}, {@code data} or {@code plugin}
 * @param path its absolute path; only a plugin can be a folder
 */
public record ModelInput(String role, Path path) {
    /** Makes the path absolute. */
    public ModelInput {
        path = path.toAbsolutePath().normalize();
    }
}

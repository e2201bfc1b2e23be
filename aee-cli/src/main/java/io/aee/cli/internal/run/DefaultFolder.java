package io.aee.cli.internal.run;

import io.aee.api.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds a run its folder when the user names none. */
public final class DefaultFolder {
    private static final Path RUNS = Path.of("runs");
    private static final int MAX_NAME = 60;

    private DefaultFolder() {}

    /** Makes {@code runs/NAME-1}, or the next number that is free. Making it claims it against other processes. */
    public static Path claim(String subject) {
        String name = subject.replaceAll("[^A-Za-z0-9_]+", "-").replaceAll("^-|-$", "");
        String stem = name.isEmpty() ? "run" : name.substring(0, Math.min(MAX_NAME, name.length()));
        for (int number = 1; ; number++) {
            Path folder = RUNS.resolve(stem + "-" + number);
            if (folder.toFile().mkdirs()) {
                return folder;
            }
            if (!Files.exists(folder)) {
                throw new BadInputException(
                        "cannot make the folder " + folder.toAbsolutePath() + ": give another with --out");
            }
        }
    }
}

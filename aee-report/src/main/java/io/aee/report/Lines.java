package io.aee.report;

import io.aee.api.BadInputException;
import io.aee.core.job.Failures;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads a run's text files a line at a time, since they may be far larger than the report. */
final class Lines {
    private Lines() {}

    /** Passes on each line that is not blank. A missing file has none. A line that cannot be parsed is bad input. */
    static void read(Path file, Consumer<String> reader) {
        if (!Files.exists(file)) {
            return;
        }
        int number = 0;
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                number++;
                String text = line.startsWith("\uFEFF") ? line.substring(1) : line;
                if (!text.isBlank()) {
                    reader.accept(text);
                }
            }
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw new BadInputException(
                    file + " is not as aee wrote it, at line " + number + ": restore it, or move it away", e);
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + Failures.reason(e), e);
        }
    }
}

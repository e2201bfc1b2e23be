package io.aee.models.worker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Drains a worker's standard error, so that the worker never blocks on it, and keeps the end. */
final class ErrorTail {
    private static final int KEPT_BYTES = 4096;
    private static final int KEPT_LINES = 15;

    /** How long to wait for the last words of a worker that has ended. */
    private static final long LAST_WORDS_MILLIS = 500;

    private final Thread reader;
    private volatile String tail = "";

    ErrorTail(InputStream errors) {
        reader = new Thread(() -> drain(errors), "aee-worker-errors");
        reader.setDaemon(true);
        reader.start();
    }

    /** Returns the last lines as the end of a message, or nothing if there were none. */
    String describe() {
        try {
            reader.join(LAST_WORDS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        List<String> lines = new String(tail.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
                .stripTrailing()
                .lines()
                .toList();
        return lines.isEmpty()
                ? ""
                : "\nThe end of its standard error:\n    "
                        + String.join("\n    ", lines.subList(Math.max(0, lines.size() - KEPT_LINES), lines.size()));
    }

    private void drain(InputStream errors) {
        byte[] buffer = new byte[KEPT_BYTES];
        String kept = "";
        try (errors) {
            for (int count = errors.read(buffer); count >= 0; count = errors.read(buffer)) {
                // One character for each byte, so that a read that ends within a character does no harm.
                kept += new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
                kept = kept.substring(Math.max(0, kept.length() - KEPT_BYTES));
                tail = kept;
            }
        } catch (IOException e) {
            tail = kept + "\n(" + e.getMessage() + ")";
        }
    }
}

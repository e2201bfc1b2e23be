package io.aee.models.worker;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The way to one worker: a process's pipes, or a socket. */
interface Link {
    OutputStream questions();

    InputStream answers();

    /** Notes that the worker has started up. */
    default void greeted() {}

    /** Returns how a worker that no longer listens or answers came to that, such as "ended with exit status 1". */
    String ending();

    /** Returns the worker's last words, as the end of a message. */
    default String lastWords() {
        return "";
    }

    /** Gives a worker whose input is closed a moment to end, then ends it. */
    default void awaitEnd() {
        kill();
    }

    /** Ends the worker, which wakes a thread that waits for it. Any thread may call it. */
    void kill();

    /** Tells the worker to end, by closing its input. */
    default void dismiss() {
        try {
            questions().close();
        } catch (IOException e) {
            kill();
        }
    }
}

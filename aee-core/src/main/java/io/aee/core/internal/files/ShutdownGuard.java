package io.aee.core.internal.files;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While it is open, a JVM that is asked to exit first stops the run and waits for its checkpoint. */
public final class ShutdownGuard implements AutoCloseable {
    /** A hook cannot be interrupted, so a model that hangs, or that itself calls exit, must not be waited for for ever. */
    private static final long PATIENCE_SECONDS = 60;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;

    /** Starts to guard. {@code stop} asks the run to end after its current step. */
    public ShutdownGuard(Runnable stop) {
        hook = new Thread(() -> stopAndWait(stop), "aee-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is already running, and has just been released.
        }
    }

    private void stopAndWait(Runnable stop) {
        stop.run();
        try {
            closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

package io.aee.cli.internal.model;

import io.aee.core.Wiring;
import io.aee.models.worker.Workers;
import java.util.Optional;

/** A model that is ready to be sampled or checked. Closing it ends its workers and closes its JARs. */
public final class Model implements AutoCloseable {
    private final Wiring wiring;
    private final PluginPath path;
    private final Optional<Workers> workers;

    Model(Wiring wiring, PluginPath path, Optional<Workers> workers) {
        this.wiring = wiring;
        this.path = path;
        this.workers = workers;
    }

    /** Returns the configured plugins. */
    public Wiring wiring() {
        return wiring;
    }

    /** Notes a signal such as Ctrl-C, which has probably reached the workers too. Any thread may call it. */
    public void signalled() {
        workers.ifPresent(Workers::signalled);
    }

    @Override
    public void close() {
        workers.ifPresent(Workers::close);
        path.close();
    }
}

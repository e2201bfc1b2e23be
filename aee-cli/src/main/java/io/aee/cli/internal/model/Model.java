package io.aee.cli.internal.model;

import com.google.inject.Module;
import io.aee.api.Target;
import io.aee.api.Warning;
import io.aee.models.internal.worker.WorkerPool;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A model that is ready to be sampled or checked. Closing it ends its workers and closes its JARs. */
public final class Model implements AutoCloseable {
    private final Wiring wiring;
    private final Supplier<? extends Target<?>> targets;
    private final Parts parts;
    private final Optional<WorkerPool> workers;

    Model(Wiring wiring, Supplier<? extends Target<?>> targets, Parts parts, Optional<WorkerPool> workers) {
        this.wiring = wiring;
        this.targets = targets;
        this.parts = parts;
        this.workers = workers;
    }

    /** Returns the bindings of the settings and all parts, to install beside {@code AeeModule}. */
    public Module module() {
        return wiring.module();
    }

    /** Returns the configured plugins and their options. */
    public Wiring wiring() {
        return wiring;
    }

    /** Returns a new instance of the target, as each of the sampler's threads gets one. */
    public Target<?> newTarget() {
        return targets.get();
    }

    /** Returns the warnings that belong in the run's summary, such as that of missing values. */
    public List<Warning> warnings() {
        return parts.warnings();
    }

    /** Notes a signal such as Ctrl-C, which has probably reached the workers too. Any thread may call it. */
    public void signalled() {
        workers.ifPresent(WorkerPool::signalled);
    }

    @Override
    public void close() {
        workers.ifPresent(WorkerPool::close);
        parts.close();
    }
}

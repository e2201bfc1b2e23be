package io.aee.cli.internal.cluster;

import com.google.common.base.Throwables;
import com.google.inject.Binder;
import com.google.inject.Module;
import io.aee.api.BadInputException;
import io.aee.cli.internal.model.ModelOptions;
import io.aee.cli.internal.run.RunOptions;
import io.aee.core.Cluster;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import java.util.Optional;

/** A connection to Spark, as the module that binds it. It is reached by reflection, since it is an add-on. */
public final class Spark implements Module, AutoCloseable {
    private static final String ADD_ON = "io.aee.spark.SparkCluster";

    private final Cluster cluster;

    private Spark(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Connects, if the run has a master, and sends the executors the model. */
    public static Optional<Spark> connectIfAsked(RunOptions run, ModelOptions model) {
        return run.sparkMaster().map(master -> new Spark(connect(master, new ShippedModel(model, run.arguments()))));
    }

    @Override
    public void configure(Binder binder) {
        binder.bind(Cluster.class).toInstance(cluster);
    }

    @Override
    public void close() {
        try {
            ((AutoCloseable) cluster).close();
        } catch (Exception e) {
            throw new IllegalStateException("cannot stop Spark", e);
        }
    }

    private static Cluster connect(String master, ShippedModel model) {
        try {
            return (Cluster) Class.forName(ADD_ON)
                    .getMethod("connect", String.class, Module.class)
                    .invoke(null, master, model);
        } catch (InvocationTargetException e) {
            Throwables.throwIfUnchecked(Objects.requireNonNullElse(e.getCause(), e));
            throw new IllegalStateException("cannot start Spark", e);
        } catch (ReflectiveOperationException | NoClassDefFoundError e) {
            throw new BadInputException(
                    "--spark needs the add-on aee-spark, which is not on the class path: see docs/clusters.md", e);
        }
    }
}

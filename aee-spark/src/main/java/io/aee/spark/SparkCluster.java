package io.aee.spark;

import com.google.inject.Module;
import io.aee.api.BadInputException;
import io.aee.api.Warning;
import io.aee.core.AeeModule;
import io.aee.core.Cluster;
import io.aee.core.SamplingException;
import io.aee.core.job.Platform;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slf4j.LoggerFactory;

/**
 * Runs each block, or each batch of a slow target's evaluations, as one Spark job. The draws are those of a local run.
 *
 * <pre>{@code
 * Module model = new BumpsModule(data);
 * try (SparkCluster spark = SparkCluster.connect("spark://host:7077", model)) {
 *     Result result = Guice.createInjector(new AeeModule(), model, binder -> binder.bind(Cluster.class).toInstance(spark))
 *             .getInstance(Sampler.class)
 *             .run();
 * }
 * }</pre>
 *
 * <p>The model's module is serialised with its fields, and each executor installs it once, beside {@link AeeModule}.
 * Whatever the executors lack of this program's class path is sent to them.
 */
public final class SparkCluster implements Cluster, AutoCloseable {
    private final JavaSparkContext context;
    private final boolean ownsContext;
    private final Broadcast<ExecutorSampler> sampler;
    private final Jobs jobs;
    private final Set<Warning> warnings = new LinkedHashSet<>();

    private SparkCluster(JavaSparkContext context, boolean ownsContext, ExecutorSampler sampler, Class<?> model) {
        this.context = context;
        this.ownsContext = ownsContext;
        ClassPathShipper.ship(context, model.getClassLoader());
        this.sampler = context.broadcast(sampler);
        this.jobs = new Jobs(context, this.sampler, this::note);
    }

    /**
     * Starts a Spark application, and waits for its first executor. Spark's settings are read from the system properties
     * that begin with {@code spark.}, as {@code spark-submit} sets them.
     *
     * @param master a master's URL, such as {@code spark://host:7077}
     * @param model binds the target, the settings and any other parts, but not the cluster
     * @throws BadInputException if the master does not answer within a minute, or the module cannot be serialised
     * @throws SamplingException if Spark cannot run a task
     */
    public static <M extends Module & Serializable> SparkCluster connect(String master, M model) {
        ExecutorSampler sampler = new ExecutorSampler(model);
        JavaSparkContext context = Connection.open(master);
        try {
            return onSpark(() -> new SparkCluster(context, true, sampler, model.getClass()));
        } catch (RuntimeException e) {
            context.close();
            throw e;
        }
    }

    /** As {@link #connect}, but within a Spark application of the caller's, which {@link #close} leaves running. Blocks are fitted to that application's limits on messages and results. */
    public static <M extends Module & Serializable> SparkCluster on(JavaSparkContext context, M model) {
        return onSpark(() -> new SparkCluster(context, false, new ExecutorSampler(model), model.getClass()));
    }

    /**
     * {@inheritDoc}
     *
     * <p>A task holds all the state that it needs, so Spark may run it again if its executor is lost.
     *
     * @throws SamplingException if Spark gives up on a task
     */
    @Override
    public List<byte[]> run(List<byte[]> tasks) {
        return onSpark(() -> jobs.run(tasks));
    }

    @Override
    public List<byte[]> evaluate(List<byte[]> tasks) {
        return onSpark(() -> jobs.evaluate(tasks));
    }

    @Override
    public int slots() {
        return context.defaultParallelism();
    }

    /** Returns a warning for each kind of executor whose arithmetic differs from the driver's. */
    @Override
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    private void note(Platform executor) {
        executor.difference("An executor runs")
                .filter(warnings::add)
                .ifPresent(
                        warning -> LoggerFactory.getLogger(SparkCluster.class).warn(warning.message()));
    }

    /** Frees the executors' samplers, and ends the application if {@link #connect} started it. */
    @Override
    public void close() {
        if (ownsContext) {
            context.close();
        } else if (!context.sc().isStopped()) {
            sampler.unpersist();
        }
    }

    /** Scala throws {@link SparkException}, a checked one, without declaring it. */
    private static <T> T onSpark(Supplier<T> action) {
        try {
            return action.get();
        } catch (Exception e) {
            if (!(e instanceof SparkException || e instanceof IllegalStateException)) {
                throw e;
            }
            throw new SamplingException("Spark could not run a task: " + Connection.reason(e), null, null);
        }
    }
}

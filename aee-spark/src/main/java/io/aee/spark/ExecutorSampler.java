package io.aee.spark;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.inject.Guice;
import com.google.inject.Module;
import io.aee.api.BadInputException;
import io.aee.core.AeeModule;
import io.aee.core.Sampler;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;

/** The model's module on its way to an executor, and there the sampler that is built from it, once. */
final class ExecutorSampler implements Serializable {
    private static final long serialVersionUID = 1;

    /** Its threads outlive a task, since each has a target of its own. They inherit the class loader of Spark's. */
    private static final Executor POOL = Executors.newCachedThreadPool(new ThreadFactoryBuilder()
            .setDaemon(true)
            .setNameFormat("aee-evaluator-%d")
            .build());

    /** Bytes, so that the module arrives as Java serialises it, even where Spark is set to use Kryo. */
    private final byte[] module;

    private transient @Nullable Sampler sampler;

    ExecutorSampler(Serializable model) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(model);
        } catch (NotSerializableException e) {
            throw new BadInputException(
                    model.getClass().getName() + " cannot go to the executors: it holds a " + e.getMessage()
                            + ", which is not Serializable",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        this.module = bytes.toByteArray();
    }

    /** Does the tasks, so many at a time, and returns the replies in order. */
    byte[][] work(byte[][] tasks, int threads) throws IOException {
        Sampler worker = get();
        byte[][] replies = new byte[tasks.length][];
        AtomicInteger next = new AtomicInteger();
        Runnable drain = () -> {
            for (int i = next.getAndIncrement(); i < tasks.length; i = next.getAndIncrement()) {
                replies[i] = worker.work(tasks[i]);
            }
        };
        CompletableFuture<Void> others = CompletableFuture.allOf(IntStream.range(1, Math.min(threads, tasks.length))
                .mapToObj(thread -> CompletableFuture.runAsync(drain, POOL))
                .toArray(CompletableFuture<?>[]::new));
        drain.run();
        others.join();
        return replies;
    }

    private synchronized Sampler get() throws IOException {
        if (sampler == null) {
            ByteBuffer bytes = ByteBuffer.wrap(module);
            // Unlike a plain ObjectInputStream, this finds classes in the JARs that were sent to the executor.
            Module model = new JavaSerializer(new SparkConf(false))
                    .newInstance()
                    .deserialize(bytes, ClassTag.apply(Module.class));
            sampler = Guice.createInjector(new AeeModule(), model).getInstance(Sampler.class);
        }
        return sampler;
    }
}

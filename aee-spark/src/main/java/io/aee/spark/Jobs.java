package io.aee.spark;

import io.aee.core.job.Platform;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Function2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * Runs a block's tasks within the limits of a Spark application, which cannot be raised once it has started. Tasks that
 * are too large for a message go by broadcast, and a block whose replies are too large together is split into jobs.
 */
final class Jobs {
    private static final String RESULT_LIMIT = "spark.driver.maxResultSize";

    /** Spark's default for {@code spark.rpc.message.maxSize}, in MiB. */
    private static final int USUAL_MESSAGE_LIMIT = 128;

    private final JavaSparkContext context;
    private final Broadcast<ExecutorSampler> sampler;
    private final Consumer<Platform> platforms;
    private final WideTasks wide;
    private final long largestPartition;
    private int tasksInAJob = Integer.MAX_VALUE;

    /** A partition's tasks, or the broadcast that holds them. Arrays, since Kryo cannot rebuild every list. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Partition(byte[][] tasks, @Nullable Broadcast<byte[][]> large, int threads) implements Serializable {
        /** Returns the executor's platform, in two parts, and then the replies. */
        byte[][] run(ExecutorSampler sampler) throws IOException {
            Platform platform = Platform.current();
            return Stream.concat(
                            Stream.of(platform.description(), platform.arithmetic())
                                    .map(text -> text.getBytes(StandardCharsets.UTF_8)),
                            Stream.of(sampler.work(large == null ? tasks : large.value(), threads)))
                    .toArray(byte[][]::new);
        }
    }

    /** A class of its own, since Spark reads the byte code around a lambda anew for every job. */
    private record Work(Broadcast<ExecutorSampler> sampler)
            implements Function2<TaskContext, scala.collection.Iterator<Partition>, byte[][]>, Serializable {
        @Override
        public byte[][] apply(TaskContext task, scala.collection.Iterator<Partition> partitions) {
            try {
                return partitions.next().run(sampler.value());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    Jobs(JavaSparkContext context, Broadcast<ExecutorSampler> sampler, Consumer<Platform> platforms) {
        this.context = context;
        this.sampler = sampler;
        this.platforms = platforms;
        this.wide = new WideTasks(context);
        SparkConf conf = context.getConf();
        // Half is left for what Spark sends with a partition.
        this.largestPartition = ((long) conf.getInt("spark.rpc.message.maxSize", USUAL_MESSAGE_LIMIT) << 20) / 2;
    }

    List<byte[]> run(List<byte[]> tasks) {
        return run(tasks, count -> Partitions.ofUnequal(count, context.defaultParallelism()));
    }

    List<byte[]> evaluate(List<byte[]> tasks) {
        return run(tasks, count -> Partitions.ofEqual(count, context.defaultParallelism(), wide.cores()));
    }

    private List<byte[]> run(List<byte[]> tasks, IntFunction<Partitions> divisions) {
        List<byte[]> replies = new ArrayList<>();
        while (replies.size() < tasks.size()) {
            int count = Math.min(tasksInAJob, tasks.size() - replies.size());
            try {
                replies.addAll(job(tasks.subList(replies.size(), replies.size() + count), divisions.apply(count)));
            } catch (Exception e) {
                // A reply's size is not known beforehand, and Spark tells of its limit in the message alone.
                if (count == 1
                        || !(e instanceof SparkException)
                        || !Connection.reason(e).contains(RESULT_LIMIT)) {
                    throw e;
                }
                tasksInAJob = count / 2;
            }
        }
        return replies;
    }

    private List<byte[]> job(List<byte[]> tasks, Partitions division) {
        List<Partition> partitions = division.split(tasks).stream()
                .map(own -> pack(own, division.threads()))
                .toList();
        try {
            RDD<Partition> rdd =
                    context.parallelize(partitions, partitions.size()).rdd();
            Seq<Object> indices = CollectionConverters.asScala(IntStream.range(0, partitions.size())
                            .<Object>mapToObj(Integer::valueOf)
                            .toList())
                    .toList();
            byte[][][] results = (byte[][][]) context.sc()
                    .runJob(
                            division.threads() == 1 ? rdd : rdd.withResources(wide.profile(division.threads())),
                            new Work(sampler),
                            indices,
                            ClassTag.<byte[][]>apply(byte[][].class));
            return division.join(Stream.of(results).map(this::unpack).toList());
        } finally {
            partitions.stream()
                    .flatMap(partition -> Stream.ofNullable(partition.large()))
                    .forEach(Broadcast::destroy);
        }
    }

    private Partition pack(List<byte[]> tasks, int threads) {
        byte[][] array = tasks.toArray(byte[][]::new);
        return tasks.stream().mapToLong(task -> task.length).sum() <= largestPartition
                ? new Partition(array, null, threads)
                : new Partition(new byte[0][], context.broadcast(array), threads);
    }

    private List<byte[]> unpack(byte[][] results) {
        platforms.accept(new Platform(
                new String(results[0], StandardCharsets.UTF_8), new String(results[1], StandardCharsets.UTF_8)));
        return List.of(results).subList(2, results.length);
    }
}

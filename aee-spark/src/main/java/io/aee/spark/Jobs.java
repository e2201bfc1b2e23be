package io.aee.spark;

import io.aee.core.job.Platform;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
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
    private final long largestHand;
    private int tasksInAJob = Integer.MAX_VALUE;

    /** A partition's tasks, or the broadcast that holds them. Arrays, since Kryo cannot rebuild every list. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Hand(byte[][] tasks, @Nullable Broadcast<byte[][]> large) implements Serializable {
        /** Returns the executor's platform, in two parts, and then the replies. */
        byte[][] play(ExecutorSampler sampler) throws IOException {
            Platform platform = Platform.current();
            return Stream.concat(
                            Stream.of(platform.description(), platform.arithmetic())
                                    .map(text -> text.getBytes(StandardCharsets.UTF_8)),
                            Stream.of(large == null ? tasks : large.value()).map(sampler.get()::work))
                    .toArray(byte[][]::new);
        }
    }

    /** A class of its own, since Spark reads the byte code around a lambda anew for every job. */
    private record Play(Broadcast<ExecutorSampler> sampler)
            implements Function2<TaskContext, scala.collection.Iterator<Hand>, byte[][]>, Serializable {
        @Override
        public byte[][] apply(TaskContext task, scala.collection.Iterator<Hand> hands) {
            try {
                return hands.next().play(sampler.value());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    Jobs(JavaSparkContext context, Broadcast<ExecutorSampler> sampler, Consumer<Platform> platforms) {
        this.context = context;
        this.sampler = sampler;
        this.platforms = platforms;
        SparkConf conf = context.getConf();
        // Half is left for what Spark sends with a partition.
        this.largestHand = ((long) conf.getInt("spark.rpc.message.maxSize", USUAL_MESSAGE_LIMIT) << 20) / 2;
    }

    List<byte[]> run(List<byte[]> tasks) {
        List<byte[]> replies = new ArrayList<>();
        while (replies.size() < tasks.size()) {
            int count = Math.min(tasksInAJob, tasks.size() - replies.size());
            try {
                replies.addAll(job(tasks.subList(replies.size(), replies.size() + count)));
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

    private List<byte[]> job(List<byte[]> tasks) {

        List<Hand> hands = Hands.deal(
                        tasks,
                        context.defaultParallelism(),
                        tasks.stream().allMatch(task -> task.length == tasks.get(0).length))
                .stream()
                .map(this::pack)
                .toList();
        try {
            Seq<Object> partitions = CollectionConverters.asScala(IntStream.range(0, hands.size())
                            .<Object>mapToObj(Integer::valueOf)
                            .toList())
                    .toList();
            byte[][][] played = (byte[][][]) context.sc()
                    .runJob(
                            context.parallelize(hands, hands.size()).rdd(),
                            new Play(sampler),
                            partitions,
                            ClassTag.<byte[][]>apply(byte[][].class));
            return Hands.gather(Stream.of(played).map(this::unpack).toList());
        } finally {
            hands.stream().flatMap(hand -> Stream.ofNullable(hand.large())).forEach(Broadcast::destroy);
        }
    }

    private Hand pack(List<byte[]> tasks) {
        byte[][] array = tasks.toArray(byte[][]::new);
        return tasks.stream().mapToLong(task -> task.length).sum() <= largestHand
                ? new Hand(array, null)
                : new Hand(new byte[0][], context.broadcast(array));
    }

    private List<byte[]> unpack(byte[][] played) {
        platforms.accept(new Platform(
                new String(played[0], StandardCharsets.UTF_8), new String(played[1], StandardCharsets.UTF_8)));
        return List.of(played).subList(2, played.length);
    }
}

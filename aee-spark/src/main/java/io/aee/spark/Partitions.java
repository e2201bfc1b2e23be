package io.aee.spark;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Divides a job's tasks among Spark's partitions, in turn. A partition costs the driver milliseconds, so tasks share one.
 *
 * @param count the number of partitions
 * @param threads how many of its tasks a partition runs at once, on as many cores
 */
record Partitions(int count, int threads) {
    /** More than one, so that a core that is done early can take on more. */
    private static final int FOR_EACH_CORE = 2;

    /** For tasks of any length. They come longest first, so the partitions are about even. */
    static Partitions ofUnequal(int tasks, int cores) {
        return new Partitions(Math.min(tasks, FOR_EACH_CORE * cores), 1);
    }

    /** For tasks of equal length: the fewest partitions that take no longer than all cores would. */
    static Partitions ofEqual(int tasks, int cores, int threads) {
        int turns = Math.max(1, IntMath.divide(tasks, cores, RoundingMode.UP));
        return new Partitions(IntMath.divide(tasks, turns * threads, RoundingMode.UP), threads);
    }

    <T> List<List<T>> split(List<T> tasks) {
        return IntStream.range(0, count)
                .mapToObj(first -> IntStream.iterate(first, i -> i < tasks.size(), i -> i + count)
                        .mapToObj(tasks::get)
                        .toList())
                .toList();
    }

    /** Undoes {@link #split}. */
    <T> List<T> join(List<List<T>> parts) {
        return IntStream.range(0, parts.stream().mapToInt(List::size).sum())
                .mapToObj(i -> parts.get(i % count).get(i / count))
                .toList();
    }
}

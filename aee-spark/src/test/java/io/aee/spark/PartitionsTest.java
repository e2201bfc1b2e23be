package io.aee.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PartitionsTest {
    @Property(seed = "1", tries = 200)
    void tasksComeBackInOrderAndTakeNoLongerThanOnAllCores(
            @ForAll @IntRange(min = 1, max = 300) int count,
            @ForAll @IntRange(min = 1, max = 30) int executors,
            @ForAll @IntRange(min = 1, max = 8) int threads) {
        List<Integer> tasks = IntStream.range(0, count).boxed().toList();
        int cores = executors * threads;
        Partitions unequal = Partitions.ofUnequal(count, cores);
        Partitions equal = Partitions.ofEqual(count, cores, threads);
        assertThat(unequal.split(tasks))
                .hasSizeGreaterThanOrEqualTo(Math.min(count, cores))
                .noneMatch(List::isEmpty);
        assertThat(unequal.join(unequal.split(tasks))).isEqualTo(tasks);
        assertThat(equal.split(tasks))
                .hasSizeLessThanOrEqualTo(executors)
                .allMatch(part -> part.size() <= threads * ((count + cores - 1) / cores));
        assertThat(equal.join(equal.split(tasks))).isEqualTo(tasks);
    }
}

package io.aee.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HandsTest {
    @Property(seed = "1", tries = 200)
    void tasksComeBackInOrderAndNoCoreIsLeftWithout(
            @ForAll @IntRange(min = 1, max = 300) int count, @ForAll @IntRange(min = 1, max = 200) int cores) {
        List<Integer> tasks = IntStream.range(0, count).boxed().toList();
        List<List<Integer>> hands = Hands.deal(tasks, cores, false);
        List<List<Integer>> alike = Hands.deal(tasks, cores, true);
        assertThat(hands).hasSizeGreaterThanOrEqualTo(Math.min(count, cores)).noneMatch(List::isEmpty);
        assertThat(Hands.gather(hands)).isEqualTo(tasks);
        assertThat(alike).hasSizeLessThanOrEqualTo(cores).allMatch(hand -> hand.size() <= (count + cores - 1) / cores);
        assertThat(Hands.gather(alike)).isEqualTo(tasks);
    }
}

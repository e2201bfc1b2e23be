package io.aee.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Deals a block's tasks out like cards, a hand to each Spark partition. A partition costs milliseconds, so on a small
 * cluster tasks share one; and they come longest first, so the hands are about even.
 */
final class Hands {
    /** More than one, so that a core that is done early can take on more. */
    private static final int FOR_EACH_CORE = 2;

    private Hands() {}

    /** Tasks that are {@code alike} go into the fewest hands that take no longer than one for each core would. */
    static <T> List<List<T>> deal(List<T> tasks, int cores, boolean alike) {
        int turns = Math.max(1, (tasks.size() + cores - 1) / cores);
        int count = alike ? (tasks.size() + turns - 1) / turns : Math.min(tasks.size(), FOR_EACH_CORE * cores);
        List<List<T>> hands = new ArrayList<>();
        for (int i = 0; i < tasks.size(); i++) {
            if (i < count) {
                hands.add(new ArrayList<>());
            }
            hands.get(i % count).add(tasks.get(i));
        }
        return hands;
    }

    /** Undoes {@link #deal}. */
    static <T> List<T> gather(List<List<T>> hands) {
        return IntStream.range(0, hands.stream().mapToInt(List::size).sum())
                .mapToObj(i -> hands.get(i % hands.size()).get(i / hands.size()))
                .toList();
    }
}

package io.aee.mixture.internal.search;

import io.aee.api.internal.SearchCount;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The counted ascents that reached one mode.
 *
 * @param count how many did
 * @param first the number of the first, from 1
 */
public record Hits(long count, long first) {
    /** Those of a mode that none has reached. */
    public static final Hits NONE = new Hits(0, Long.MAX_VALUE);

    /** Returns these hits and some others together. */
    public Hits and(Hits other) {
        return new Hits(count + other.count, Math.min(first, other.first));
    }

    /** Returns one replicate's hits, numbered as if replicates that made these numbers of ascents had taken turns. */
    public Hits inTurns(int replicate, long[] ascents) {
        return count == 0
                ? this
                : new Hits(
                        count,
                        IntStream.range(0, ascents.length)
                                .mapToLong(other -> Math.min(ascents[other], other <= replicate ? first : first - 1))
                                .sum());
    }

    /**
     * Sums up the hits of all the modes. An ascent whose mode has been forgotten counts as the only one to reach it.
     *
     * @param strays how many of the ascents reached no mode
     */
    public static SearchCount count(long ascents, long strays, List<Hits> modes) {
        long repeated =
                modes.stream().mapToLong(Hits::count).filter(count -> count > 1).sum();
        return new SearchCount(
                ascents,
                ascents == 0 ? 1 : (double) (ascents - strays - repeated) / (double) ascents,
                modes.stream()
                        .filter(hits -> hits.count > 0)
                        .map(Hits::first)
                        .sorted()
                        .toList());
    }

    /** Writes these hits. */
    public void write(DataOutput out) throws IOException {
        out.writeLong(count);
        out.writeLong(first);
    }

    /** Reads what {@link #write} wrote. */
    public static Hits read(DataInput in) throws IOException {
        return new Hits(in.readLong(), in.readLong());
    }
}

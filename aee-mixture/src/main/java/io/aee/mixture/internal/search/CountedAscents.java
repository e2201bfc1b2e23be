package io.aee.mixture.internal.search;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Ascents from {@link IndependentStarts}, in waves. Each is counted, and so is the mode that it reaches. */
final class CountedAscents implements Stateful {
    /** A wave has enough ascents to evaluate this many points at once for their slopes, and at most as many ascents. */
    private static final int WAVE = 32;

    /** The allowance must cover this many times the mean cost of each ascent of a wave, or the longer ones would be lost. */
    private static final int COST_MARGIN = 8;

    /** A first guess at the cost of an ascent, for each dimension. */
    private static final double FIRST_COST = 20;

    /** Where an ascent takes more starts than this, a few in each wave come from the target's search for a valid state. */
    private static final int MOST_MISSES = 500;

    private static final int RETRIES = 16;

    /** The most starts that are drawn at once, where few of them lie in the support. */
    private static final int MOST_DRAWN = 1024;

    private final FoundModes modes;

    /** The starts that were drawn, the ascents from them, those that reached no mode, and the evaluations of all this. */
    private long drawn;

    private long made;
    private long strays;
    private long spent;

    CountedAscents(FoundModes modes) {
        this.modes = modes;
    }

    /** Makes a wave of about the size that the credit pays for, and reports each mode that an ascent reaches. */
    void wave(Objective objective, IndependentStarts independent, long credit, Consumer<FoundMode> onReaching) {
        long before = objective.left();
        int size = objective.axes().size();
        double cost = cost(size);
        double least = Math.ceil((double) WAVE / (size + 2));
        double most = Math.min(made == 0 ? least : WAVE, 1 + before / (COST_MARGIN * cost));
        double wave = Math.floor(Math.min(most, Math.max(least, (double) credit / cost)));
        int draws = (int) Math.min(MOST_DRAWN, Math.ceil(wave * (drawn + 1) / (made + 1)));
        int retries = drawn > MOST_MISSES * (made + 1) ? RETRIES : 0;
        drawn += draws;
        List<EvaluatedPoint> starts =
                objective.at(draws, k -> k < retries ? independent.drawAgain() : independent.draw()).stream()
                        .filter(EvaluatedPoint::inSupport)
                        .limit(WAVE)
                        .toList();
        modes.explore(objective, starts, mode -> {
            made++;
            strays += mode.isPresent() ? 0 : 1;
            mode.ifPresent(found -> {
                found.hits = found.hits.and(new Hits(1, made));
                onReaching.accept(found);
            });
        });
        spent += before - objective.left();
    }

    /** Returns about the evaluations of one ascent in this many dimensions. */
    double cost(double size) {
        return (spent + FIRST_COST * size) / (made + 1);
    }

    long made() {
        return made;
    }

    long strays() {
        return strays;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (long count : new long[] {drawn, made, strays, spent}) {
            out.writeLong(count);
        }
        for (FoundMode mode : modes.all()) {
            mode.hits.write(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        drawn = in.readLong();
        made = in.readLong();
        strays = in.readLong();
        spent = in.readLong();
        for (FoundMode mode : modes.all()) {
            mode.hits = Hits.read(in);
        }
    }
}

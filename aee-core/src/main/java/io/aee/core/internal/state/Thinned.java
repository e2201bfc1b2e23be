package io.aee.core.internal.state;

import io.aee.api.Codec;
import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** An evenly thinned record of a chain, in bounded memory: when full it drops every other item and doubles its stride. */
public final class Thinned<T> implements Stateful {
    private final int capacity;
    private final Codec<T> codec;
    private List<T> items = new ArrayList<>();
    private long first;
    private long stride = 1;

    /** Makes a record that always holds fewer than {@code capacity} items. */
    public Thinned(int capacity, Codec<T> codec) {
        this.capacity = capacity;
        this.codec = codec;
    }

    /** Returns the iterations between two items. A coarser excerpt makes the whole record as coarse. */
    public long stride() {
        return stride;
    }

    /** Returns the items, which the caller must not change. */
    public List<T> items() {
        return items;
    }

    /** Continues the record with those items of the excerpt that fall on its stride, converted by {@code keep}. */
    public <U> void extend(Excerpt<U> excerpt, Function<U, T> keep) {
        while (stride < excerpt.stride()) {
            halve();
        }
        long iteration = excerpt.first();
        for (U item : excerpt.items()) {
            if ((iteration & (stride - 1)) == 0) {
                if (items.isEmpty()) {
                    first = iteration;
                }
                items.add(keep.apply(item));
                if (items.size() == capacity) {
                    halve();
                }
            }
            iteration += excerpt.stride();
        }
    }

    /** Drops all but the items of the latest iterations, which make up this share of all since the first. */
    public void keepLatest(double share, int atLeast) {
        long all = first / stride + items.size();
        int dropped = (int) Math.max(0, items.size() - Math.max(atLeast, share * all));
        items.subList(0, dropped).clear();
        first += dropped * stride;
    }

    private void halve() {
        int offset = (first & stride) == 0 ? 0 : 1;
        List<T> kept = new ArrayList<>(items.size());
        for (int i = offset; i < items.size(); i += 2) {
            kept.add(items.get(i));
        }
        items = kept;
        first += offset * stride;
        stride *= 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        new Excerpt<>(first, stride, items).write(codec, out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        Excerpt<T> saved = Excerpt.read(codec, in);
        first = saved.first();
        stride = saved.stride();
        items = saved.items();
    }
}

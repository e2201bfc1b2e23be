package io.aee.mixture.internal.discrete;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Saves lists. */
final class Lists {
    private Lists() {}

    @FunctionalInterface
    interface Writer<T> {
        void write(T item, DataOutput out) throws IOException;
    }

    @FunctionalInterface
    interface Reader<T> {
        T read(DataInput in) throws IOException;
    }

    static <T> void write(List<T> items, Writer<T> writer, DataOutput out) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item, out);
        }
    }

    static <T> List<T> read(Reader<T> reader, DataInput in) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(reader.read(in));
        }
        return items;
    }

    static void writeDoubles(List<Double> values, DataOutput out) throws IOException {
        write(values, (value, to) -> to.writeDouble(value), out);
    }

    static List<Double> readDoubles(DataInput in) throws IOException {
        return read(DataInput::readDouble, in);
    }

    /** Returns at most so many of the items, evenly spread. */
    static <T> List<T> thinned(List<T> items, int most) {
        int size = Math.min(most, items.size());
        return IntStream.range(0, size)
                .mapToObj(i -> items.get((int) ((i + 1L) * items.size() / size) - 1))
                .toList();
    }
}

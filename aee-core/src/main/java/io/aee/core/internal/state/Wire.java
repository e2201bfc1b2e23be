package io.aee.core.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aee.api.Codec;
import io.aee.api.Point;
import io.aee.api.Stateful;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reading and writing the composite values of checkpoints and cluster tasks. */
public final class Wire {
    /** Boxed doubles. */
    public static final Codec<Double> DOUBLE = codec((value, out) -> out.writeDouble(value), DataInput::readDouble);

    /** Text of any length, in UTF-8. */
    public static final Codec<String> TEXT =
            codec((text, out) -> writeBytes(text.getBytes(UTF_8), out), in -> new String(readBytes(in), UTF_8));

    private Wire() {}

    /** Writes a value. */
    @FunctionalInterface
    public interface Writer<T> {
        void write(T value, DataOutput out) throws IOException;
    }

    /** Reads a value. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(DataInput in) throws IOException;
    }

    /** Pairs a writer with its reader. */
    public static <T> Codec<T> codec(Writer<T> writer, Reader<T> reader) {
        return new Codec<>() {
            @Override
            public void write(T value, DataOutput out) throws IOException {
                writer.write(value, out);
            }

            @Override
            public T read(DataInput in) throws IOException {
                return reader.read(in);
            }
        };
    }

    /** Returns the codec of points with such states. */
    public static <S> Codec<Point<S>> points(Codec<S> states) {
        return codec(
                (point, out) -> {
                    states.write(point.state(), out);
                    out.writeDouble(point.logTarget());
                    out.writeDouble(point.logReference());
                },
                in -> new Point<>(states.read(in), in.readDouble(), in.readDouble()));
    }

    /** Writes a count and the items. */
    public static <T> void writeList(List<T> items, Writer<T> writer, DataOutput out) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item, out);
        }
    }

    /** Reads what {@link #writeList} wrote, into a list that can grow. */
    public static <T> List<T> readList(Reader<T> reader, DataInput in) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(reader.read(in));
        }
        return items;
    }

    /** Writes a value that may be absent. */
    public static <T> void writeNullable(@Nullable T value, Writer<T> writer, DataOutput out) throws IOException {
        writeList(value == null ? List.of() : List.of(value), writer, out);
    }

    /** Reads what {@link #writeNullable} wrote. */
    public static <T> @Nullable T readNullable(Reader<T> reader, DataInput in) throws IOException {
        List<T> items = readList(reader, in);
        return items.isEmpty() ? null : items.get(0);
    }

    /** Writes a plugin's state with its length, so that a plugin that misreads it cannot spoil what follows. */
    public static void writePlugin(Stateful plugin, DataOutput out) throws IOException {
        writeBytes(toBytes(plugin, Stateful::save), out);
    }

    /** Reads what {@link #writePlugin} wrote. */
    public static void readPlugin(Stateful plugin, DataInput in) throws IOException {
        ByteArrayInputStream bytes = new ByteArrayInputStream(readBytes(in));
        plugin.restore(new DataInputStream(bytes));
        if (bytes.available() > 0) {
            throw new IOException(plugin.getClass().getName() + " restores less than it saved");
        }
    }

    /** Passes over what {@link #writePlugin} wrote. */
    public static void skipPlugin(DataInput in) throws IOException {
        readBytes(in);
    }

    /** Returns what the writer writes. */
    public static <T> byte[] toBytes(T value, Writer<T> writer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            writer.write(value, new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Returns what the reader reads. */
    public static <T> T fromBytes(byte[] bytes, Reader<T> reader) {
        try {
            return reader.read(new DataInputStream(new ByteArrayInputStream(bytes)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives one object the state of another. */
    public static void copy(Stateful from, Stateful to) {
        fromBytes(toBytes(from, Stateful::save), in -> {
            to.restore(in);
            return to;
        });
    }

    static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static byte[] readBytes(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }
}

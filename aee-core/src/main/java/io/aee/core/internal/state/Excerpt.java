package io.aee.core.internal.state;

import io.aee.api.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** Every {@code stride}-th item of a chain, from iteration {@code first} on. The stride is a power of two. */
public record Excerpt<T>(long first, long stride, List<T> items) {
    /** Returns an excerpt without items. */
    public static <T> Excerpt<T> empty() {
        return new Excerpt<>(0, 1, List.of());
    }

    /** Reads what {@link #write} wrote. */
    public static <T> Excerpt<T> read(Codec<T> codec, DataInput in) throws IOException {
        return new Excerpt<>(in.readLong(), in.readLong(), Wire.readList(codec::read, in));
    }

    /** Writes this excerpt. */
    public void write(Codec<T> codec, DataOutput out) throws IOException {
        out.writeLong(first);
        out.writeLong(stride);
        Wire.writeList(items, codec::write, out);
    }
}

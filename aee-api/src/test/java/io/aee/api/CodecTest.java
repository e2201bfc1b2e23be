package io.aee.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CodecTest {
    @Property(seed = "1", tries = 100)
    void arraysComeBackExactly(@ForAll double[] doubles, @ForAll int[] ints, @ForAll boolean[] bits)
            throws IOException {
        assertRoundTrip(Codec.DOUBLES, doubles);
        assertRoundTrip(Codec.INTS, ints);
        assertRoundTrip(Codec.BOOLEANS, bits);
    }

    @Test
    void soDoUnusualDoubles() throws IOException {
        assertRoundTrip(Codec.DOUBLES, new double[] {-0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE});
    }

    @Test
    void theFormatIsALengthAndBigEndianElements() throws IOException {
        assertThat(written(Codec.INTS, new int[] {258})).containsExactly(0, 0, 0, 1, 0, 0, 1, 2);
        assertThat(written(Codec.DOUBLES, new double[] {2})).containsExactly(0, 0, 0, 1, 64, 0, 0, 0, 0, 0, 0, 0);
        assertThat(written(Codec.BOOLEANS, new boolean[] {true, false})).containsExactly(0, 0, 0, 2, 1, 0);
    }

    private static <S> void assertRoundTrip(Codec<S> codec, S state) throws IOException {
        byte[] bytes = written(codec, state);
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        assertThat(codec.read(in)).isEqualTo(state);
        assertThat(in.available()).isZero();
        DataInput cutOff = new DataInputStream(new ByteArrayInputStream(bytes, 0, bytes.length - 1));
        assertThatThrownBy(() -> codec.read(cutOff)).isInstanceOf(EOFException.class);
    }

    private static <S> byte[] written(Codec<S> codec, S state) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        codec.write(state, new DataOutputStream(bytes));
        return bytes.toByteArray();
    }
}

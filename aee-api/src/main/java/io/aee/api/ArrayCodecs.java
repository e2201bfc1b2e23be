package io.aee.api;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The codecs of primitive arrays: a length, then the elements, big-endian. */
final class ArrayCodecs {
    private ArrayCodecs() {}

    static final class Doubles implements Codec<double[]> {
        @Override
        public void write(double[] state, DataOutput out) throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Double.BYTES * state.length);
            bytes.putInt(state.length).asDoubleBuffer().put(state);
            out.write(bytes.array());
        }

        @Override
        public double[] read(DataInput in) throws IOException {
            double[] state = new double[in.readInt()];
            next(in, Double.BYTES * state.length).asDoubleBuffer().get(state);
            return state;
        }
    }

    static final class Ints implements Codec<int[]> {
        @Override
        public void write(int[] state, DataOutput out) throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (1 + state.length));
            bytes.asIntBuffer().put(state.length).put(state);
            out.write(bytes.array());
        }

        @Override
        public int[] read(DataInput in) throws IOException {
            int[] state = new int[in.readInt()];
            next(in, Integer.BYTES * state.length).asIntBuffer().get(state);
            return state;
        }
    }

    static final class Booleans implements Codec<boolean[]> {
        @Override
        public void write(boolean[] state, DataOutput out) throws IOException {
            out.writeInt(state.length);
            for (boolean bit : state) {
                out.writeBoolean(bit);
            }
        }

        @Override
        public boolean[] read(DataInput in) throws IOException {
            boolean[] state = new boolean[in.readInt()];
            for (int i = 0; i < state.length; i++) {
                state[i] = in.readBoolean();
            }
            return state;
        }
    }

    private static ByteBuffer next(DataInput in, int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }
}

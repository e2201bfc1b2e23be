package io.aee.kernels.internal.walk;

import io.aee.api.Codec;
import java.util.stream.IntStream;

/** Bits, each a label with two values. */
final class BitSpace extends StateSpace<boolean[]> {
    private static final double[] NO_NUMBERS = {};

    BitSpace(int size) {
        super(new CoordinateLayout(IntStream.range(0, size).map(i -> 2).toArray(), 0, NO_NUMBERS), Codec.BOOLEANS);
    }

    @Override
    public Coordinates site(boolean[] bits) {
        int[] labels = new int[bits.length];
        for (int i = 0; i < bits.length; i++) {
            labels[i] = bits[i] ? 1 : 0;
        }
        return new Coordinates(labels, NO_NUMBERS);
    }

    @Override
    public boolean[] state(Coordinates site) {
        boolean[] bits = new boolean[site.labels.length];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = site.labels[i] == 1;
        }
        return bits;
    }

    @Override
    public int label(boolean[] bits, int label) {
        return bits[label] ? 1 : 0;
    }

    @Override
    public boolean[] withLabel(boolean[] bits, int label, int value) {
        boolean[] next = bits.clone();
        next[label] = value == 1;
        return next;
    }

    @Override
    public boolean[] shifted(boolean[] bits, int number, double step) {
        throw new IndexOutOfBoundsException("bits have no number " + number);
    }

    @Override
    public double logJacobian(boolean[] bits) {
        return 0;
    }
}

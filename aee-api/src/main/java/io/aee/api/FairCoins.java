package io.aee.api;

import java.util.random.RandomGenerator;

/** The uniform distribution on vectors of bits. */
record FairCoins(int size) implements Reference<boolean[]> {
    @Override
    public boolean[] draw(RandomGenerator random) {
        boolean[] bits = new boolean[size];
        for (int i = 0; i < size; i++) {
            bits[i] = random.nextBoolean();
        }
        return bits;
    }

    @Override
    public double logDensity(boolean[] bits) {
        return -size * Math.log(2);
    }
}

package org.otfs.transceiver.internal.stream;

import java.util.SplittableRandom;

/** Seeded bytes without end. */
public final class RandomBytes implements ByteSupply {
    private final SplittableRandom random;

    public RandomBytes(long seed) {
        random = new SplittableRandom(seed);
    }

    @Override
    public boolean awaitMoreThan(int count, long millis) {
        return true;
    }

    @Override
    public int take(byte[] into, int most) {
        for (int i = 0; i < most; i++) {
            into[i] = (byte) random.nextInt();
        }
        return most;
    }

    @Override
    public boolean isExhausted() {
        return false;
    }

    @Override
    public boolean isEndless() {
        return true;
    }
}

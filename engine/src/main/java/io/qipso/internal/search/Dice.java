package io.qipso.internal.search;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.layout.StateTransfer;

/** Random choices that are made in series, outside the lanes. */
public final class Dice {
    private static final double SQRT_3 = Math.sqrt(3);

    private long seed;
    private long rolls;

    void seed(long seed) {
        this.seed = seed;
        rolls = 0;
    }

    public double uniform() {
        return Streams.oneToTwo(Streams.splitMix(seed, rolls++)) - 1;
    }

    /** Close to a standard normal number. */
    public double normal() {
        long bits = Streams.splitMix(seed, rolls++);
        long sum = (bits & 0xFFFF) + (bits >>> 16 & 0xFFFF) + (bits >>> 32 & 0xFFFF) + (bits >>> 48);
        return (sum * 0x1p-16 - 2) * SQRT_3;
    }

    public int below(int bound) {
        return (int) (uniform() * bound);
    }

    /** An index below {@code bound} that is neither of two others, which may be the same. */
    public int except(int bound, int first, int second) {
        int low = Math.min(first, second);
        int high = Math.max(first, second);
        int index = below(bound - (low == high ? 1 : 2));
        index += index >= low ? 1 : 0;
        return index + (low != high && index >= high ? 1 : 0);
    }

    void transfer(StateTransfer state) {
        seed = state.sync("diceSeed", seed);
        rolls = state.sync("rolls", rolls);
    }
}

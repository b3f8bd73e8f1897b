package io.qipso.internal.run;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Hands out a range of units to threads. Each gets the same stretch in every sweep, which keeps its tiles in its own
 * core's cache, and then takes from the far ends of the others' stretches.
 */
final class Shares {
    static final int NONE = -1;

    /** Keeps each share on cache lines of its own. */
    private static final int SPACING = 16;

    private static final long ONE_FROM_THE_END = 1L << Integer.SIZE;

    private final int threads;
    /** A share's end is in the high half and its next unit in the low half, so that one CAS claims from either side. */
    private final AtomicLongArray shares;

    Shares(int threads) {
        this.threads = threads;
        shares = new AtomicLongArray((threads + 1) * SPACING);
    }

    /** Deals out all but the first unit, which is thread 0's without a claim. */
    void deal(int from, int to) {
        long start = from + 1L;
        for (int thread = 0; thread < threads; thread++) {
            long end = from + ((long) (to - from) * (thread + 1) + threads - 1) / threads;
            shares.set(slot(thread), end << Integer.SIZE | start);
            start = end;
        }
    }

    boolean hasOwn(int thread) {
        return hasUnits(shares.get(slot(thread)));
    }

    int unclaimed() {
        int units = 0;
        for (int thread = 0; thread < threads; thread++) {
            long share = shares.get(slot(thread));
            units += hasUnits(share) ? end(share) - (int) share : 0;
        }
        return units;
    }

    /** Returns a unit that no other thread has, or {@link #NONE}. A thread with no share takes from the others'. */
    int claim(int thread) {
        for (int step = 0; step < threads; step++) {
            int slot = slot((thread + step) % threads);
            boolean own = step == 0 && thread < threads;
            for (long seen = shares.get(slot); hasUnits(seen); seen = shares.get(slot)) {
                if (shares.compareAndSet(slot, seen, own ? seen + 1 : seen - ONE_FROM_THE_END)) {
                    return own ? (int) seen : end(seen) - 1;
                }
            }
        }
        return NONE;
    }

    void withdraw() {
        for (int thread = 0; thread < threads; thread++) {
            shares.set(slot(thread), 0);
        }
    }

    private static int slot(int thread) {
        return (thread + 1) * SPACING;
    }

    private static boolean hasUnits(long share) {
        return (int) share < end(share);
    }

    private static int end(long share) {
        return (int) (share >>> Integer.SIZE);
    }
}

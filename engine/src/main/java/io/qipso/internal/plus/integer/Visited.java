package io.qipso.internal.plus.integer;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Space;
import java.util.Arrays;

/** Which combinations of the integers have been tried: exactly on a small grid, and by a hash on a large one. */
final class Visited implements Scratch {
    private static final int LARGEST_EXACT = 1 << 22;
    private static final int HASHED_BITS = 1 << 18;

    /** The number of combinations. */
    final double size;

    private final Workbench bench;
    private final long[] bits;
    private int marked;

    Visited(Workbench bench) {
        this.bench = bench;
        size = Arrays.stream(bench.integers)
                .mapToDouble(d -> bench.space.isOpen(d) ? Space.FAR : bench.space.width(d))
                .reduce(1, (a, b) -> a * b);
        bits = new long[(isExact() ? (int) size : HASHED_BITS) / Long.SIZE + 1];
    }

    boolean isExact() {
        return size <= LARGEST_EXACT;
    }

    boolean isFull() {
        return isExact() && marked >= size;
    }

    void clear() {
        if (marked > 0) {
            Arrays.fill(bits, 0);
        }
        marked = 0;
    }

    /** Marks the point whose coordinates lie {@code stride} apart, and returns whether it is new. */
    boolean add(int at, int stride) {
        long key = 0;
        for (int d : bench.integers) {
            long value = (long) (bench.space.nearest(d, bench.buffer()[at + d * stride]) - bench.space.lower(d));
            key = isExact() ? key * (long) bench.space.width(d) + value : Streams.splitMix(key, value);
        }
        if (!isExact() && marked > HASHED_BITS / 16) {
            // A crowded filter would turn new points away.
            clear();
        }
        int bit = (int) (isExact() ? key : key >>> 46);
        boolean isNew = (bits[bit >> 6] >> bit & 1) == 0;
        bits[bit >> 6] |= 1L << bit;
        marked += isNew ? 1 : 0;
        return isNew;
    }

    /** Writes an untried combination of a small grid into a point of the batch. There must be one. */
    void writeUntried(int point) {
        int key = bench.dice.below((int) size);
        while ((bits[key >> 6] >> key & 1) != 0) {
            key = bits[key >> 6] == -1 ? (key | 63) + 1 : key + 1;
            key = key >= size ? 0 : key;
        }
        for (int i = bench.integers.length - 1; i >= 0; i--) {
            int d = bench.integers[i];
            int width = (int) bench.space.width(d);
            bench.set(point, d, bench.space.lower(d) + 0.5 + key % width);
            key /= width;
        }
    }
}

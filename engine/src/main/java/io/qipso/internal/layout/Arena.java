package io.qipso.internal.layout;

/** Hands out parts of one flat {@code double[]}, which is allocated once all have been reserved. */
public final class Arena {
    /**
     * An array's elements start 16 bytes into it, so this index starts a cache line whenever the array does:
     * under {@code -XX:ObjectAlignmentInBytes=64}, and for G1's humongous objects.
     */
    public static final int ALIGNED_START = 6;

    private static final long MAX_LENGTH = Integer.MAX_VALUE - 8;
    private static final long MEBIBYTE = 1 << 20;

    private long length = ALIGNED_START;
    private double[] buffer = {};

    public int reserve(long doubles) {
        long offset = length;
        length += (doubles + Tiles.WIDTH - 1) / Tiles.WIDTH * Tiles.WIDTH;
        // An offset that overflows is never used, since allocate() then refuses.
        return (int) offset;
    }

    public Region reserveTiles(int points, int rows) {
        return new Region(reserve((long) Tiles.count(points) * Tiles.WIDTH * rows), rows);
    }

    /** Allocates the buffer; {@code what} names its contents if they do not fit. */
    public void allocate(String what) {
        if (length > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    what + " needs " + length + " doubles, but one array holds at most " + MAX_LENGTH);
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (length * Double.BYTES > heap) {
            throw new IllegalArgumentException(heapMessage(what, heap));
        }
        try {
            buffer = new double[(int) length];
        } catch (OutOfMemoryError e) {
            throw new IllegalArgumentException(heapMessage(what, heap), e);
        }
    }

    private String heapMessage(String what, long heap) {
        return what + " needs " + (length * Double.BYTES + MEBIBYTE - 1) / MEBIBYTE
                + " MiB, which does not fit in a heap of " + heap / MEBIBYTE + " MiB; raise it with -Xmx";
    }

    /** Where the next reservation will start. */
    public int end() {
        return (int) length;
    }

    public double[] buffer() {
        return buffer;
    }
}

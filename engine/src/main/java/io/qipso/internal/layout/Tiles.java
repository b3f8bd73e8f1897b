package io.qipso.internal.layout;

/**
 * A tile holds eight points as rows: row d is coordinate d of all eight, and a SIMD lane is a point.
 * The width is the same on all hardware, so that results are too.
 */
public final class Tiles {
    public static final int WIDTH = 8;
    public static final int ALL_LANES = (1 << WIDTH) - 1;

    private Tiles() {}

    public static int count(int points) {
        return (int) ((points + (long) WIDTH - 1) / WIDTH);
    }

    /** The lanes of a tile, as bits, that hold one of the first {@code points} points. */
    public static int liveLanes(int tile, int points) {
        int live = points - tile * WIDTH;
        return live >= WIDTH ? ALL_LANES : live <= 0 ? 0 : (1 << live) - 1;
    }

    /** Adds up one row, always in the same order. */
    public static double sumLanes(double[] buffer, int row) {
        return ((buffer[row] + buffer[row + 1]) + (buffer[row + 2] + buffer[row + 3]))
                + ((buffer[row + 4] + buffer[row + 5]) + (buffer[row + 6] + buffer[row + 7]));
    }

    /** The first coordinate of a block, when {@code dimension} of them are cut into {@code blocks} even shares. */
    public static int blockStart(int block, int blocks, int dimension) {
        return (int) ((long) dimension * block / blocks);
    }

    /** The length of a vector with its padding. */
    public static int padded(int length) {
        return count(length) * WIDTH;
    }
}

package io.qipso.internal.front;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Scratch;
import java.util.Arrays;

/** Cells over the objectives, each of which keeps one member of the front: the one whose costs have the least sum. */
final class Grid implements Scratch {
    static final int NOBODY = -1;

    /** Odd, and with no pattern in its bits: the golden ratio's. */
    private static final long SCRAMBLE = 0x9E3779B97F4A7C15L;

    /** Each pass cuts outliers at twice the last one's unit. */
    private static final int PASSES = 4;

    private final int objectives;
    private final double[] origins;

    /** How many cells lie along one unit of each cost. */
    private final double[] densities;

    /** A hash table, with open addressing. */
    private final long[] keys;

    private final int[] holders;
    private final int shift;

    Grid(int objectives, int members) {
        this.objectives = objectives;
        origins = new double[objectives];
        densities = new double[objectives];
        keys = new long[4 * Integer.highestOneBit(members)];
        holders = new int[keys.length];
        shift = Long.SIZE - Integer.numberOfTrailingZeros(keys.length);
    }

    /** Makes a cell this share of each objective's extent: twice its mean distance from the ideal, with outliers cut, so that they cannot coarsen the grid. */
    void fit(Pareto front, double share) {
        for (int k = 0; k < objectives; k++) {
            origins[k] = front.ideal[k];
            double extent = Double.POSITIVE_INFINITY;
            for (int pass = 0; pass < PASSES; pass++) {
                double sum = 0;
                for (int member = 0; member < front.count; member++) {
                    double distance = front.cost(member, k) - origins[k];
                    sum += distance < 2 * extent ? distance : 2 * extent;
                }
                extent = 2 * sum / front.count;
            }
            densities[k] = extent > Double.MIN_NORMAL / share ? 1 / (extent * share) : 0;
        }
    }

    void vacate() {
        Arrays.fill(holders, NOBODY);
    }

    /** The cell of the costs that start at {@code b[at]}, {@code step} apart. If it is empty, this holds only until the next call. */
    int cellOf(double[] b, int at, int step) {
        long key = 0;
        for (int k = 0; k < objectives; k++) {
            key = (key + (long) ((b[at + k * step] - origins[k]) * densities[k])) * SCRAMBLE;
        }
        int cell = (int) (key >>> shift);
        while (holders[cell] != NOBODY && keys[cell] != key) {
            cell = (cell + 1) & (keys.length - 1);
        }
        keys[cell] = key;
        return cell;
    }

    int holder(int cell) {
        return holders[cell];
    }

    void give(int cell, int member) {
        holders[cell] = member;
    }

    /** Whether some costs have a smaller sum than those of a member, which lie a row apart. */
    boolean prefers(double[] b, int at, int step, int member) {
        double gap = 0;
        for (int k = 0; k < objectives; k++) {
            gap += (b[at + k * step] - b[member + k * Tiles.WIDTH]) * densities[k];
        }
        return gap < 0;
    }
}

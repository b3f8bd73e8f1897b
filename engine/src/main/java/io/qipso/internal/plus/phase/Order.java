package io.qipso.internal.plus.phase;

import io.qipso.internal.search.Context;

/** Sorts points by a level and then a merit, such as their ranking's. The JDK has no sort of indices that does not allocate. */
public final class Order implements Scratch {
    public final double[] levels;
    public final double[] merits;
    private final Context context;
    private final int[] spare;

    public Order(Context context, int capacity) {
        this.context = context;
        levels = new double[capacity];
        merits = new double[capacity];
        spare = new int[capacity];
    }

    public void note(int index, int score) {
        levels[index] = context.ranking.level(context.buffer(), score);
        merits[index] = context.ranking.merit(context.buffer(), score);
    }

    public boolean isBefore(int first, int second) {
        return levels[first] == levels[second] ? merits[first] < merits[second] : levels[first] < levels[second];
    }

    /** A stable merge sort of the indices {@code from} to {@code to}. */
    public void sort(int[] indices, int from, int to) {
        for (int run = 1; run < to - from; run *= 2) {
            for (int start = from; start + run < to; start += 2 * run) {
                merge(indices, start, start + run, Math.min(start + 2 * run, to));
            }
        }
    }

    /** Joins two sorted runs that meet at {@code middle}. */
    public void merge(int[] indices, int start, int middle, int end) {
        for (int i = start; i < middle; i++) {
            spare[i] = indices[i];
        }
        for (int i = start, left = start, right = middle; left < middle; i++) {
            if (right == end) {
                indices[i] = spare[left++];
                continue;
            }
            // Arithmetic, since a branch on the order would be mispredicted half of the time.
            int first = spare[left];
            int second = indices[right];
            double gap =
                    levels[second] == levels[first] ? merits[second] - merits[first] : levels[second] - levels[first];
            int fromRight = (int) (Double.doubleToLongBits(gap + 0.0) >>> 63);
            indices[i] = first + ((second - first) & -fromRight);
            right += fromRight;
            left += 1 - fromRight;
        }
    }
}

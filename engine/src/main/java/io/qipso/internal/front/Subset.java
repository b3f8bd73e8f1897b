package io.qipso.internal.front;

import io.qipso.internal.search.Blend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses points one by one, each the one that adds the most hypervolume. What is not yet dominated is kept as boxes. With
 * many objectives those grow too many, and the point that the chosen ones are farthest from dominating goes next.
 */
final class Subset {
    private static final int MOST_BOXES = 4_000;

    /** For each objective, each point's cost as a share of the front's extent. */
    private final double[][] shares;

    private final int m;
    private final int count;
    private final double[] gains;
    private final double[] gaps;
    private final double[] overlaps;
    /** Each has its lower and then its upper corner. */
    private List<double[]> boxes = new ArrayList<>();

    private Subset(double[][] shares) {
        this.shares = shares;
        m = shares.length;
        count = shares[0].length;
        gains = new double[count];
        gaps = new double[count];
        overlaps = new double[count];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        double[] whole = new double[2 * m];
        Arrays.fill(whole, m, 2 * m, 1 + Hypervolume.MARGIN);
        boxes.add(whole);
        addOverlaps(whole, 1);
    }

    /** How far a point is from the ideal, by its worst objective and then by their sum. */
    static double regret(double[][] shares, int point) {
        double largest = 0;
        double sum = 0;
        for (double[] objective : shares) {
            largest = Math.max(largest, objective[point]);
            sum += objective[point];
        }
        return largest + Blend.TIE_BREAK * sum;
    }

    static int[] choose(double[][] shares, int size) {
        if (shares[0].length <= size) {
            return IntStream.range(0, shares[0].length).toArray();
        }
        Subset subset = new Subset(shares);
        int[] chosen = new int[size];
        for (int i = 0; i < size; i++) {
            // The best of each objective belongs to any front that has room to spare.
            chosen[i] = i < subset.m && size > 2 * subset.m ? subset.bestOf(i) : subset.next();
            subset.take(chosen[i]);
        }
        return chosen;
    }

    private int bestOf(int k) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double regret = regret(shares, i);
            if (gaps[i] > 0 && regret < 1 + Hypervolume.MARGIN && shares[k][i] < least) {
                best = i;
                least = shares[k][i];
            }
        }
        return best < 0 ? next() : best;
    }

    private int next() {
        int best = largest(gains);
        return boxes.size() < MOST_BOXES && gains[best] > 0 ? best : largest(gaps);
    }

    private int largest(double[] values) {
        int best = 0;
        for (int i = 1; i < count; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    private void take(int point) {
        Arrays.fill(overlaps, 0);
        for (double[] objective : shares) {
            for (int i = 0; i < count; i++) {
                overlaps[i] = Math.max(overlaps[i], objective[point] - objective[i]);
            }
        }
        for (int i = 0; i < count; i++) {
            gaps[i] = Math.min(gaps[i], overlaps[i]);
        }
        gaps[point] = Double.NEGATIVE_INFINITY;
        gains[point] = Double.NEGATIVE_INFINITY;
        if (boxes.size() < MOST_BOXES) {
            List<double[]> rest = new ArrayList<>(boxes.size() + m);
            for (double[] box : boxes) {
                cut(box, point, rest);
            }
            boxes = rest;
        }
    }

    /** Adds the parts of a box that a point does not dominate. */
    private void cut(double[] box, int point, List<double[]> rest) {
        for (int k = 0; k < m; k++) {
            if (shares[k][point] >= box[m + k]) {
                rest.add(box);
                return;
            }
        }
        for (int k = 0; k < m; k++) {
            if (shares[k][point] > box[k]) {
                double[] part = box.clone();
                part[m + k] = shares[k][point];
                rest.add(part);
                box[k] = shares[k][point];
            }
        }
        addOverlaps(box, -1);
    }

    private void addOverlaps(double[] box, double factor) {
        Arrays.fill(overlaps, factor);
        for (int k = 0; k < m; k++) {
            double[] objective = shares[k];
            double upper = box[m + k];
            double side = upper - box[k];
            for (int i = 0; i < count; i++) {
                overlaps[i] *= Math.max(0, Math.min(side, upper - objective[i]));
            }
        }
        for (int i = 0; i < count; i++) {
            gains[i] += overlaps[i];
        }
    }
}

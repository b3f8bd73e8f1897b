package io.qipso.internal.front;

import io.qipso.internal.kernel.Streams;
import io.qipso.internal.math.Exponentials;
import java.util.Arrays;

/**
 * The volume that the points kept dominate, in the objectives' own units. It is bounded by a corner just beyond the worst
 * costs that have ever been kept, which can only move outward. It is exact up to three objectives, and estimated beyond.
 */
public final class Hypervolume {
    /** The corner lies this share of each range beyond it. */
    static final double MARGIN = 0.1;

    private static final int RAYS = 128;

    private final Pareto front;
    private final int[] order;
    /** The staircase of the first two costs, among the points swept so far. */
    private final double[] xs;

    private final double[] ys;
    private final double[] ray;
    private int steps;
    private long version = -1;
    private double volume;

    public Hypervolume(Pareto front) {
        this.front = front;
        order = new int[front.capacity];
        xs = new double[front.capacity];
        ys = new double[front.capacity];
        ray = new double[front.objectives];
    }

    public double value() {
        if (version != front.version) {
            version = front.version;
            volume = front.count == 0 ? 0 : front.objectives <= 3 ? sweep() : alongRays();
        }
        return volume;
    }

    private double corner(int k) {
        return front.worst[k] + MARGIN * (front.worst[k] - front.ideal[k]);
    }

    private double sweep() {
        int last = front.objectives - 1;
        front.sortBy(last, order);
        steps = 0;
        double area = 0;
        double sum = 0;
        for (int i = 0; i < front.count; i++) {
            double x = front.cost(order[i], 0);
            area = last == 1 ? Math.max(area, corner(0) - x) : area + addStep(x, front.cost(order[i], 1));
            sum += area
                    * ((i + 1 < front.count ? front.cost(order[i + 1], last) : corner(last))
                            - front.cost(order[i], last));
        }
        return sum;
    }

    /** Returns the area that a point adds to the staircase. */
    private double addStep(double x, double y) {
        int found = Arrays.binarySearch(xs, 0, steps, x);
        int from = found < 0 ? -found - 1 : found;
        double height = from == 0 ? corner(1) : ys[from - 1];
        if (height <= y || (found >= 0 && ys[found] <= y)) {
            return 0;
        }
        double area = 0;
        double left = x;
        int to = from;
        for (; to < steps && ys[to] >= y; to++) {
            area += (xs[to] - left) * (height - y);
            left = xs[to];
            height = ys[to];
        }
        area += ((to < steps ? xs[to] : corner(0)) - left) * (height - y);
        System.arraycopy(xs, to, xs, from + 1, steps - to);
        System.arraycopy(ys, to, ys, from + 1, steps - to);
        xs[from] = x;
        ys[from] = y;
        steps += from + 1 - to;
        return area;
    }

    /** Rays run from the corner to fixed points on the box's far faces. The share of each that is dominated, to the power of the objectives, is that of its cone. */
    private double alongRays() {
        int m = front.objectives;
        double share = 0;
        for (int r = 0; r < RAYS; r++) {
            for (int k = 0; k < m; k++) {
                ray[k] = 1
                        / ((corner(k) - front.ideal[k])
                                * (k == r % m ? 1 : 2 - Streams.oneToTwo(Streams.splitMix(r, k))));
            }
            double farthest = 0;
            for (int member = 0; member < front.count; member++) {
                double reach = 1;
                for (int k = 0; k < m && reach > farthest; k++) {
                    reach = Math.min(reach, (corner(k) - front.cost(member, k)) * ray[k]);
                }
                farthest = reach > farthest ? reach : farthest;
            }
            share += Exponentials.pow(farthest, m) / RAYS;
        }
        for (int k = 0; k < m; k++) {
            share *= corner(k) - front.ideal[k];
        }
        return share;
    }
}

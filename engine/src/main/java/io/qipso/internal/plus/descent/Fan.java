package io.qipso.internal.plus.descent;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;

/**
 * A line search in one round: step lengths side by side, with slopes taken ahead around the likeliest. If one of those is
 * nearly the best, the next round can search the next line.
 */
final class Fan implements Scratch {
    /** The lengths that get slopes, as multiples of the model's, in the order in which there is room for them. */
    private static final double[] LIKELY = {1, 0.4, 2.5, 0.12, 7, 0.65, 1.6, 0.03};
    /** A length with slopes is taken if it gains this share of the most, which is worth the round that it saves. */
    private static final double NEARLY_BEST = 0.5;
    /** The other lengths are spread evenly over this many powers of two, and this share of them is longer than the model's. */
    private static final double OCTAVES = 12;

    private static final double LONGER = 0.4;
    /** So many points are kept for those. */
    private static final int FEWEST_OTHERS = 3;

    /** The probes for each length that has slopes. */
    int probes;

    private final Workbench bench;
    private double centre;
    private int likely;

    Fan(Workbench bench) {
        this.bench = bench;
    }

    void open(double length, Slopes slopes, boolean precise) {
        centre = length;
        int room = bench.workers - Math.min(FEWEST_OTHERS, bench.workers / 8);
        // Slopes at two lengths are worth more than precise ones at one.
        probes = slopes.planAhead(precise, room / 2 - 1 >= slopes.count ? room / 2 - 1 : room - 1);
        likely = probes == 0 || probes < slopes.count ? 1 : Math.min(LIKELY.length, room / (1 + probes));
    }

    /** The batch starts with each likely length and its probes. */
    boolean hasSlopes(int point) {
        return probes > 0 && point < likely * (1 + probes);
    }

    /** Which probe a point is, or -1 if it is a length. */
    int probe(int point) {
        return hasSlopes(point) ? point % (1 + probes) - 1 : -1;
    }

    double length(int point) {
        int first = likely * (1 + probes);
        if (point < first) {
            return centre * LIKELY[point / (1 + probes)];
        }
        int others = bench.workers - first;
        double octaves = Math.min(OCTAVES, 3.0 * (others + likely));
        double share = others == 1 ? 0 : (point - first + 0.5) / others;
        return centre * Exponentials.pow(2, octaves * (share - (1 - LONGER)));
    }

    /** The point to move to, or -1 if none gains. */
    int choose(Lagrangian merit) {
        int best = -1;
        int bestWithSlopes = -1;
        double most = 0;
        double mostWithSlopes = 0;
        for (int point = 0; point < bench.workers; point++) {
            double gain = probe(point) < 0 ? -merit.rise(bench.score(point), bench.current.score()) : 0;
            if (gain > most) {
                most = gain;
                best = point;
            }
            if (gain > mostWithSlopes && hasSlopes(point)) {
                mostWithSlopes = gain;
                bestWithSlopes = point;
            }
        }
        return mostWithSlopes > NEARLY_BEST * most ? bestWithSlopes : best;
    }

    /** Moves on to lengths below all those that have failed. */
    double shorter() {
        return Math.min(
                        length(bench.workers - 1),
                        Math.min(centre, length(Math.min(bench.workers - 1, likely * (1 + probes)))))
                / Math.min(bench.workers * 2.0, 16);
    }
}

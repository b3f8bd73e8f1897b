package io.qipso.internal.plus.hopping;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import java.util.Arrays;

/** Draws jumps away from a minimum, and learns from where they land: how hard to shake, which kinds pay, and how much worse a minimum may be. */
final class Hops implements Scratch {
    static final int SHAKE = 0;

    /** The kind between moves a few variables together. */
    private static final int SWAP = 2;

    private static final int INSERT = 3;
    private static final int KINDS = 4;

    /** A shake's first size, as a share of each range. It adapts so that about two in three leave their basin. */
    private static final double FIRST_SHAKE = 0.05;

    private static final double SHAKE_GROWTH = 1.06;
    private static final double SHAKE_DECAY = 0.97;
    private static final double LARGEST_SHAKE = 0.5;
    /** Variables that belong together, as a point's coordinates do, are usually declared side by side in up to this many. */
    private static final int LARGEST_GROUP = 3;
    /** Each kind is drawn in proportion to this plus its moving rate of gains. */
    private static final double BASE_RATE = 0.03;

    private static final double MEMORY = 0.97;
    /** A worse minimum is accepted on the scale of this share of the usual loss. */
    private static final double WARMTH = 0.15;
    /** Minima whose values are this close, as a share of their size, are taken for one. */
    private static final double SAME = 1e-6;

    private final Workbench bench;
    private final double[] rates = new double[KINDS];
    private double shake;
    /** Follows the median of what a hop loses. */
    private double usualLoss;

    Hops(Workbench bench) {
        this.bench = bench;
    }

    void reset() {
        Arrays.fill(rates, 0);
        shake = FIRST_SHAKE;
        usualLoss = 0;
    }

    double usualLoss() {
        return usualLoss;
    }

    /** Moves the point whose coordinates lie {@code step} apart, and returns the kind of the hop. */
    int apply(int at, int step) {
        int kind = bench.continuous.length > 1 ? drawKind() : SHAKE;
        double[] b = bench.buffer();
        if (kind == SHAKE) {
            double size = shake * Exponentials.exp(0.3 * bench.dice.normal());
            for (int d : bench.continuous) {
                place(
                        at + d * step,
                        d,
                        b[at + d * step] + size * range(d, b[at + d * step]) * (2 * bench.dice.uniform() - 1));
            }
        } else if (kind == INSERT) {
            // Just past another's value, which changes the order of a schedule.
            int d = pick();
            double x = b[at + pick() * step];
            place(at + d * step, d, x + shake * range(d, x) * (bench.dice.uniform() - 0.5));
        } else {
            moveGroup(at, step, kind == SWAP);
        }
        return kind;
    }

    private void moveGroup(int at, int step, boolean swaps) {
        double[] b = bench.buffer();
        int[] free = bench.continuous;
        int size = 1 + bench.dice.below(Math.min(LARGEST_GROUP, free.length / 2));
        int first = bench.dice.below(free.length / size);
        int second = bench.dice.except(free.length / size, first, first);
        boolean isAnywhere = bench.dice.below(3) == 0;
        for (int i = 0; i < size; i++) {
            int d = free[first * size + i];
            int other = free[second * size + i];
            double own = b[at + d * step];
            double x = b[at + other * step];
            if (swaps) {
                place(at + other * step, other, own);
                place(at + d * step, d, x);
            } else {
                place(
                        at + d * step,
                        d,
                        isAnywhere
                                ? bench.space.across(d, bench.dice.uniform())
                                : x + 2 * shake * range(d, x) * bench.dice.normal());
            }
        }
    }

    private int pick() {
        return bench.continuous[bench.dice.below(bench.continuous.length)];
    }

    private double range(int d, double x) {
        return Math.max(bench.space.width(d), bench.space.isOpen(d) ? Math.abs(x) : 0);
    }

    private void place(int index, int d, double x) {
        bench.buffer()[index] = bench.snap(d, x);
    }

    private int drawKind() {
        double total = KINDS * BASE_RATE;
        for (double rate : rates) {
            total += rate;
        }
        double left = total * bench.dice.uniform();
        int kind = 0;
        while (kind + 1 < KINDS && (left -= BASE_RATE + rates[kind]) > 0) {
            kind++;
        }
        return kind;
    }

    /** Hears where a hop has landed, with an infinite cost if it is infeasible. Returns whether to go on from there. */
    boolean accepts(int kind, double from, double to) {
        double loss = to - from;
        boolean isSame = Math.abs(loss) <= SAME * Math.abs(from);
        rates[kind] = MEMORY * rates[kind] + (loss < 0 && !isSame ? 1 - MEMORY : 0);
        if (kind == SHAKE) {
            shake = Math.min(LARGEST_SHAKE, shake * (isSame ? SHAKE_GROWTH : SHAKE_DECAY));
        }
        if (loss > 0 && !isSame && Double.isFinite(loss)) {
            usualLoss = usualLoss == 0 ? loss : usualLoss * (loss > usualLoss ? 1.1 : 1 / 1.1);
        }
        return loss <= 0 || loss < -WARMTH * usualLoss * Exponentials.log(1 - bench.dice.uniform());
    }
}

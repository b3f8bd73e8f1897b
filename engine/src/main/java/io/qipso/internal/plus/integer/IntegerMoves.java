package io.qipso.internal.plus.integer;

import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Magnitudes;

/** Random moves among the integers: steps, pairs of steps, swaps and jumps. */
final class IntegerMoves {
    private IntegerMoves() {}

    /** Moves a point of the batch. */
    static void apply(Workbench bench, int point) {
        int first = pick(bench);
        int kind = bench.dice.below(10);
        if (kind < 3 || bench.integers.length == 1) {
            step(bench, point, first, kind == 0 ? length(bench, first) : 1);
        } else if (kind < 7) {
            step(bench, point, first, 1);
            step(bench, point, pick(bench), 1);
            if (kind == 6) {
                step(bench, point, pick(bench), 1);
            }
        } else if (kind < 9) {
            swap(bench, point, first);
        } else {
            bench.set(
                    point,
                    first,
                    bench.dice.below(2) == 0
                            ? bench.space.across(first, bench.dice.uniform())
                            : Magnitudes.at(bench.space, bench.dice, first, bench.dice.uniform()));
        }
    }

    private static int pick(Workbench bench) {
        return bench.integers[bench.dice.below(bench.integers.length)];
    }

    /** A power of two, up to the range or to the size of a point that has left its home. */
    private static double length(Workbench bench, int d) {
        double range = Math.max(bench.space.width(d), bench.space.isOpen(d) ? 4 * Math.abs(bench.coordinate(d)) : 0);
        return Math.scalb(1.0, bench.dice.below(Math.getExponent(range) + 1));
    }

    private static void step(Workbench bench, int point, int d, double length) {
        double x = bench.space.nearest(d, bench.get(point, d));
        double step = bench.dice.below(2) == 0 ? length : -length;
        double moved = bench.space.nearest(d, x + step);
        bench.set(point, d, moved != x ? moved : bench.space.nearest(d, x - step));
    }

    private static void swap(Workbench bench, int point, int first) {
        double value = bench.get(point, first);
        int second = pick(bench);
        for (int attempt = 0; attempt < 8 && bench.get(point, second) == value; attempt++) {
            second = pick(bench);
        }
        bench.set(point, first, bench.space.nearest(first, bench.get(point, second)));
        bench.set(point, second, bench.space.nearest(second, value));
    }
}

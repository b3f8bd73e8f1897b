package io.qipso.internal.plus.surrogate;

import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;

/** Watches a descent under constraints, whose merit changes with every step, so that it can go in circles. */
final class Headway implements Scratch {
    /** It looks after this many rounds for each variable. */
    private static final int WINDOW = 6;

    /** Over a window, the cost must change by this share of its whole change, and a lasting violation must halve. */
    private static final double LEAST_CHANGE = 1e-3;

    private final Workbench bench;
    private int rounds;
    private double firstCost;
    private double lastCost;
    private double lastViolation;
    private double leastViolation;

    Headway(Workbench bench) {
        this.bench = bench;
    }

    void open() {
        firstCost = bench.current.cost();
        leastViolation = bench.current.violation();
        openWindow();
    }

    private void openWindow() {
        rounds = 0;
        lastCost = bench.current.cost();
        lastViolation = leastViolation;
    }

    /** Hears of a round's end, and returns whether a whole window has brought no headway. */
    boolean isLacking() {
        leastViolation = Math.min(leastViolation, bench.current.violation());
        if (++rounds < WINDOW * bench.continuous.length) {
            return false;
        }
        double cost = bench.current.cost();
        boolean isLacking = leastViolation > 0
                ? leastViolation > lastViolation / 2
                : Math.abs(cost - lastCost) < LEAST_CHANGE * Math.abs(cost - firstCost);
        openWindow();
        return isLacking;
    }
}

package io.qipso.internal.plus.schedule;

import io.qipso.internal.plus.phase.Descent;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Findings;
import io.qipso.internal.search.HeldPoint;

/**
 * Decides whether a local solve has converged. A descent on second derivatives is taken at its word. Any other may have stalled on a
 * kink or in a narrow valley, so a second one from a little way off must agree with it.
 */
final class LocalVerdict implements Scratch {
    private static final int MOST_RETRIES = 3;

    /** A gain under this share of the value is no move. */
    private static final double UNMOVED = 1e-8;

    private final Workbench bench;

    private final Lineup lineup;

    private int retries;
    private boolean wasNudged;

    LocalVerdict(Workbench bench, Lineup lineup) {
        this.bench = bench;
        this.lineup = lineup;
    }

    void reset() {
        retries = 0;
        wasNudged = false;
    }

    boolean isFirstTry() {
        return retries == 0;
    }

    /** Hears of a turn's end. Writes the findings, or else aims the opening for another try. */
    boolean isFinal(Descent last, boolean hasConverged, double noise, double firstCost, HeldPoint bestBefore) {
        Findings findings = bench.context.findings;
        HeldPoint best = bench.context.best;
        HeldPoint end = bench.current;
        boolean holdsBest = findings.hasMultipliers()
                || (hasConverged && best.violation() == 0 && end.cost() - best.cost() <= noise);
        boolean isSure;
        if (wasNudged
                && (hasConverged || holdsBest)
                && findings.isSameAfter(bestBefore, end, Math.abs(firstCost - end.cost()))) {
            isSure = true;
        } else if (last.isSecondOrder()) {
            // Residuals have no slopes on a saddle.
            isSure = holdsBest
                    && (bench.plan.isWarm()
                            || retries > 0
                            || !(Math.abs(firstCost - end.cost()) <= UNMOVED * Math.abs(firstCost)));
        } else {
            // A loop of a black box would pay for that on every tick, and its next tick is a second look.
            isSure = holdsBest && bench.plan.isWarm() && !last.hasExactSlopes();
        }
        if (isSure || findings.isOptimal || findings.hasClash || retries == MOST_RETRIES) {
            findings.noteLocalEnd(isSure || findings.isOptimal);
            return true;
        }
        wasNudged = holdsBest || retries > 0;
        retries++;
        if (wasNudged) {
            lineup.openNearBest();
        } else {
            lineup.openAtBest();
        }
        return false;
    }
}

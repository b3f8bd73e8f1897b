package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Scratch;

/** Accepts a step that gains on either the violation or the barrier function, against every point that it remembers (Fletcher and Leyffer). */
final class Filter implements Scratch {
    /** The oldest are forgotten, which the limit on moves makes safe. */
    private static final int CAPACITY = 32;
    /** The share of the violation that a gain must amount to. */
    private static final double GAIN = 1e-5;
    /** The share of the slope that a step must deliver where the cost decides. */
    private static final double ARMIJO = 1e-6;
    /** No step may go past this many times the first violation, and under this share of it the cost decides. */
    private static final double CEILING = 10;

    private static final double NEARLY_FEASIBLE = 1e-4;
    private static final double ROUNDING = 0x1p-48;

    private final double[] violations = new double[CAPACITY];
    private final double[] merits = new double[CAPACITY];
    private int count;
    private double firstViolation;

    void open(double violation) {
        firstViolation = Math.max(1, violation);
        count = 0;
    }

    /** For a new weight of the barrier. */
    void clear() {
        count = 0;
    }

    void add(Iterate point, double weight) {
        violations[count % CAPACITY] = (1 - GAIN) * point.violation;
        merits[count++ % CAPACITY] = merit(point, weight) - GAIN * point.violation;
    }

    private static double merit(Iterate point, double weight) {
        return point.cost + weight * point.barrier;
    }

    /** {@code promise} is the slope times the step's length. An accepted step that did not rest on it is remembered. */
    boolean accepts(Iterate from, Iterate to, double weight, double promise) {
        double merit = merit(to, weight);
        boolean passes = Double.isFinite(merit) && to.violation < CEILING * firstViolation;
        for (int i = 0; i < Math.min(count, CAPACITY); i++) {
            passes &= to.violation < violations[i] || merit < merits[i];
        }
        double rise = merit - merit(from, weight) - ROUNDING * Math.abs(merit);
        if (from.violation < NEARLY_FEASIBLE * firstViolation && -promise > from.violation) {
            return passes && rise <= ARMIJO * promise;
        }
        passes &= to.violation <= (1 - GAIN) * from.violation || rise <= -GAIN * from.violation;
        if (passes) {
            add(from, weight);
        }
        return passes;
    }
}

package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Scratch;

/** The limits between which each integer may take any value. With none, the integers stay where they stand. */
final class IntegerLimits implements Scratch {
    final double[] lower;
    final double[] upper;

    IntegerLimits(int dimension) {
        lower = new double[dimension];
        upper = new double[dimension];
    }

    boolean relaxes() {
        return lower.length > 0;
    }

    boolean frees(int d) {
        return relaxes() && lower[d] < upper[d];
    }

    void take(IntegerLimits other) {
        System.arraycopy(other.lower, 0, lower, 0, lower.length);
        System.arraycopy(other.upper, 0, upper, 0, upper.length);
    }
}

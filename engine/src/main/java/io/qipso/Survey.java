package io.qipso;

import io.qipso.internal.model.Census;

/** Where the descents of a {@code QIPSO_PLUS} run ended: the evidence on which it {@linkplain StopReason#SETTLED settles}. Immutable. */
public final class Survey {
    private final int restarts;
    private final int returns;
    private final int minima;
    private final boolean isAtFloor;

    Survey(Census census) {
        restarts = census.restarts;
        returns = census.returns;
        minima = census.minima;
        isAtFloor = census.isAtFloor;
    }

    /** Returns how many descents began at starts that owed nothing to earlier ones. */
    public int restarts() {
        return restarts;
    }

    /** Returns how many of those ended at the best value, to about six digits. */
    public int returns() {
        return returns;
    }

    /** Returns at about how many different values descents converged. */
    public int minima() {
        return minima;
    }

    /** Returns whether the run saw that its value is 0 but for rounding, and that the formula passes 0 nowhere within the bounds. */
    public boolean isAtFloor() {
        return isAtFloor;
    }
}

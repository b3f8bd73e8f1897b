package io.qipso.internal.plus.phase;

import io.qipso.internal.search.HeldPoint;

/** What a phase is told as its turn starts. It gets a copy of its own. */
public final class Terms implements Scratch {
    private Scale scale = Scale.RANGES;
    private boolean isPolishing;
    private boolean isNearMinimum;
    private double rivalCost;
    private double rivalViolation;

    public void set(Scale scale, boolean isPolishing, boolean isNearMinimum, HeldPoint rival) {
        this.isNearMinimum = isNearMinimum;
        this.scale = scale;
        this.isPolishing = isPolishing;
        rivalCost = rival.cost();
        rivalViolation = rival.violation();
    }

    void take(Terms given) {
        scale = given.scale;
        isPolishing = given.isPolishing;
        isNearMinimum = given.isNearMinimum;
        rivalCost = given.rivalCost;
        rivalViolation = given.rivalViolation;
    }

    Scale scale() {
        return scale;
    }

    /** Whether the turn follows a long search, and so should have little left to do. */
    public boolean isPolishing() {
        return isPolishing;
    }

    /** Whether the start was chosen for its neighbourhood, which a descent should not leave. */
    public boolean isNearMinimum() {
        return isNearMinimum;
    }

    /** The cost of the point that the phase must hope to beat, or give up. */
    public double rivalCost() {
        return rivalCost;
    }

    public boolean isRivalFeasible() {
        return rivalViolation == 0;
    }
}

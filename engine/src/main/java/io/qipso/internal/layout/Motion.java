package io.qipso.internal.layout;

/** The terms of the velocity update, which change between iterations. */
public final class Motion {
    /** What a table holds for each coordinate: the leader's, the speed limit, and the lower and upper bounds. */
    public static final int TERMS = 4;

    public final Box box;
    /** Where the buffer holds each coordinate's speed limit. */
    public final int speedLimit;

    public double inertia;
    public double cognitive;
    public double social;
    /**
     * A tiny number that is added to each velocity and taken off again. That rounds it to a grid, so that neither
     * velocities nor positions decay into subnormals, on which arithmetic is many times slower.
     */
    public double grain;

    public Motion(Box box, int speedLimit) {
        this.box = box;
        this.speedLimit = speedLimit;
    }
}

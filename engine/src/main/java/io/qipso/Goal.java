package io.qipso;

/** Which way one of several objectives is better. */
public enum Goal {
    /** Smaller values are better. */
    MINIMIZE,
    /** Larger values are better. */
    MAXIMIZE
}

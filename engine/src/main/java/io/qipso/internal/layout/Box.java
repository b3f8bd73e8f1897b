package io.qipso.internal.layout;

/** Where the buffer holds a lower and an upper bound for each of {@code dimension} coordinates. */
public record Box(int dimension, int lower, int upper) {}

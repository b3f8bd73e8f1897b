package io.qipso.internal.run;

import java.time.Duration;

/** Checks of arguments. Each message names the parameter, the rule and the value. */
public final class Require {
    private Require() {}

    public static void that(boolean holds, String name, String rule, Object value) {
        if (!holds) {
            throw new IllegalArgumentException(name + " must be " + rule + ", got " + value);
        }
    }

    public static long atLeast(long minimum, String name, long value) {
        that(value >= minimum, name, "at least " + minimum, value);
        return value;
    }

    public static double finite(String name, double value) {
        that(Double.isFinite(value), name, "finite", value);
        return value;
    }

    public static double notNegative(String name, double value) {
        that(Double.isFinite(value) && value >= 0, name, "finite and at least 0", value);
        return value;
    }

    /** The duration in nanoseconds, capped at a century so that sums with a clock's reading do not overflow. */
    public static long positiveNanos(String name, Duration value) {
        that(!value.isNegative() && !value.isZero(), name, "positive", value);
        Duration century = Duration.ofDays(36_500);
        return (value.compareTo(century) > 0 ? century : value).toNanos();
    }

    /** Builds no message unless it fails, since the warm path calls it. */
    public static void length(String name, double[] array, int expected) {
        if (array.length != expected) {
            throw new IllegalArgumentException(name + " must have length " + expected + ", got " + array.length);
        }
    }
}

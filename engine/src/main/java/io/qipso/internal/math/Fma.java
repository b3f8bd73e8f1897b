package io.qipso.internal.math;

/** Multiply-add, fused wherever the CPU can do it. */
public final class Fma {
    public static final boolean IN_HARDWARE = !"false".equals(VmOptions.get("UseFMA"));

    private Fma() {}

    /** Without the instruction {@link Math#fma} falls back on BigDecimal, so this rounds twice instead. */
    public static double fma(double a, double b, double c) {
        return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
    }

    /** The rounding error of {@code a * b}, exactly, for operands far from overflow. */
    public static double productError(double a, double b) {
        double product = a * b;
        if (IN_HARDWARE) {
            return Math.fma(a, b, -product);
        }
        double aHigh = highHalf(a);
        double bHigh = highHalf(b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
    }

    private static double highHalf(double x) {
        double scaled = x * 0x1.0000002p27;
        return scaled - (scaled - x);
    }

    /** The rounding error of {@code a + b}, exactly. */
    public static double sumError(double a, double b) {
        double sum = a + b;
        double fromB = sum - a;
        return (a - (sum - fromB)) + (b - fromB);
    }
}

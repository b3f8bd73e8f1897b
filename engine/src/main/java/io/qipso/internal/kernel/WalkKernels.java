package io.qipso.internal.kernel;

import java.lang.invoke.MethodHandle;

/** The entries of the kernels of eight descents abreast, in which a lane is a descent. */
public abstract class WalkKernels extends AlgebraKernels {
    public static final String WALKS = "VectorWalks";

    /** What a table of terms holds for each coordinate: its range, that range's reciprocal, and its lower and upper bounds. */
    public static final int TERMS = 4;

    WalkKernels(KernelPolicy policy) {
        super(policy);
    }

    private static final Gate CHAIN = new Gate(WALKS, "chain");

    /** Adds {@code added} times a row of factors onto {@code direction}, and multiplies by the row after those. Writes each lane's product of the result and {@code next}. */
    public void chain(double[] b, int direction, int added, int factors, int next, int rows, int sums) {
        MethodHandle twin = enter(CHAIN, rows);
        try {
            if (twin == null) {
                ScalarWalks.chain(b, direction, added, factors, next, rows, sums);
                leave(CHAIN);
            } else {
                twin.invokeExact(b, direction, added, factors, next, rows, sums);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate PEAK = new Gate(WALKS, "peak");

    /** Writes each lane's largest size, passing over NaN. */
    public void peak(double[] b, int tile, int rows, int out) {
        MethodHandle twin = enter(PEAK, rows);
        try {
            if (twin == null) {
                ScalarWalks.peak(b, tile, rows, out);
                leave(PEAK);
            } else {
                twin.invokeExact(b, tile, rows, out);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate ADVANCE = new Gate(WALKS, "advance");

    /** Writes the points moved by a row of factors times the direction, in shares of the ranges and within the bounds. A move of NaN is none. */
    public void advance(
            double[] b, int out, int points, int direction, int factors, int terms, int rows, double grain) {
        MethodHandle twin = enter(ADVANCE, rows);
        try {
            if (twin == null) {
                ScalarWalks.advance(b, out, points, direction, factors, terms, rows, grain);
                leave(ADVANCE);
            } else {
                twin.invokeExact(b, out, points, direction, factors, terms, rows, grain);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate PAIR = new Gate(WALKS, "pair");

    /** Scales the trial's slopes, and drops those that push against a bound. Writes a tile of steps at {@code pair} and then one of changes of slope, a row of their
     * products at {@code sums} and then one of the changes' squares. */
    public void pair(
            double[] b,
            int trial,
            int points,
            int trialSlopes,
            int slopes,
            int pair,
            int terms,
            int rows,
            double sign,
            int sums) {
        MethodHandle twin = enter(PAIR, rows);
        try {
            if (twin == null) {
                ScalarWalks.pair(b, trial, points, trialSlopes, slopes, pair, terms, rows, sign, sums);
                leave(PAIR);
            } else {
                twin.invokeExact(b, trial, points, trialSlopes, slopes, pair, terms, rows, sign, sums);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }
}

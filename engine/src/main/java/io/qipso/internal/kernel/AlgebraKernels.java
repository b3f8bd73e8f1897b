package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Box;
import io.qipso.internal.layout.Tiles;
import java.lang.invoke.MethodHandle;

/**
 * The entries of the kernels on vectors, in which a lane is a coordinate. A vector is padded with zeros to a whole number
 * of {@code rows}, and its sums are split into {@link Tiles#WIDTH} parts on all hardware.
 */
public abstract class AlgebraKernels extends Router {
    public static final String ALGEBRA = "VectorAlgebra";

    AlgebraKernels(KernelPolicy policy) {
        super(policy);
    }

    private static final Gate DOT = new Gate(ALGEBRA, "dot");

    /** Writes one row, whose lanes add up to the dot product of two vectors. */
    public void dot(double[] b, int first, int second, int rows, int out) {
        MethodHandle twin = enter(DOT, rows);
        try {
            if (twin == null) {
                ScalarAlgebra.dot(b, first, second, rows, out);
                leave(DOT);
            } else {
                twin.invokeExact(b, first, second, rows, out);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate MIX = new Gate(ALGEBRA, "mix");

    /** Writes {@code keep * to + factor * from} over {@code to}. */
    public void mix(double[] b, int to, double keep, int from, double factor, int rows) {
        MethodHandle twin = enter(MIX, rows);
        try {
            if (twin == null) {
                ScalarAlgebra.mix(b, to, keep, from, factor, rows);
                leave(MIX);
            } else {
                twin.invokeExact(b, to, keep, from, factor, rows);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate ADD_SQUARES = new Gate(ALGEBRA, "addSquares");

    /** Adds {@code factor} times the squares of {@code from} onto {@code to}. */
    public void addSquares(double[] b, int to, int from, double factor, int rows) {
        MethodHandle twin = enter(ADD_SQUARES, rows);
        try {
            if (twin == null) {
                ScalarAlgebra.addSquares(b, to, from, factor, rows);
                leave(ADD_SQUARES);
            } else {
                twin.invokeExact(b, to, from, factor, rows);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate NORMALS = new Gate(ALGEBRA, "normals");

    /** Draws numbers of mean 0 and variance 1, each the sum of four uniform ones. */
    public void normals(double[] b, int out, int rows, long[] streams, int stream) {
        MethodHandle twin = enter(NORMALS, rows);
        try {
            if (twin == null) {
                ScalarAlgebra.normals(b, out, rows, streams, stream);
                leave(NORMALS);
            } else {
                twin.invokeExact(b, out, rows, streams, stream);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate PRODUCT = new Gate(ALGEBRA, "product");

    /** One block of a matrix product, eight rows of eight. Row r of {@code out} becomes {@code keep} times itself, plus the sum
     * over k of the number {@code b[weights + r * weightRows + k * weightStep]} times the row at {@code from + k * stride}. */
    public void product(
            double[] b,
            int out,
            double keep,
            int weights,
            int weightRows,
            int weightStep,
            int from,
            int stride,
            int count) {
        MethodHandle twin = enter(PRODUCT, WIDTH * count);
        try {
            if (twin == null) {
                ScalarAlgebra.product(b, out, keep, weights, weightRows, weightStep, from, stride, count);
                leave(PRODUCT);
            } else {
                twin.invokeExact(b, out, keep, weights, weightRows, weightStep, from, stride, count);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate BREED = new Gate(ALGEBRA, "breed");

    /** Writes a trial of differential evolution: {@code base + factor * (top - base + first - second)} in a share {@code rate} of
     * the coordinates, and {@code base} in the rest. A coordinate that leaves the box is drawn anew from {@code home}. */
    public void breed(
            double[] b,
            int out,
            int base,
            int top,
            int first,
            int second,
            double factor,
            double rate,
            Box box,
            Box home,
            long[] streams,
            int stream) {
        MethodHandle twin = enter(BREED, Tiles.count(box.dimension()));
        try {
            if (twin == null) {
                ScalarAlgebra.breed(b, out, base, top, first, second, factor, rate, box, home, streams, stream);
                leave(BREED);
            } else {
                twin.invokeExact(b, out, base, top, first, second, factor, rate, box, home, streams, stream);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate MULTIPLY = new Gate(ALGEBRA, "multiply");

    /** Multiplies a vector by another, coordinate by coordinate. */
    public void multiply(double[] b, int to, int by, int rows) {
        MethodHandle twin = enter(MULTIPLY, rows);
        try {
            if (twin == null) {
                ScalarAlgebra.multiply(b, to, by, rows);
                leave(MULTIPLY);
            } else {
                twin.invokeExact(b, to, by, rows);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }
}

package io.qipso.internal.kernel;

import java.lang.invoke.MethodHandle;

/**
 * The entries of the kernels on vectors, in which a lane is a coordinate. A vector is padded with zeros to a whole number
 * of {@code rows}, and its sums are split into {@link Tiles#WIDTH} parts on all hardware.
 */
public abstract class AlgebraKernels extends Router {
public static final String ALGEBRA = "VectorAlgebra";

AlgebraKernels(KernelPolicy policy) { super(policy); }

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
}

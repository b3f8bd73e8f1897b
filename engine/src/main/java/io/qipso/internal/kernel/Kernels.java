package io.qipso.internal.kernel;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.math.BinaryOperation;
import io.qipso.math.RowMath;
import io.qipso.math.Rows;
import io.qipso.math.UnaryOperation;
import java.lang.invoke.MethodHandle;

/**
 * The kernels of one run. An entry is a gate and a method that calls one twin or the other. The entries here are those of
 * objectives, and the searches' are inherited.
 */
public final class Kernels extends SwarmKernels implements RowMath {
    public Kernels(KernelPolicy policy) {
        super(policy);
    }

    private static final Gate[] REDUCE = Gate.family("VectorFunctions", "reduce", Reduction.values());

    /** Folds the tile at {@code x[at]} into the rows at the start of {@code out}. */
    public void reduce(Reduction reduction, double[] x, int at, int dimension, double[] table, double[] out) {
        Gate gate = REDUCE[reduction.ordinal()];
        MethodHandle twin = enter(gate, dimension);
        try {
            if (twin == null) {
                ScalarFunctions.reduce(reduction, x, at, dimension, table, out);
                leave(gate);
            } else {
                for (int lane = 0; lane < WIDTH; lane += VectorSupport.lanes()) {
                    twin.invokeExact(x, at + lane, at + dimension * WIDTH, table, out, lane);
                }
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate ROTATE = new Gate("VectorFunctions", "rotate");

    /** Multiplies each point of a tile by a square matrix, stored by rows. */
    public void rotate(double[] matrix, double[] x, int at, int dimension, double[] out, int outAt) {
        MethodHandle twin = enter(ROTATE, dimension * dimension);
        try {
            if (twin == null) {
                ScalarFunctions.rotate(matrix, x, at, dimension, out, outAt);
                leave(ROTATE);
            } else {
                twin.invokeExact(matrix, x, at, dimension, out, outAt);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate[] UNARY = Gate.family("VectorElementary", "apply", UnaryOperation.values());

    @Override
    public void apply(UnaryOperation operation, Rows a, Rows out, int count) {
        Gate gate = UNARY[operation.ordinal()];
        MethodHandle twin = enter(gate, count);
        try {
            if (twin == null) {
                ScalarRowMath.apply(operation, a, out, count);
                leave(gate);
            } else {
                for (int lane = 0; lane < WIDTH; lane += VectorSupport.lanes()) {
                    twin.invokeExact(
                            a.array(),
                            a.offset() + lane,
                            a.step(),
                            out.array(),
                            out.offset() + lane,
                            out.step(),
                            count);
                }
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate[] BINARY = Gate.family("VectorArithmetic", "apply", BinaryOperation.values());

    @Override
    public void apply(BinaryOperation operation, Rows a, Rows b, Rows out, int count) {
        Gate gate = BINARY[operation.ordinal()];
        MethodHandle twin = enter(gate, count);
        try {
            if (twin == null) {
                ScalarRowMath.apply(operation, a, b, out, count);
                leave(gate);
            } else {
                for (int lane = 0; lane < WIDTH; lane += VectorSupport.lanes()) {
                    twin.invokeExact(
                            a.array(),
                            a.offset() + lane,
                            a.step(),
                            b.array(),
                            b.offset() + lane,
                            b.step(),
                            out.array(),
                            out.offset() + lane,
                            out.step(),
                            count);
                }
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate[] MULTIPLY_ADD = Gate.family("VectorMultiplyAdd", "multiplyAdd", Spacing.values());

    @Override
    public void multiplyAdd(Rows a, Rows b, Rows c, Rows out, int count) {
        multiplyAdd(Spacing.of(a, b, c, out), a, b, c, out, count);
    }

    void multiplyAdd(Spacing spacing, Rows a, Rows b, Rows c, Rows out, int count) {
        Gate gate = MULTIPLY_ADD[spacing.ordinal()];
        MethodHandle twin = enter(gate, count);
        try {
            if (twin == null) {
                ScalarRowMath.multiplyAdd(a, b, c, out, count);
                leave(gate);
            } else {
                twin.invokeExact(a, b, c, out, count);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate SELECT = new Gate("VectorRowMath", "select");

    @Override
    public void select(Rows condition, Rows whenTrue, Rows whenFalse, Rows out, int count) {
        MethodHandle twin = enter(SELECT, count);
        try {
            if (twin == null) {
                ScalarRowMath.select(condition, whenTrue, whenFalse, out, count);
                leave(SELECT);
            } else {
                twin.invokeExact(condition, whenTrue, whenFalse, out, count);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate ACCUMULATE = new Gate("VectorRowMath", "accumulate");

    @Override
    public void accumulate(Rows terms, Rows total, int count) {
        MethodHandle twin = enter(ACCUMULATE, count);
        try {
            if (twin == null) {
                ScalarRowMath.accumulate(terms, total, count);
                leave(ACCUMULATE);
            } else {
                twin.invokeExact(terms, total, count);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    private static final Gate SPREAD = new Gate("VectorRowMath", "spread");

    @Override
    public void spread(double[] values, int from, Rows out, int count) {
        MethodHandle twin = enter(SPREAD, count);
        try {
            if (twin == null) {
                ScalarRowMath.spread(values, from, out, count);
                leave(SPREAD);
            } else {
                twin.invokeExact(values, from, out, count);
            }
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }
}

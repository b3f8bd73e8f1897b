package io.qipso.internal.vector;

import static io.qipso.internal.math.Coefficients.ANGLE_LIMIT;
import static io.qipso.internal.math.Coefficients.EXP_LIMIT;
import static io.qipso.internal.math.Coefficients.EXP_SATURATED;
import static io.qipso.internal.math.Coefficients.INVERSE_LN2;
import static io.qipso.internal.math.Coefficients.INVERSE_PI;
import static io.qipso.internal.math.Coefficients.LN2_HIGH;
import static io.qipso.internal.math.Coefficients.LN2_LOW;
import static io.qipso.internal.math.Coefficients.MANTISSA;
import static io.qipso.internal.math.Coefficients.ONE_BITS;
import static io.qipso.internal.math.Coefficients.ROUNDER;
import static io.qipso.internal.math.Coefficients.SQRT_HALF_BITS;
import static io.qipso.internal.math.Coefficients.TANH_LIMIT;
import static io.qipso.internal.vector.Lanes.LANES;
import static io.qipso.internal.vector.Lanes.load;
import static io.qipso.internal.vector.VectorPolynomials.expm1After;
import static io.qipso.internal.vector.VectorPolynomials.sinAfter;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import io.qipso.math.UnaryOperation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * The functions of one number, each over one column of vectors: {@code count} of them, from {@code x[i]} in steps of
 * {@code dx} to {@code y[o]} in steps of {@code dy}. A vector with a rare argument goes to the scalar twin.
 */
final class VectorElementary {
    /** Not final, so that C2 cannot inline the scalar twin, whose own rare branches would undo the kernel's compilation. */
    @SuppressWarnings("FieldCanBeFinal")
    private static MethodHandle scalarTwin = findScalarTwin();

    private VectorElementary() {}

    static void negate(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            load(x, i).neg().intoArray(y, o);
        }
    }

    static void abs(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            load(x, i).abs().intoArray(y, o);
        }
    }

    static void sqrt(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            load(x, i).sqrt().intoArray(y, o);
        }
    }

    static void floor(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            DoubleVector size = value.abs();
            LongVector sign = value.reinterpretAsLongs().and(Long.MIN_VALUE);
            DoubleVector nearest =
                    size.add(0x1p52).sub(0x1p52).reinterpretAsLongs().or(sign).reinterpretAsDoubles();
            DoubleVector floor = nearest.blend(nearest.sub(1), nearest.compare(GT, value));
            value.blend(floor, size.compare(LT, 0x1p52)).intoArray(y, o);
        }
    }

    static void exp(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            // Underflow is common in fits, so it stays in the lanes.
            VectorMask<Double> vanishes = value.compare(LT, -EXP_SATURATED);
            value = value.blend(0.0, vanishes);
            if (value.abs().compare(LE, EXP_LIMIT).allTrue()) {
                DoubleVector rounded = value.fma(INVERSE_LN2, ROUNDER);
                DoubleVector scale = powerOfTwo(rounded);
                expm1After(value, rounded.sub(ROUNDER))
                        .add(1)
                        .mul(scale)
                        .blend(0.0, vanishes)
                        .intoArray(y, o);
            } else {
                laneByLane(UnaryOperation.EXP, x, i, y, o);
            }
        }
    }

    static void tanh(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            LongVector sign = value.reinterpretAsLongs().and(Long.MIN_VALUE);
            DoubleVector size = value.abs();
            DoubleVector twice =
                    size.blend(TANH_LIMIT, size.compare(GT, TANH_LIMIT)).mul(2);
            DoubleVector rounded = twice.fma(INVERSE_LN2, ROUNDER);
            DoubleVector scale = powerOfTwo(rounded);
            DoubleVector grown = expm1After(twice, rounded.sub(ROUNDER)).fma(scale, scale.sub(1));
            grown.div(grown.add(2))
                    .reinterpretAsLongs()
                    .or(sign)
                    .reinterpretAsDoubles()
                    .intoArray(y, o);
        }
    }

    static void log(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            // Infinity becomes NaN here, so one comparison finds every rare argument.
            if (value.add(value.sub(value)).compare(GE, Double.MIN_NORMAL).allTrue()) {
                LongVector bits = value.reinterpretAsLongs().add(ONE_BITS - SQRT_HALF_BITS);
                DoubleVector twos = bits.lanewise(LSHR, 52)
                        .add(Double.doubleToRawLongBits(ROUNDER))
                        .reinterpretAsDoubles()
                        .sub(ROUNDER + 1023);
                DoubleVector f = bits.and(MANTISSA)
                        .add(SQRT_HALF_BITS)
                        .reinterpretAsDoubles()
                        .sub(1);
                DoubleVector s = f.div(f.add(2));
                DoubleVector z = s.mul(s);
                DoubleVector small = twos.fma(
                        f.broadcast(LN2_LOW),
                        s.mul(VectorPolynomials.logSeries(z).fma(z, f.neg())));
                twos.fma(f.broadcast(LN2_HIGH), f.add(small)).intoArray(y, o);
            } else {
                laneByLane(UnaryOperation.LOG, x, i, y, o);
            }
        }
    }

    static void sin(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            if (value.abs().compare(LE, ANGLE_LIMIT).allTrue()) {
                DoubleVector rounded = value.fma(INVERSE_PI, ROUNDER);
                sinAfter(value, rounded.sub(ROUNDER), rounded)
                        .blend(value, value.compare(EQ, 0.0))
                        .intoArray(y, o);
            } else {
                laneByLane(UnaryOperation.SIN, x, i, y, o);
            }
        }
    }

    static void cos(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            if (value.abs().compare(LE, ANGLE_LIMIT).allTrue()) {
                DoubleVector rounded = value.fma(INVERSE_PI, 0.5).add(ROUNDER);
                sinAfter(value, rounded.sub(ROUNDER).sub(0.5), rounded).intoArray(y, o);
            } else {
                laneByLane(UnaryOperation.COS, x, i, y, o);
            }
        }
    }

    static void tan(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            if (value.abs().compare(LE, ANGLE_LIMIT).allTrue()) {
                DoubleVector sine = value;
                DoubleVector cosine = value;
                // A loop, since two copies of the polynomial are more than C2 will inline.
                for (int quarterTurns = 0; quarterTurns < 2; quarterTurns++) {
                    DoubleVector rounded =
                            value.fma(INVERSE_PI, 0.5 * quarterTurns).add(ROUNDER);
                    sine = cosine;
                    cosine = sinAfter(value, rounded.sub(ROUNDER).sub(0.5 * quarterTurns), rounded);
                }
                sine.div(cosine).blend(value, value.compare(EQ, 0.0)).intoArray(y, o);
            } else {
                laneByLane(UnaryOperation.TAN, x, i, y, o);
            }
        }
    }

    private static DoubleVector powerOfTwo(DoubleVector rounded) {
        return rounded.reinterpretAsLongs().lanewise(LSHL, 52).add(ONE_BITS).reinterpretAsDoubles();
    }

    private static void laneByLane(UnaryOperation operation, double[] x, int i, double[] y, int o) {
        try {
            scalarTwin.invokeExact(operation, x, i, y, o);
        } catch (Throwable thrown) {
            throw new IllegalStateException(thrown);
        }
    }

    private static MethodHandle findScalarTwin() {
        try {
            return MethodHandles.lookup()
                    .findStatic(
                            VectorElementary.class,
                            "applyToLanes",
                            MethodType.methodType(
                                    void.class,
                                    UnaryOperation.class,
                                    double[].class,
                                    int.class,
                                    double[].class,
                                    int.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the scalar twin is missing", e);
        }
    }

    static void applyToLanes(UnaryOperation operation, double[] x, int i, double[] y, int o) {
        for (int lane = 0; lane < LANES; lane++) {
            y[o + lane] = operation.apply(x[i + lane]);
        }
    }
}

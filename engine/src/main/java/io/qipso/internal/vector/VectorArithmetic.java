package io.qipso.internal.vector;

import static io.qipso.internal.math.Coefficients.EXP_0;
import static io.qipso.internal.math.Coefficients.EXP_1;
import static io.qipso.internal.math.Coefficients.EXP_10;
import static io.qipso.internal.math.Coefficients.EXP_2;
import static io.qipso.internal.math.Coefficients.EXP_3;
import static io.qipso.internal.math.Coefficients.EXP_4;
import static io.qipso.internal.math.Coefficients.EXP_5;
import static io.qipso.internal.math.Coefficients.EXP_6;
import static io.qipso.internal.math.Coefficients.EXP_7;
import static io.qipso.internal.math.Coefficients.EXP_8;
import static io.qipso.internal.math.Coefficients.EXP_9;
import static io.qipso.internal.math.Coefficients.EXP_LIMIT;
import static io.qipso.internal.math.Coefficients.INVERSE_LN2;
import static io.qipso.internal.math.Coefficients.LN2_HIGH;
import static io.qipso.internal.math.Coefficients.LN2_LOW;
import static io.qipso.internal.math.Coefficients.LOG_0;
import static io.qipso.internal.math.Coefficients.LOG_1;
import static io.qipso.internal.math.Coefficients.LOG_2;
import static io.qipso.internal.math.Coefficients.LOG_3;
import static io.qipso.internal.math.Coefficients.LOG_4;
import static io.qipso.internal.math.Coefficients.LOG_5;
import static io.qipso.internal.math.Coefficients.LOG_6;
import static io.qipso.internal.math.Coefficients.LOG_7;
import static io.qipso.internal.math.Coefficients.LONGEST_SIDES;
import static io.qipso.internal.math.Coefficients.ONE_BITS;
import static io.qipso.internal.math.Coefficients.ROUNDER;
import static io.qipso.internal.math.Coefficients.SHORTEST_SIDES;
import static io.qipso.internal.vector.Lanes.DOUBLES;
import static io.qipso.internal.vector.Lanes.load;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;

import io.qipso.math.BinaryOperation;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The functions of two numbers, each over one column of vectors. Every operation needs a loop of its own, since C2
 * compiles it to an instruction only where it is a constant.
 */
final class VectorArithmetic {

    private static final double[] LOG_TAIL = {LOG_7, LOG_6, LOG_5, LOG_4, LOG_3, LOG_2, LOG_1};
    private static final double[] EXP_SERIES = {
        EXP_10, EXP_9, EXP_8, EXP_7, EXP_6, EXP_5, EXP_4, EXP_3, EXP_2, EXP_1, EXP_0
    };

    private VectorArithmetic() {}

    static void add(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            load(a, i).add(load(b, j)).intoArray(y, o);
        }
    }

    static void subtract(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            load(a, i).sub(load(b, j)).intoArray(y, o);
        }
    }

    static void multiply(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            load(a, i).mul(load(b, j)).intoArray(y, o);
        }
    }

    static void divide(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            load(a, i).div(load(b, j)).intoArray(y, o);
        }
    }

    static void min(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            load(a, i).min(load(b, j)).intoArray(y, o);
        }
    }

    static void max(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            load(a, i).max(load(b, j)).intoArray(y, o);
        }
    }

    static void less(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            DoubleVector.zero(DOUBLES)
                    .blend(1.0, load(a, i).compare(LT, load(b, j)))
                    .intoArray(y, o);
        }
    }

    static void lessOrEqual(
            double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            DoubleVector.zero(DOUBLES)
                    .blend(1.0, load(a, i).compare(LE, load(b, j)))
                    .intoArray(y, o);
        }
    }

    static void equal(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            DoubleVector.zero(DOUBLES)
                    .blend(1.0, load(a, i).compare(EQ, load(b, j)))
                    .intoArray(y, o);
        }
    }

    static void atan2(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            DoubleVector rise = load(a, i);
            DoubleVector run = load(b, j);
            DoubleVector size = rise.abs().add(run.abs());
            if (size.compare(GE, SHORTEST_SIDES)
                    .and(size.compare(LE, LONGEST_SIDES))
                    .allTrue()) {
                DoubleVector angle = VectorPolynomials.angle(rise.abs(), run.abs());
                angle.blend(angle.neg().add(Math.PI), run.compare(LT, 0.0))
                        .reinterpretAsLongs()
                        .or(rise.reinterpretAsLongs().and(Long.MIN_VALUE))
                        .reinterpretAsDoubles()
                        .intoArray(y, o);
            } else {
                RareLanes.apply(BinaryOperation.ATAN2, a, i, b, j, y, o);
            }
        }
    }

    static void mod(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            DoubleVector value = load(a, i);
            DoubleVector divisor = load(b, j);
            DoubleVector quotient = value.div(divisor);
            // An infinite divisor becomes NaN here.
            if (quotient.abs().add(divisor.sub(divisor)).compare(LT, 0x1p50).allTrue()) {
                // Less the nearest multiple, the rest is exact.
                DoubleVector rest = quotient.add(ROUNDER).sub(ROUNDER).neg().fma(divisor, value);
                DoubleVector along = rest.blend(rest.neg(), divisor.compare(LT, 0.0));
                rest.add(rest.broadcast(0.0).blend(divisor, along.compare(LT, 0.0)))
                        .intoArray(y, o);
            } else {
                RareLanes.apply(BinaryOperation.MOD, a, i, b, j, y, o);
            }
        }
    }

    /** It follows {@code Exponentials.pow} step by step. C2 would inline no helper late in it, so only its start has any. */
    static void power(double[] a, int i, int da, double[] b, int j, int db, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += da, j += db, o += dy) {
            DoubleVector x = load(a, i);
            DoubleVector e = load(b, j);
            DoubleVector size = x.abs();
            LongVector bits = VectorPolynomials.split(size);
            DoubleVector twos = VectorPolynomials.twos(bits);
            DoubleVector f = VectorPolynomials.fraction(bits);
            DoubleVector divisor = f.add(2);
            DoubleVector s = f.div(divisor);
            DoubleVector product = s.mul(divisor);
            DoubleVector sTail = f.sub(product)
                    .sub(s.fma(divisor, product.neg()))
                    .sub(s.mul(f.sub(divisor.sub(2))))
                    .div(divisor);
            DoubleVector z = s.mul(s);
            DoubleVector cube = z.mul(s);
            DoubleVector cubeTail = z.fma(s, cube.neg()).add(s.mul(s.fma(s, z.neg())));
            DoubleVector third = cube.mul(LOG_0);
            DoubleVector logTail = z.broadcast(LOG_TAIL[0]);
            for (int k = 1; k < LOG_TAIL.length; k++) {
                logTail = logTail.fma(z, z.broadcast(LOG_TAIL[k]));
            }
            DoubleVector rest = cube.fma(z.broadcast(LOG_0), third.neg())
                    .add(cubeTail.mul(LOG_0))
                    .add(cube.mul(z.mul(logTail).add(0x1p-53 / 3)));
            DoubleVector whole = twos.mul(LN2_HIGH);
            DoubleVector twice = s.add(s);
            DoubleVector leading = whole.add(twice);
            DoubleVector next = leading.add(third);
            DoubleVector tail = whole.sub(leading)
                    .add(twice)
                    .add(leading.sub(next).add(third))
                    .add(sTail.add(sTail).mul(z.add(1).add(z.mul(z))).add(rest).add(twos.mul(LN2_LOW)));
            DoubleVector high = next.add(tail);
            DoubleVector exponent = e.mul(high);
            DoubleVector low =
                    e.fma(high, exponent.neg()).add(e.mul(next.sub(high).add(tail)));
            DoubleVector rounded = exponent.fma(INVERSE_LN2, ROUNDER);
            DoubleVector doublings = rounded.sub(ROUNDER);
            DoubleVector r = doublings
                    .fma(z.broadcast(-LN2_LOW), doublings.fma(z.broadcast(-LN2_HIGH), exponent))
                    .add(low);
            DoubleVector series = z.broadcast(EXP_SERIES[0]);
            for (int k = 1; k < EXP_SERIES.length; k++) {
                series = series.fma(r, z.broadcast(EXP_SERIES[k]));
            }
            DoubleVector power = series.mul(r)
                    .fma(r, r)
                    .add(1)
                    .mul(rounded.reinterpretAsLongs()
                            .lanewise(LSHL, 52)
                            .add(ONE_BITS)
                            .reinterpretAsDoubles());
            DoubleVector nearest = e.add(ROUNDER);
            DoubleVector ofNegative = power.reinterpretAsLongs()
                    .or(nearest.reinterpretAsLongs().lanewise(LSHL, 63))
                    .reinterpretAsDoubles()
                    .blend(Double.NaN, nearest.sub(ROUNDER).compare(NE, e));
            // An infinite base becomes NaN here, and an exponent too large to show its parity passes the limit.
            DoubleVector reach = exponent.abs().add(e.abs().mul(0x1p-41)).add(size.sub(size));
            if (reach.compare(LE, EXP_LIMIT)
                    .and(size.compare(GE, Double.MIN_NORMAL))
                    .allTrue()) {
                power.blend(ofNegative, x.compare(LT, 0.0)).intoArray(y, o);
            } else {
                RareLanes.apply(BinaryOperation.POWER, a, i, b, j, y, o);
            }
        }
    }
}

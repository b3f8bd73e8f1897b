package io.qipso.internal.vector;

import static io.qipso.internal.math.Coefficients.ANGLE_LIMIT;
import static io.qipso.internal.math.Coefficients.ERF_LIMIT;
import static io.qipso.internal.math.Coefficients.EXP_LIMIT;
import static io.qipso.internal.math.Coefficients.EXP_SATURATED;
import static io.qipso.internal.math.Coefficients.INVERSE_LN10;
import static io.qipso.internal.math.Coefficients.INVERSE_LN10_LOW;
import static io.qipso.internal.math.Coefficients.INVERSE_LN2;
import static io.qipso.internal.math.Coefficients.INVERSE_LN2_LOW;
import static io.qipso.internal.math.Coefficients.INVERSE_PI;
import static io.qipso.internal.math.Coefficients.LN2_HIGH;
import static io.qipso.internal.math.Coefficients.LN2_LOW;
import static io.qipso.internal.math.Coefficients.LOG10_OF_2;
import static io.qipso.internal.math.Coefficients.LOG10_OF_2_LOW;
import static io.qipso.internal.math.Coefficients.ROUNDER;
import static io.qipso.internal.math.Coefficients.TANH_LIMIT;
import static io.qipso.internal.vector.Lanes.load;
import static io.qipso.internal.vector.VectorPolynomials.expm1;
import static io.qipso.internal.vector.VectorPolynomials.expm1After;
import static io.qipso.internal.vector.VectorPolynomials.powerOfTwo;
import static io.qipso.internal.vector.VectorPolynomials.sinAfter;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import io.qipso.internal.math.Series;
import io.qipso.math.UnaryOperation;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * The functions of one number, each over one column of vectors: {@code count} of them, from {@code x[i]} in steps of
 * {@code dx} to {@code y[o]} in steps of {@code dy}. A vector with a rare argument goes to the scalar twin.
 */
final class VectorElementary {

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
                RareLanes.apply(UnaryOperation.EXP, x, i, y, o);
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
            DoubleVector grown = expm1(twice);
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
                LongVector bits = VectorPolynomials.split(value);
                DoubleVector twos = VectorPolynomials.twos(bits);
                DoubleVector f = VectorPolynomials.fraction(bits);
                DoubleVector s = f.div(f.add(2));
                DoubleVector z = s.mul(s);
                DoubleVector small = twos.fma(
                        f.broadcast(LN2_LOW),
                        s.mul(VectorPolynomials.logSeries(z).fma(z, f.neg())));
                twos.fma(f.broadcast(LN2_HIGH), f.add(small)).intoArray(y, o);
            } else {
                RareLanes.apply(UnaryOperation.LOG, x, i, y, o);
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
                RareLanes.apply(UnaryOperation.SIN, x, i, y, o);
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
                RareLanes.apply(UnaryOperation.COS, x, i, y, o);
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
                RareLanes.apply(UnaryOperation.TAN, x, i, y, o);
            }
        }
    }

    static void ceil(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            LongVector sign = value.reinterpretAsLongs().and(Long.MIN_VALUE);
            DoubleVector size = value.abs();
            DoubleVector nearest =
                    size.add(0x1p52).sub(0x1p52).reinterpretAsLongs().or(sign).reinterpretAsDoubles();
            DoubleVector ceiling = nearest.blend(nearest.add(1), nearest.compare(LT, value))
                    .reinterpretAsLongs()
                    .or(sign)
                    .reinterpretAsDoubles();
            value.blend(ceiling, size.compare(LT, 0x1p52)).intoArray(y, o);
        }
    }

    static void round(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            LongVector sign = value.reinterpretAsLongs().and(Long.MIN_VALUE);
            DoubleVector size = value.abs();
            DoubleVector even = size.add(0x1p52).sub(0x1p52);
            DoubleVector nearest = even.blend(even.add(1), size.sub(even).compare(EQ, 0.5))
                    .reinterpretAsLongs()
                    .or(sign)
                    .reinterpretAsDoubles();
            value.blend(nearest, size.compare(LT, 0x1p52)).intoArray(y, o);
        }
    }

    static void sign(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            value.blend(1.0, value.compare(GT, 0.0))
                    .blend(-1.0, value.compare(LT, 0.0))
                    .intoArray(y, o);
        }
    }

    static void sinh(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            LongVector sign = value.reinterpretAsLongs().and(Long.MIN_VALUE);
            DoubleVector size = value.abs();
            if (size.compare(LE, EXP_LIMIT).allTrue()) {
                DoubleVector grown = expm1(size);
                grown.add(grown.div(grown.add(1)))
                        .mul(0.5)
                        .reinterpretAsLongs()
                        .or(sign)
                        .reinterpretAsDoubles()
                        .intoArray(y, o);
            } else {
                RareLanes.apply(UnaryOperation.SINH, x, i, y, o);
            }
        }
    }

    static void cosh(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            DoubleVector size = value.abs();
            if (size.compare(LE, EXP_LIMIT).allTrue()) {
                DoubleVector grown = expm1(size).add(1);
                grown.add(grown.broadcast(1.0).div(grown)).mul(0.5).intoArray(y, o);
            } else {
                RareLanes.apply(UnaryOperation.COSH, x, i, y, o);
            }
        }
    }

    static void erf(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            LongVector sign = value.reinterpretAsLongs().and(Long.MIN_VALUE);
            DoubleVector size = value.abs();
            size = size.blend(ERF_LIMIT, size.compare(GT, ERF_LIMIT));
            DoubleVector exponent = VectorPolynomials.series(Series.ERF, size).mul(size.neg());
            expm1(exponent)
                    .abs()
                    .reinterpretAsLongs()
                    .or(sign)
                    .reinterpretAsDoubles()
                    .intoArray(y, o);
        }
    }

    static void log2(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            if (value.add(value.sub(value)).compare(GE, Double.MIN_NORMAL).allTrue()) {
                scaledLog(value, INVERSE_LN2, INVERSE_LN2_LOW, 1, 0).intoArray(y, o);
            } else {
                RareLanes.apply(UnaryOperation.LOG2, x, i, y, o);
            }
        }
    }

    static void log10(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            if (value.add(value.sub(value)).compare(GE, Double.MIN_NORMAL).allTrue()) {
                scaledLog(value, INVERSE_LN10, INVERSE_LN10_LOW, LOG10_OF_2, LOG10_OF_2_LOW)
                        .intoArray(y, o);
            } else {
                RareLanes.apply(UnaryOperation.LOG10, x, i, y, o);
            }
        }
    }

    static void atan(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            LongVector sign = value.reinterpretAsLongs().and(Long.MIN_VALUE);
            VectorPolynomials.angle(value.abs(), value.broadcast(1.0))
                    .reinterpretAsLongs()
                    .or(sign)
                    .reinterpretAsDoubles()
                    .intoArray(y, o);
        }
    }

    static void asin(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            LongVector sign = value.reinterpretAsLongs().and(Long.MIN_VALUE);
            DoubleVector side = value.neg().add(1).mul(value.add(1)).sqrt();
            VectorPolynomials.angle(value.abs(), side)
                    .reinterpretAsLongs()
                    .or(sign)
                    .reinterpretAsDoubles()
                    .intoArray(y, o);
        }
    }

    static void acos(double[] x, int i, int dx, double[] y, int o, int dy, int count) {
        for (int row = 0; row < count; row++, i += dx, o += dy) {
            DoubleVector value = load(x, i);
            DoubleVector side = value.neg().add(1).mul(value.add(1)).sqrt();
            DoubleVector angle = VectorPolynomials.angle(side, value.abs());
            angle.blend(angle.neg().add(Math.PI), value.compare(LT, 0.0)).intoArray(y, o);
        }
    }

    private static DoubleVector scaledLog(DoubleVector x, double ofE, double ofELow, double ofTwo, double ofTwoLow) {
        LongVector bits = VectorPolynomials.split(x);
        DoubleVector twos = VectorPolynomials.twos(bits);
        DoubleVector f = VectorPolynomials.fraction(bits);
        DoubleVector s = f.div(f.add(2));
        DoubleVector z = s.mul(s);
        DoubleVector small = s.mul(VectorPolynomials.logSeries(z).fma(z, f.neg()));
        DoubleVector factor = f.broadcast(ofE);
        return twos.fma(
                f.broadcast(ofTwo), f.fma(factor, small.fma(factor, f.fma(f.broadcast(ofELow), twos.mul(ofTwoLow)))));
    }
}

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
import static io.qipso.internal.math.Coefficients.MANTISSA;
import static io.qipso.internal.math.Coefficients.ONE_BITS;
import static io.qipso.internal.math.Coefficients.PI_HIGH;
import static io.qipso.internal.math.Coefficients.PI_LOW;
import static io.qipso.internal.math.Coefficients.PI_MIDDLE;
import static io.qipso.internal.math.Coefficients.QUARTER_PI_LOW;
import static io.qipso.internal.math.Coefficients.ROUNDER;
import static io.qipso.internal.math.Coefficients.SIN_0;
import static io.qipso.internal.math.Coefficients.SIN_1;
import static io.qipso.internal.math.Coefficients.SIN_2;
import static io.qipso.internal.math.Coefficients.SIN_3;
import static io.qipso.internal.math.Coefficients.SIN_4;
import static io.qipso.internal.math.Coefficients.SIN_5;
import static io.qipso.internal.math.Coefficients.SIN_6;
import static io.qipso.internal.math.Coefficients.SIN_7;
import static io.qipso.internal.math.Coefficients.SIN_PI_0;
import static io.qipso.internal.math.Coefficients.SIN_PI_1;
import static io.qipso.internal.math.Coefficients.SIN_PI_2;
import static io.qipso.internal.math.Coefficients.SIN_PI_3;
import static io.qipso.internal.math.Coefficients.SIN_PI_4;
import static io.qipso.internal.math.Coefficients.SIN_PI_5;
import static io.qipso.internal.math.Coefficients.SIN_PI_6;
import static io.qipso.internal.math.Coefficients.SIN_PI_7;
import static io.qipso.internal.math.Coefficients.SQRT_HALF_BITS;
import static io.qipso.internal.math.Coefficients.TAN_PI_8;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.qipso.internal.math.Series;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** The vector twins of the pieces of the scalar elementary functions. */
final class VectorPolynomials {
    private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

    private VectorPolynomials() {}

    static DoubleVector unsignedSinPi(DoubleVector x) {
        DoubleVector r = x.sub(x.add(ROUNDER).sub(ROUNDER));
        DoubleVector z = r.mul(r);
        return z.fma(z.broadcast(SIN_PI_7), z.broadcast(SIN_PI_6))
                .fma(z, z.broadcast(SIN_PI_5))
                .fma(z, z.broadcast(SIN_PI_4))
                .fma(z, z.broadcast(SIN_PI_3))
                .fma(z, z.broadcast(SIN_PI_2))
                .fma(z, z.broadcast(SIN_PI_1))
                .fma(z, z.broadcast(SIN_PI_0))
                .mul(r);
    }

    /** The sine of x less so many half turns, negated where the whole number held in {@code rounded} is odd. */
    static DoubleVector sinAfter(DoubleVector x, DoubleVector halfTurns, DoubleVector rounded) {
        DoubleVector r = halfTurns.fma(
                x.broadcast(-PI_LOW), halfTurns.fma(x.broadcast(-PI_MIDDLE), halfTurns.fma(x.broadcast(-PI_HIGH), x)));
        DoubleVector z = r.mul(r);
        DoubleVector p = z.fma(z.broadcast(SIN_7), z.broadcast(SIN_6))
                .fma(z, z.broadcast(SIN_5))
                .fma(z, z.broadcast(SIN_4))
                .fma(z, z.broadcast(SIN_3))
                .fma(z, z.broadcast(SIN_2))
                .fma(z, z.broadcast(SIN_1))
                .fma(z, z.broadcast(SIN_0));
        return p.mul(z)
                .fma(r, r)
                .reinterpretAsLongs()
                .lanewise(XOR, rounded.reinterpretAsLongs().lanewise(LSHL, 63))
                .reinterpretAsDoubles();
    }

    /** Returns exp(x - twos ln 2) - 1. */
    static DoubleVector expm1After(DoubleVector x, DoubleVector twos) {
        DoubleVector r = twos.fma(x.broadcast(-LN2_LOW), twos.fma(x.broadcast(-LN2_HIGH), x));
        DoubleVector p = r.fma(r.broadcast(EXP_10), r.broadcast(EXP_9))
                .fma(r, r.broadcast(EXP_8))
                .fma(r, r.broadcast(EXP_7))
                .fma(r, r.broadcast(EXP_6))
                .fma(r, r.broadcast(EXP_5))
                .fma(r, r.broadcast(EXP_4))
                .fma(r, r.broadcast(EXP_3))
                .fma(r, r.broadcast(EXP_2))
                .fma(r, r.broadcast(EXP_1))
                .fma(r, r.broadcast(EXP_0));
        return p.mul(r).fma(r, r);
    }

    /** Returns exp(x) - 1, for an x that is known not to overflow. */
    static DoubleVector expm1(DoubleVector x) {
        DoubleVector rounded = x.fma(INVERSE_LN2, ROUNDER);
        DoubleVector scale = powerOfTwo(rounded);
        return expm1After(x, rounded.sub(ROUNDER)).fma(scale, scale.sub(1));
    }

    static DoubleVector powerOfTwo(DoubleVector rounded) {
        return rounded.reinterpretAsLongs().lanewise(LSHL, 52).add(ONE_BITS).reinterpretAsDoubles();
    }

    /** The bits of a positive, normal x = 2^twos (1 + fraction), moved so that 1 + fraction lies within a root of 2 of 1. */
    static LongVector split(DoubleVector x) {
        return x.reinterpretAsLongs().add(ONE_BITS - SQRT_HALF_BITS);
    }

    static DoubleVector twos(LongVector split) {
        return split.lanewise(LSHR, 52).add(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER + 1023);
    }

    static DoubleVector fraction(LongVector split) {
        return split.and(MANTISSA).add(SQRT_HALF_BITS).reinterpretAsDoubles().sub(1);
    }

    static DoubleVector logSeries(DoubleVector z) {
        return z.fma(z.broadcast(LOG_7), z.broadcast(LOG_6))
                .fma(z, z.broadcast(LOG_5))
                .fma(z, z.broadcast(LOG_4))
                .fma(z, z.broadcast(LOG_3))
                .fma(z, z.broadcast(LOG_2))
                .fma(z, z.broadcast(LOG_1))
                .fma(z, z.broadcast(LOG_0));
    }

    static DoubleVector series(Series series, DoubleVector x) {
        double[] coefficients = series.coefficients;
        DoubleVector sum = x.broadcast(coefficients[0]);
        for (int i = 1; i < coefficients.length; i++) {
            sum = sum.fma(x, x.broadcast(coefficients[i]));
        }
        return sum;
    }

    /** The angle of a point in the first quadrant. */
    static DoubleVector angle(DoubleVector y, DoubleVector x) {
        VectorMask<Double> isSteep = x.compare(LT, y.mul(TAN_PI_8));
        VectorMask<Double> isFlat = y.compare(LT, x.mul(TAN_PI_8));
        DoubleVector t = y.sub(x)
                .blend(y, isFlat)
                .blend(x.neg(), isSteep)
                .div(y.add(x).blend(x, isFlat).blend(y, isSteep));
        DoubleVector eighths = x.broadcast(1.0).blend(0.0, isFlat).blend(2.0, isSteep);
        DoubleVector z = t.mul(t);
        DoubleVector rest = series(Series.ATAN, z).mul(z).fma(t, eighths.mul(QUARTER_PI_LOW));
        return eighths.fma(x.broadcast(Math.PI / 4), t.add(rest));
    }
}

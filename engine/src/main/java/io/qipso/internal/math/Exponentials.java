package io.qipso.internal.math;

import static io.qipso.internal.math.Coefficients.ERF_LIMIT;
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
import static io.qipso.internal.math.Coefficients.EXP_SATURATED;
import static io.qipso.internal.math.Coefficients.INVERSE_LN10;
import static io.qipso.internal.math.Coefficients.INVERSE_LN10_LOW;
import static io.qipso.internal.math.Coefficients.INVERSE_LN2;
import static io.qipso.internal.math.Coefficients.INVERSE_LN2_LOW;
import static io.qipso.internal.math.Coefficients.LN2_HIGH;
import static io.qipso.internal.math.Coefficients.LN2_LOW;
import static io.qipso.internal.math.Coefficients.LOG10_OF_2;
import static io.qipso.internal.math.Coefficients.LOG10_OF_2_LOW;
import static io.qipso.internal.math.Coefficients.LOG_0;
import static io.qipso.internal.math.Coefficients.LOG_1;
import static io.qipso.internal.math.Coefficients.LOG_2;
import static io.qipso.internal.math.Coefficients.LOG_3;
import static io.qipso.internal.math.Coefficients.LOG_4;
import static io.qipso.internal.math.Coefficients.LOG_5;
import static io.qipso.internal.math.Coefficients.LOG_6;
import static io.qipso.internal.math.Coefficients.LOG_7;
import static io.qipso.internal.math.Coefficients.MANTISSA;
import static io.qipso.internal.math.Coefficients.ROUNDER;
import static io.qipso.internal.math.Coefficients.SQRT_HALF_BITS;
import static io.qipso.internal.math.Coefficients.TANH_LIMIT;
import static io.qipso.internal.math.Fma.fma;

/** Exponentials, logarithms and powers over all doubles, with the special cases of {@link Math}. */
public final class Exponentials {

    private Exponentials() {}

    public static double exp(double x) {
        return expOfSum(x, 0);
    }

    private static double expOfSum(double x, double tail) {
        if (!(Math.abs(x) < EXP_SATURATED)) {
            return x < 0 ? 0 : x * Double.POSITIVE_INFINITY;
        }
        double twos = fma(x, INVERSE_LN2, ROUNDER) - ROUNDER;
        double scaled = expm1NearZero(subtractTwos(x, twos) + tail) + 1;
        // Two steps, since the power of two alone may not be a normal double.
        int half = (int) twos / 2;
        return scaled * powerOfTwo(half) * powerOfTwo((int) twos - half);
    }

    /** Returns exp(x) - 1 without cancellation, for |x| up to {@link Coefficients#EXP_LIMIT}. */
    public static double expm1(double x) {
        double twos = fma(x, INVERSE_LN2, ROUNDER) - ROUNDER;
        double scale = powerOfTwo((int) twos);
        return fma(expm1NearZero(subtractTwos(x, twos)), scale, scale - 1);
    }

    public static double tanh(double x) {
        double size = Math.abs(x) > TANH_LIMIT ? TANH_LIMIT : Math.abs(x);
        double grown = expm1(size + size);
        return Math.copySign(grown / (grown + 2), x);
    }

    public static double log(double x) {
        if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
            return x == 0 ? Double.NEGATIVE_INFINITY : x > 0 ? x : Double.NaN;
        }
        double twos = exponent(x);
        double f = mantissa(x) - 1;
        double s = f / (f + 2);
        double z = s * s;
        // 2 s = f - s f, which keeps the division's rounding error out of the leading term.
        double small = fma(twos, LN2_LOW, s * fma(fma(logTail(z), z, LOG_0), z, -f));
        return fma(twos, LN2_HIGH, f + small);
    }

    public static double pow(double x, double y) {
        if (y == 0) {
            return 1;
        }
        boolean whole = y == Math.rint(y);
        if (Double.isNaN(x) || Double.isNaN(y) || (x < 0 && !whole && x > Double.NEGATIVE_INFINITY)) {
            return Double.NaN;
        }
        double size = powOfPositive(Math.abs(x), y);
        boolean odd = whole && y / 2 != Math.rint(y / 2);
        return odd ? Math.copySign(size, x) : size;
    }

    private static double powOfPositive(double x, double y) {
        double estimate = y * log(x);
        if (x == 1 || !(Math.abs(estimate) < EXP_SATURATED)) {
            return exp(estimate);
        }
        // The exponent magnifies the logarithm's error, so that is carried in two doubles.
        double twos = exponent(x);
        double f = mantissa(x) - 1;
        double divisor = f + 2;
        double s = f / divisor;
        double sTail = (f - s * divisor - Fma.productError(s, divisor) - s * (f - (divisor - 2))) / divisor;
        double z = s * s;
        double cube = z * s;
        double cubeTail = Fma.productError(z, s) + s * Fma.productError(s, s);
        double third = cube * LOG_0;
        double rest = Fma.productError(cube, LOG_0) + cubeTail * LOG_0 + cube * (0x1p-53 / 3 + z * logTail(z));
        double leading = twos * LN2_HIGH + 2 * s;
        double next = leading + third;
        double tail = (twos * LN2_HIGH - leading + 2 * s) + (leading - next + third);
        tail += 2 * sTail * (1 + z + z * z) + rest + twos * LN2_LOW;
        double high = next + tail;
        double low = next - high + tail;
        return expOfSum(y * high, Fma.productError(y, high) + y * low);
    }

    private static double subtractTwos(double x, double twos) {
        return fma(twos, -LN2_LOW, fma(twos, -LN2_HIGH, x));
    }

    private static double expm1NearZero(double r) {
        double p = fma(r, EXP_10, EXP_9);
        p = fma(p, r, EXP_8);
        p = fma(p, r, EXP_7);
        p = fma(p, r, EXP_6);
        p = fma(p, r, EXP_5);
        p = fma(p, r, EXP_4);
        p = fma(p, r, EXP_3);
        p = fma(p, r, EXP_2);
        p = fma(p, r, EXP_1);
        p = fma(p, r, EXP_0);
        return fma(p * r, r, r);
    }

    private static double logTail(double z) {
        double p = fma(z, LOG_7, LOG_6);
        p = fma(p, z, LOG_5);
        p = fma(p, z, LOG_4);
        p = fma(p, z, LOG_3);
        p = fma(p, z, LOG_2);
        return fma(p, z, LOG_1);
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((exponent + 1023L) << 52);
    }

    /** The k for which x / 2^k lies between sqrt(1/2) and sqrt(2). */
    private static long exponent(double x) {
        return x < Double.MIN_NORMAL
                ? exponent(x * 0x1p54) - 54
                : (Double.doubleToRawLongBits(x) - SQRT_HALF_BITS) >> 52;
    }

    private static double mantissa(double x) {
        long bits = Double.doubleToRawLongBits(x < Double.MIN_NORMAL ? x * 0x1p54 : x);
        return Double.longBitsToDouble(((bits - SQRT_HALF_BITS) & MANTISSA) + SQRT_HALF_BITS);
    }

    public static double sinh(double x) {
        double size = Math.abs(x);
        if (!(size <= EXP_LIMIT)) {
            return Math.copySign(halfOfLargeExp(size), x);
        }
        double grown = expm1(size);
        return Math.copySign(0.5 * (grown + grown / (grown + 1)), x);
    }

    public static double cosh(double x) {
        if (!(Math.abs(x) <= EXP_LIMIT)) {
            return halfOfLargeExp(Math.abs(x));
        }
        double grown = expm1(Math.abs(x)) + 1;
        return 0.5 * (grown + 1 / grown);
    }

    private static double halfOfLargeExp(double x) {
        double root = exp(0.5 * x);
        return 0.5 * root * root;
    }

    public static double erf(double x) {
        double size = Math.abs(x) > ERF_LIMIT ? ERF_LIMIT : Math.abs(x);
        return Math.copySign(expm1(-size * Series.ERF.at(size)), x);
    }

    public static double log2(double x) {
        return scaledLog(x, INVERSE_LN2, INVERSE_LN2_LOW, 1, 0);
    }

    public static double log10(double x) {
        return scaledLog(x, INVERSE_LN10, INVERSE_LN10_LOW, LOG10_OF_2, LOG10_OF_2_LOW);
    }

    /** The logarithms of e and of 2 come in two doubles each, so that a power of the base gives a whole number. */
    private static double scaledLog(double x, double ofE, double ofELow, double ofTwo, double ofTwoLow) {
        if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
            return log(x);
        }
        double twos = exponent(x);
        double f = mantissa(x) - 1;
        double s = f / (f + 2);
        double z = s * s;
        double small = s * fma(fma(logTail(z), z, LOG_0), z, -f);
        return fma(twos, ofTwo, fma(f, ofE, fma(small, ofE, fma(f, ofELow, twos * ofTwoLow))));
    }
}

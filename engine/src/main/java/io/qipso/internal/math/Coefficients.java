package io.qipso.internal.math;

/** Constants shared by the scalar functions and their vector twins. The polynomials are Chebyshev fits. */
public final class Coefficients {
    /** Adding this rounds to a whole number, which then lies in the low bits of the sum. */
    public static final double ROUNDER = 0x1.8p52;

    public static final long ONE_BITS = 0x3FF0000000000000L;
    public static final long MANTISSA = 0x000FFFFFFFFFFFFFL;
    public static final long SQRT_HALF_BITS = 0x3FE6A09E667F3BCDL;

    // Without FMA the pieces of pi must be short enough for their multiples to be exact.
    public static final double PI_HIGH = Fma.IN_HARDWARE ? 0x1.921fb54442d18p+1 : 0x1.921fb544p+1;
    public static final double PI_MIDDLE = Fma.IN_HARDWARE ? 0x1.1a62633145c07p-53 : 0x1.0b4611a6p-33;
    public static final double PI_LOW = Fma.IN_HARDWARE ? -0x1.f1976b7ed8fbcp-109 : 0x1.3198a2e037073p-68;
    public static final double INVERSE_PI = 1 / Math.PI;
    /** Larger angles need more bits of pi than the three pieces hold. */
    public static final double ANGLE_LIMIT = Fma.IN_HARDWARE ? 0x1p30 : 0x1p10;

    public static final double LN2_HIGH = 0x1.62e42ffp-1;
    public static final double LN2_LOW = -0x1.718432a1b0e26p-35;
    public static final double INVERSE_LN2 = 1.4426950408889634;
    /** Within this, exp is a normal double. */
    public static final double EXP_LIMIT = 708;
    /** Past this, exp is 0 or infinite. */
    public static final double EXP_SATURATED = 750;

    /** Past this, tanh rounds to one. */
    public static final double TANH_LIMIT = 20;

    /** Past this, erf rounds to one. */
    public static final double ERF_LIMIT = 6;

    public static final double INVERSE_LN2_LOW = 2.0355273740931033e-17;
    public static final double INVERSE_LN10 = 0.4342944819032518;
    public static final double INVERSE_LN10_LOW = 1.098319650216765e-17;
    public static final double LOG10_OF_2 = 0.3010299956639812;
    public static final double LOG10_OF_2_LOW = -2.8037281277851704e-18;
    public static final double QUARTER_PI_LOW = 3.061616997868383e-17;
    public static final double TAN_PI_8 = 0.41421356237309503;

    /** Between these, the sum of two sides neither overflows nor loses digits. */
    public static final double SHORTEST_SIDES = 1e-290;

    public static final double LONGEST_SIDES = 1e300;

    // sin(pi r) / r in powers of r * r, for |r| <= 1/2.
    public static final double SIN_PI_0 = 3.1415926535897927;
    public static final double SIN_PI_1 = -5.1677127800497855;
    public static final double SIN_PI_2 = 2.5501640398618677;
    public static final double SIN_PI_3 = -0.599264528825224;
    public static final double SIN_PI_4 = 0.08214587881631043;
    public static final double SIN_PI_5 = -0.0073703643265304155;
    public static final double SIN_PI_6 = 0.0004659870158043378;
    public static final double SIN_PI_7 = -2.113362735205297e-05;

    // (sin(r) - r) / r^3 in powers of r * r, for |r| <= pi/2.
    public static final double SIN_0 = -0.16666666666666666;
    public static final double SIN_1 = 0.008333333333333316;
    public static final double SIN_2 = -0.00019841269841254885;
    public static final double SIN_3 = 2.7557319219139183e-06;
    public static final double SIN_4 = -2.505210761393476e-08;
    public static final double SIN_5 = 1.6058977114074673e-10;
    public static final double SIN_6 = -7.643963965925357e-13;
    public static final double SIN_7 = 2.731365867494017e-15;

    // (exp(r) - 1 - r) / r^2 in powers of r, for |r| <= ln(2)/2.
    public static final double EXP_0 = 0.5;
    public static final double EXP_1 = 0.1666666666666667;
    public static final double EXP_2 = 0.04166666666666667;
    public static final double EXP_3 = 0.00833333333332612;
    public static final double EXP_4 = 0.0013888888888883737;
    public static final double EXP_5 = 0.00019841269874873975;
    public static final double EXP_6 = 2.480158732558584e-05;
    public static final double EXP_7 = 2.755725533255441e-06;
    public static final double EXP_8 = 2.7557273594799413e-07;
    public static final double EXP_9 = 2.510524515390137e-08;
    public static final double EXP_10 = 2.0914707069612355e-09;

    // (2 atanh(s) - 2 s) / s^3 in powers of s * s, for |s| <= 0.1716.
    public static final double LOG_0 = 0.6666666666666666;
    public static final double LOG_1 = 0.4000000000000088;
    public static final double LOG_2 = 0.28571428570803253;
    public static final double LOG_3 = 0.22222222391794727;
    public static final double LOG_4 = 0.18181795631498243;
    public static final double LOG_5 = 0.15386240172447838;
    public static final double LOG_6 = 0.13268760562036724;
    public static final double LOG_7 = 0.1308675766695207;

    private Coefficients() {}
}

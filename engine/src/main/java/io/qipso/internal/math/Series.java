package io.qipso.internal.math;

import static io.qipso.internal.math.Fma.fma;

/** The long polynomials, highest power first. They are least-squares fits at Chebyshev's points. */
public final class Series {
    /** (atan(t) - t) / t^3 in powers of t * t, for |t| up to tan(pi/8). */
    public static final Series ATAN = new Series(
            -0.017873209395127123,
            0.03803220434462914,
            -0.05037972046979429,
            0.05847578276129919,
            -0.06663058821345194,
            0.07692055972548287,
            -0.0909089750092345,
            0.11111110773716085,
            -0.14285714279979833,
            0.1999999999995112,
            -0.33333333333333187);

    /** -log(1 - erf(x)) / x for x from 0 to 6, weighted by what an error does to erf. */
    public static final Series ERF = new Series(
            -2.588061122616174e-15,
            1.1998050013412288e-13,
            -2.569619499106832e-12,
            3.36561779557598e-11,
            -3.000713322254308e-10,
            1.9091141127389234e-09,
            -8.740846810193907e-09,
            2.749114036295894e-08,
            -4.627421655341859e-08,
            -5.400582121455741e-08,
            6.43750356635584e-07,
            -2.137696734332292e-06,
            3.2424282695848013e-06,
            3.075886194892814e-06,
            -2.951316055989569e-05,
            6.438857492531145e-05,
            2.5916690729497217e-05,
            -0.0005901358152079991,
            0.0016962083240234039,
            -0.0002091949365139732,
            -0.019128446986932814,
            0.10277260330108946,
            0.6366197723675935,
            1.1283791670955126);

    public final double[] coefficients;

    private Series(double... coefficients) {
        this.coefficients = coefficients;
    }

    double at(double x) {
        double sum = coefficients[0];
        for (int i = 1; i < coefficients.length; i++) {
            sum = fma(sum, x, coefficients[i]);
        }
        return sum;
    }
}

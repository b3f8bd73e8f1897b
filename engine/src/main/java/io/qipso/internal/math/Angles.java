package io.qipso.internal.math;

import static io.qipso.internal.math.Coefficients.LONGEST_SIDES;
import static io.qipso.internal.math.Coefficients.QUARTER_PI_LOW;
import static io.qipso.internal.math.Coefficients.SHORTEST_SIDES;
import static io.qipso.internal.math.Coefficients.TAN_PI_8;
import static io.qipso.internal.math.Fma.fma;

/** The inverse trigonometric functions over all doubles, with the special cases of {@link Math}. */
public final class Angles {
    private Angles() {}

    public static double atan(double x) {
        return Math.copySign(angle(Math.abs(x), 1), x);
    }

    public static double asin(double x) {
        return Math.copySign(angle(Math.abs(x), Math.sqrt((1 - x) * (1 + x))), x);
    }

    public static double acos(double x) {
        double angle = angle(Math.sqrt((1 - x) * (1 + x)), Math.abs(x));
        return x < 0 ? Math.PI - angle : angle;
    }

    public static double atan2(double y, double x) {
        double size = Math.abs(y) + Math.abs(x);
        if (!(size >= SHORTEST_SIDES && size <= LONGEST_SIDES)) {
            return StrictMath.atan2(y, x);
        }
        double angle = angle(Math.abs(y), Math.abs(x));
        return Math.copySign(x < 0 ? Math.PI - angle : angle, y);
    }

    /** In the first quadrant. The point is turned back by the nearest eighth of a turn. */
    private static double angle(double y, double x) {
        boolean isSteep = x < y * TAN_PI_8;
        boolean isFlat = y < x * TAN_PI_8;
        double t = isSteep ? -x / y : isFlat ? y / x : (y - x) / (y + x);
        double eighths = isSteep ? 2 : isFlat ? 0 : 1;
        double z = t * t;
        return fma(eighths, Math.PI / 4, t + fma(Series.ATAN.at(z) * z, t, eighths * QUARTER_PI_LOW));
    }
}

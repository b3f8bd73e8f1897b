package io.qipso.formula.internal.operation;

/**
 * How a function of one number runs on each side of 0, within its domain. Where both sides bend alike, it bends so across 0 too,
 * unless it has a pole there.
 */
public record Profile(double from, double to, Run below, Run above, boolean hasPole) {
    /** Its direction and its bend: 1 for rising or convex, -1 for falling or concave, and 0 if there is no one answer. */
    public enum Run {
        RISES_CONVEX(1, 1),
        RISES_CONCAVE(1, -1),
        FALLS_CONVEX(-1, 1),
        FALLS_CONCAVE(-1, -1),
        RISES(1, 0),
        FALLS(-1, 0),
        CONVEX(0, 1),
        UNKNOWN(0, 0);

        public final int direction;
        public final int bend;

        Run(int direction, int bend) {
            this.direction = direction;
            this.bend = bend;
        }
    }

    private static final double FAR = Double.POSITIVE_INFINITY;

    static final Profile UNKNOWN = of(Run.UNKNOWN, Run.UNKNOWN);
    static final Profile VALLEY = of(Run.FALLS_CONVEX, Run.RISES_CONVEX);
    static final Profile GROWTH = of(Run.RISES_CONVEX, Run.RISES_CONVEX);
    static final Profile LIKE_A_CUBE = of(Run.RISES_CONCAVE, Run.RISES_CONVEX);
    static final Profile LIKE_AN_S = of(Run.RISES_CONVEX, Run.RISES_CONCAVE);
    static final Profile LIKE_A_ROOT = of(Run.RISES_CONCAVE, Run.RISES_CONCAVE).within(0, FAR);
    static final Profile STAIRS = of(Run.RISES, Run.RISES);

    private static final Profile DECAY = of(Run.FALLS_CONVEX, Run.FALLS_CONVEX);
    private static final Profile HIGH_POWER = GROWTH.within(0, FAR);
    private static final Profile NEGATIVE_POWER = DECAY.within(0, FAR);
    private static final Profile EVEN_POLE = new Profile(-FAR, FAR, Run.RISES_CONVEX, Run.FALLS_CONVEX, true);
    private static final Profile ODD_POLE = new Profile(-FAR, FAR, Run.FALLS_CONCAVE, Run.FALLS_CONVEX, true);

    static Profile of(Run below, Run above) {
        return new Profile(-FAR, FAR, below, above, false);
    }

    Profile within(double least, double most) {
        return new Profile(least, most, below, above, hasPole);
    }

    /** Of x to a constant power. */
    public static Profile ofPower(double power) {
        if (power == 0 || !Double.isFinite(power)) {
            return UNKNOWN;
        } else if (power != Math.rint(power)) {
            return power > 1 ? HIGH_POWER : power > 0 ? LIKE_A_ROOT : NEGATIVE_POWER;
        }
        return power % 2 == 0 ? (power > 0 ? VALLEY : EVEN_POLE) : power > 0 ? LIKE_A_CUBE : ODD_POLE;
    }

    /** Of a constant to the power x. */
    public static Profile ofExponential(double base) {
        return base > 1 && base < FAR ? GROWTH : base > 0 && base < 1 ? DECAY : UNKNOWN;
    }

    /** How it runs throughout a range. */
    public Run over(double least, double most) {
        if (Math.max(least, from) >= 0) {
            return above;
        } else if (most <= 0 || (below == above && !hasPole)) {
            return below;
        } else if (hasPole) {
            return Run.UNKNOWN;
        } else if (below.direction == above.direction) {
            return below.direction > 0 ? Run.RISES : Run.FALLS;
        }
        return below.bend > 0 && above.bend > 0 ? Run.CONVEX : Run.UNKNOWN;
    }
}

package io.qipso.internal.search;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.math.Exponentials;

/** Draws coordinates evenly over the decades of a range, since an even draw from [0, 1e6] never comes near 5e-4. */
public final class Magnitudes {
    /** How many decades below its largest size a range is searched. */
    public static final double DECADES = 13;

    private static final double LN_10 = 2.302585092994046;

    /** Without a bound, sizes reach this far above the home range. */
    private static final double OPEN_REACH = 1e6;

    private Magnitudes() {}

    private static double largest(Space space, int d) {
        double home = Math.max(Math.abs(space.across(d, 0)), Math.abs(space.across(d, 1)));
        return space.isOpen(d) ? OPEN_REACH * home : home;
    }

    private static double smallest(Space space, int d) {
        return Math.max(Math.abs(space.clamp(d, 0)), space.isInteger(d) ? 0.3 : 0);
    }

    /** Whether a range covers more than a decade or two. */
    public static boolean spansDecades(Space space, int d) {
        return largest(space, d) > 30 * smallest(space, d);
    }

    /** The coordinate {@code depth} of the way down through the decades, with a sign that is drawn if both are allowed. */
    public static double at(Space space, Dice dice, int d, double depth) {
        if (!spansDecades(space, d)) {
            return space.across(d, dice.uniform());
        }
        double largest = largest(space, d);
        double least = smallest(space, d);
        double span = least == 0 ? DECADES * LN_10 : Math.min(DECADES * LN_10, Exponentials.log(largest / least));
        double size = largest * Exponentials.exp(-span * depth);
        boolean negative = size > space.upper(d) || (-size >= space.lower(d) && dice.below(2) == 0);
        return space.clamp(d, negative ? -size : size);
    }

    /** Writes a point whose coordinates lie at about one depth, or at any. */
    public static void draw(Space space, Dice dice, double[] b, int at) {
        double spread = dice.below(2) == 0 ? 1 : 0.4 * dice.uniform();
        double from = (1 - spread) * dice.uniform();
        for (int d = 0; d < space.dimension(); d++) {
            b[at + d * WIDTH] = at(space, dice, d, from + spread * dice.uniform());
        }
    }
}

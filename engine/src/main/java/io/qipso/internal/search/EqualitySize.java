package io.qipso.internal.search;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Region;

/** Judges from a sample how large an equality's own values are, since a fixed tolerance could swallow a small one whole. */
final class EqualitySize {
    /** From this size down, the tolerance keeps a fixed ratio to it. */
    private static final double SMALL = 0.01;

    private static final double SQRT_TEN = Math.sqrt(10);

    private EqualitySize() {}

    /** 1 for an equality of size 1 or more, then 1e-2 at 0.1, and a hundredth of the size from 0.01 down. */
    static double shareOfTolerance(double[] b, Region scores, int first, int points, int constraint) {
        double above = 0;
        double below = 0;
        for (int i = first; i < points; i++) {
            double value = b[scores.point(i) + Scoring.CONSTRAINTS + constraint * WIDTH];
            above = value > above ? value : above;
            below = -value > below ? -value : below;
        }
        // A volume that must be 0.0003 can be too large by any amount in a wide box, but too small by only that much.
        double size = above > 0 && below > 0 ? Math.min(above, below) : Math.max(above, below);
        // Whole decades, so that the sample's luck seldom shows.
        double decade = 1;
        while (size > 0 && decade > size * SQRT_TEN) {
            decade /= 10;
        }
        return decade * Math.max(decade, SMALL);
    }
}

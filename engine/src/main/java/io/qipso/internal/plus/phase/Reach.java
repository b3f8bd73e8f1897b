package io.qipso.internal.plus.phase;

/** How far each variable's first step from the current point may go. */
public final class Reach implements Scratch {
    /** The share of its range that a step may take, unless the point has a scale of its own. */
    private static final double USUAL = 0.3;
    /** A coordinate of zero has no size, and takes this share of the usual reach. */
    private static final double AT_ZERO = 1e-4;
    /** A coordinate is small if it is under this share of its range... */
    private static final double SMALL = 1e-3;
    /** ...but not under this one, which is a zero that rounding has missed. */
    private static final double VANISHED = 1e-14;
    /** In many dimensions some coordinates are small by chance, so one in this many must be. */
    private static final int SMALL_ONE_IN = 8;

    private final Workbench bench;
    private Scale scale = Scale.RANGES;

    Reach(Workbench bench) {
        this.bench = bench;
    }

    public void use(Scale chosen) {
        scale = chosen;
    }

    /** Takes the point's scale if the best point is decades below its ranges, which are then no guide to steps. */
    public void suitBest() {
        scale = isBestSmall() ? Scale.POINT : Scale.RANGES;
    }

    public boolean isBestSmall() {
        int small = 0;
        for (int d = 0; d < bench.dimension; d++) {
            double size = Math.abs(bench.buffer()[bench.context.best.position() + d]);
            small += size < SMALL * bench.space.width(d) && size > VANISHED * bench.space.width(d) ? 1 : 0;
        }
        return small > bench.dimension / SMALL_ONE_IN;
    }

    public Scale scale() {
        return scale;
    }

    public boolean followsPoint() {
        return scale == Scale.POINT;
    }

    public double usual(int d) {
        return USUAL * bench.space.width(d);
    }

    public double of(int d) {
        double size = Math.abs(bench.coordinate(d));
        double usual = usual(d);
        if (bench.space.isOpen(d) && size > usual) {
            return size;
        }
        return scale == Scale.RANGES ? usual : size > 0 ? Math.min(size, usual) : AT_ZERO * usual;
    }
}

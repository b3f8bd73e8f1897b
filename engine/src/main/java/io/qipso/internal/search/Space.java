package io.qipso.internal.search;

import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Box;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The box that algorithms search. They treat every variable as continuous: an integer owns the half unit on each side of
 * it, and is rounded only on the way out. A missing bound becomes a wall far away, and points are first drawn from a
 * home range around the start.
 */
public final class Space {
    /** Where a missing bound stands. Its cube is still a double. */
    public static final double FAR = 1e100;

    public static final double LARGEST_INTEGER = 0x1p51;

    /** Far below any step that matters, and far enough above the subnormals for its square to be normal. */
    private static final double GRAIN_PER_WIDTH = 0x1p-350;

    /** With no bound, the home range reaches this many times the start's size from it. */
    private static final double HOME_REACH = 10;

    private final double[] lower;
    private final double[] upper;
    private final boolean[] integer;
    private final int[] integers;
    private final int[] open;
    private final double[] lowWall;
    private final double[] highWall;
    private final double[] lowHome;
    private final double[] highHome;
    private final Box box;
    private final Box home;

    public Space(Arena arena, double[] lower, double[] upper, boolean[] integer, List<double[]> starts) {
        int n = lower.length;
        this.lower = lower;
        this.upper = upper;
        this.integer = integer;
        integers = IntStream.range(0, n).filter(d -> integer[d]).toArray();
        open = IntStream.range(0, n).filter(this::isOpen).toArray();
        lowWall = new double[n];
        highWall = new double[n];
        for (int d = 0; d < n; d++) {
            double far = integer[d] ? LARGEST_INTEGER : FAR;
            double margin = integer[d] && lower[d] < upper[d] ? 0.5 : 0;
            lowWall[d] = (Double.isInfinite(lower[d]) ? -far : lower[d]) - margin;
            highWall[d] = (Double.isInfinite(upper[d]) ? far : upper[d]) + margin;
        }
        lowHome = open.length == 0 ? lowWall : lowWall.clone();
        highHome = open.length == 0 ? highWall : highWall.clone();
        for (int d : open) {
            double centre = clamp(d, starts.isEmpty() ? 0 : starts.get(0)[d]);
            double size =
                    starts.isEmpty() || integer[d] || centre == 0 ? Math.max(1, Math.abs(centre)) : Math.abs(centre);
            lowHome[d] = clamp(d, centre - HOME_REACH * size);
            highHome[d] = clamp(d, centre + HOME_REACH * size);
        }
        box = new Box(n, arena.reserve(n), arena.reserve(n));
        home = open.length == 0 ? box : new Box(n, arena.reserve(n), arena.reserve(n));
    }

    Space withoutStarts() {
        return new Space(new Arena(), lower, upper, integer, List.of());
    }

    void install(double[] buffer) {
        System.arraycopy(lowWall, 0, buffer, box.lower(), lower.length);
        System.arraycopy(highWall, 0, buffer, box.upper(), lower.length);
        System.arraycopy(lowHome, 0, buffer, home.lower(), lower.length);
        System.arraycopy(highHome, 0, buffer, home.upper(), lower.length);
    }

    public int dimension() {
        return lower.length;
    }

    /** The walls. */
    public Box box() {
        return box;
    }

    /** Where points are drawn: the walls, unless a bound is missing. */
    public Box home() {
        return home;
    }

    public double lower(int d) {
        return lowWall[d];
    }

    public double upper(int d) {
        return highWall[d];
    }

    /** The point a share of the way through the home range. */
    public double across(int d, double share) {
        return clamp(d, lowHome[d] + share * width(d));
    }

    /** The width of the home range. */
    public double width(int d) {
        return highHome[d] - lowHome[d];
    }

    public double clamp(int d, double x) {
        return x > lowWall[d] ? (x < highWall[d] ? x : highWall[d]) : lowWall[d];
    }

    public boolean isOpen(int d) {
        return Double.isInfinite(lower[d]) || Double.isInfinite(upper[d]);
    }

    public boolean hasOpenSides() {
        return open.length > 0;
    }

    /** The lower bound for a side below 0, and else the upper. Unlike a wall, it may be infinite. */
    public double bound(int d, int side) {
        return side < 0 ? lower[d] : upper[d];
    }

    public boolean isInteger(int d) {
        return integer[d];
    }

    public boolean hasIntegers() {
        return integers.length > 0;
    }

    /** The nearest value that a variable can take. */
    public double nearest(int d, double x) {
        // Adding zero turns -0.0 into 0.0.
        return integer[d] ? Math.min(Math.max(Math.rint(clamp(d, x)), lower[d]), upper[d]) + 0.0 : clamp(d, x);
    }

    /** Rounds the integers of a point whose coordinates lie {@code stride} apart. */
    public void round(double[] point, int offset, int stride) {
        for (int d : integers) {
            point[offset + d * stride] =
                    Math.min(Math.max(Math.rint(point[offset + d * stride]), lower[d]), upper[d]) + 0.0;
        }
    }

    double diagonal() {
        double widest = Double.MIN_NORMAL;
        for (int d = 0; d < lower.length; d++) {
            widest = Math.max(widest, width(d));
        }
        double sum = 0;
        for (int d = 0; d < lower.length; d++) {
            sum += (width(d) / widest) * (width(d) / widest);
        }
        return widest * Math.sqrt(sum);
    }

    /** See {@link Motion#grain}. */
    public double grain() {
        double narrowest = Double.MAX_VALUE;
        for (int d = 0; d < lower.length; d++) {
            narrowest = width(d) > 0 ? Math.min(narrowest, width(d)) : narrowest;
        }
        return narrowest * GRAIN_PER_WIDTH;
    }
}

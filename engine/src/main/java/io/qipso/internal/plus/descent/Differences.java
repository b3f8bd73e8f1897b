package io.qipso.internal.plus.descent;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Reach;
import io.qipso.internal.plus.phase.Workbench;

/**
 * Slopes at the current point along some axes, by differences. Each probe is sized by the function's response: long
 * enough for the curvature to show above rounding, and no longer.
 */
class Differences extends Slopes {
    private static final double FIRST_PROBE = 1e-5;

    /** The second difference that a probe aims for, in units of the values' rounding error. */
    private static final double WANTED_BEND = 1e3;

    /** A first difference of this many rounding errors is a usable slope. */
    private static final double CLEAR_RISE = 1e6;

    /** One side rising this many times faster than the other is a cliff, which is treated as a bound. */
    private static final double CLIFF = 1e4;

    private static final int MOST_RETRIES = 3;
    /** Rounded values have few digits to spare, so their probes aim for this bend and this rise, and may be this wide. */
    private static final double ROUNDED_BEND = 20;

    private static final double ROUNDED_RISE = 30;
    private static final double WIDEST_ROUNDED = 0.1;
    private static final double ROUNDED_PER_ROOT = 0.3;

    private static final int LARGEST_BATCH = 128;

    private double coarseness = 1;

    @Shared
    final Lagrangian merit;

    private final double[] probes;
    private final double[] bends;

    /** The axes, by their place in {@code axes}, that this round probes. */
    private final int[] pending;

    private int pendingCount;
    private int done;
    private int blind;
    private int retries;
    private boolean central;

    /** The rounding error of the coordinates themselves, as it shows in the value. */
    private double jitter;
    /** The probe, in units, that rounded values call for, or 0 if they are exact. */
    private double roundedProbe;

    Differences(Workbench bench, Reach reach, int capacity, Lagrangian merit, boolean withJacobian) {
        super(bench, reach, capacity, withJacobian);
        this.merit = merit;
        pending = new int[capacity];
        probes = new double[capacity];
        bends = new double[capacity];
    }

    @Override
    public void open(int[] chosen, int chosenCount) {
        super.open(chosen, chosenCount);
        // A central difference is best at about the cube root of the values' relative error.
        double share = bench.context.resolution.share(bench.buffer(), bench.current.score());
        roundedProbe = share == 0 ? 0 : Math.min(WIDEST_ROUNDED, ROUNDED_PER_ROOT * Exponentials.pow(share, 1.0 / 3));
        for (int i = 0; i < count; i++) {
            probes[i] = Math.max(FIRST_PROBE, roundedProbe) * units[i];
        }
        coarseness = 1;
        jitter = 0;
        retries = MOST_RETRIES;
    }

    @Override
    int cost() {
        return count;
    }

    @Override
    void coarsen(double factor) {
        coarseness = factor;
    }

    /** One-sided differences take the last curvatures on trust. */
    @Override
    public boolean start(boolean bothSides) {
        plan(bothSides);
        return askBatch();
    }

    /** Takes both sides where that costs no more time than one. */
    private void plan(boolean bothSides) {
        central = bothSides || 2 * count <= bench.wholeRounds(count);
        for (int i = 0; i < count; i++) {
            pending[i] = i;
        }
        pendingCount = count;
        done = 0;
        blind = 0;
    }

    @Override
    int planAhead(boolean precise, int room) {
        plan(precise);
        central = precise || 2 * count <= room;
        int needed = count * sides();
        // Probes that would only spill into a round of their own are worth taking even if the rest must wait.
        int taken = needed <= room ? needed : needed % bench.workers;
        return taken <= room ? taken - taken % sides() : 0;
    }

    @Override
    boolean finishAhead(int first, int points) {
        return finish(first, points);
    }

    private boolean startRound(int axisCount) {
        pendingCount = axisCount;
        done = 0;
        blind = 0;
        return askBatch();
    }

    private boolean askBatch() {
        int most = Math.min(bench.wholeRounds(LARGEST_BATCH), bench.capacity);
        return bench.ask(Math.min((pendingCount - done) * sides(), most - most % sides()));
    }

    private int sides() {
        return central ? 2 : 1;
    }

    @Override
    boolean isPrecise() {
        return central;
    }

    @Override
    double noise() {
        return ROUNDING * merit.size(bench.current.score())
                + jitter
                + Double.MIN_NORMAL
                + merit.weightOfCost() * bench.context.resolution.of(0, bench.current.cost()) / 2;
    }

    @Override
    double resolution(int i) {
        return probes[i];
    }

    @Override
    public void prepare(int tile) {
        bench.copyCurrent(tile);
        for (int point = tile * WIDTH; point < Math.min(bench.batch(), (tile + 1) * WIDTH); point++) {
            shift(point, point);
        }
    }

    @Override
    void shift(int point, int probe) {
        int i = pending[done + (central ? probe >> 1 : probe)];
        int d = axes[i];
        double x = bench.get(point, d);
        double reach = bench.space.isInteger(d)
                ? 1
                : Math.max(coarseness * probes[i], Math.max(4 * ROUNDING * Math.abs(x), 1e3 * bench.grain));
        double offset = central && probe % 2 == 1 ? -reach : reach;
        // A probe that would leave the box goes twice as far the other way.
        boolean fits = x + offset >= bench.space.lower(d) && x + offset <= bench.space.upper(d);
        bench.set(point, d, bench.space.nearest(d, fits ? x + offset : x - 2 * offset));
    }

    @Override
    public boolean finish() {
        return finish(0, bench.batch());
    }

    private boolean finish(int first, int points) {
        int batchAxes = points / sides();
        double noise = noise();
        for (int k = 0; k < batchAxes; k++) {
            int i = pending[done + k];
            if (!central) {
                oneSide(i, first + k);
            } else if (!bothSides(i, first + 2 * k, noise)) {
                pending[blind++] = i;
            }
        }
        done += batchAxes;
        if (done < pendingCount) {
            return askBatch();
        }
        if (blind > 0 && retries > 0) {
            retries--;
            return startRound(blind);
        }
        retries = 0;
        measureJitter();
        return false;
    }

    private double offset(int i, int point) {
        return (bench.get(point, axes[i]) - bench.coordinate(axes[i])) / units[i];
    }

    private void oneSide(int i, int point) {
        double offset = offset(i, point);
        double slope = merit.smoothRise(bench.score(point), bench.current.score()) / offset - 0.5 * offset * bends[i];
        bench.buffer()[gradient + i] = Double.isFinite(slope) ? slope : 0;
        bench.buffer()[cliffs + i] = 0;
    }

    /** Returns whether the probes showed anything. */
    private boolean bothSides(int i, int point, double noise) {
        double[] b = bench.buffer();
        int centre = bench.current.score();
        double a = offset(i, point);
        double c = offset(i, point + 1);
        merit.measureSlopes(centre, bench.score(point), a);
        double riseA = merit.smoothRise(bench.score(point), centre);
        double riseC = merit.smoothRise(bench.score(point + 1), centre);
        boolean whole = bench.space.isInteger(axes[i]);
        boolean cliffA = !whole && isCliff(riseA, riseC, noise);
        boolean cliffC = !whole && !cliffA && isCliff(riseC, riseA, noise);
        double bend = cliffA || cliffC || a == c ? 0 : 2 * (riseA / a - riseC / c) / (a - c);
        double slope = cliffA ? riseC / c : riseA / a - 0.5 * a * bend;
        double bendPerNoise = Math.abs(bend * a * a) / noise;
        boolean bent = bendPerNoise > 10 && Double.isFinite(bend);
        b[gradient + i] = Double.isFinite(slope) ? slope : 0;
        b[cliffs + i] = cliffA ? Math.signum(a) : cliffC ? Math.signum(c) : 0;
        b[curvatures + i] = bent ? Math.abs(bend) : 0;
        bends[i] = bent ? bend : 0;
        boolean faint = constraintSlopes(i, point, cliffA, cliffC);
        if (whole || (cliffA != cliffC && Double.isFinite(slope))) {
            return true;
        }
        if (!Double.isFinite(slope)) {
            probes[i] *= 1e-3;
            return false;
        }
        return resize(i, bendPerNoise, Math.abs(slope * a) / noise, faint);
    }

    /** Returns whether some constraint responds, but too faintly to be trusted. */
    private boolean constraintSlopes(int i, int point, boolean cliffA, boolean cliffC) {
        boolean faint = false;
        double a = offset(i, point);
        double c = offset(i, point + 1);
        for (int j = 0; j < constraints; j++) {
            double centre = bench.constraint(bench.current.score(), j);
            double slopeA = (bench.constraint(bench.score(point), j) - centre) / a;
            double slopeC = (bench.constraint(bench.score(point + 1), j) - centre) / c;
            double slope = cliffA ? slopeC : cliffC || a == c ? slopeA : (slopeA * c - slopeC * a) / (c - a);
            bench.buffer()[jacobian + j * stride + i] = Double.isFinite(slope) ? slope : 0;
            faint |= slopeA != 0 && Math.abs(slopeA * a) < CLEAR_RISE * ROUNDING * Math.abs(centre);
        }
        return faint;
    }

    private boolean resize(int i, double bendPerNoise, double risePerNoise, boolean faint) {
        int d = axes[i];
        double size = Math.min(Math.abs(bench.coordinate(d)), bench.space.upper(d) - bench.space.lower(d));
        double widest = Math.max(bench.space.width(d), size);
        double before = probes[i];
        if (roundedProbe > 0) {
            double factor = bench.scoring.constraints() > 0 ? 1 : Math.sqrt(ROUNDED_BEND / Math.max(bendPerNoise, 1));
            probes[i] = Math.min(before * Math.max(factor, WIDEST_ROUNDED), WIDEST_ROUNDED * units[i]);
            return risePerNoise > ROUNDED_RISE || probes[i] < 2 * before;
        }
        boolean seen = bendPerNoise > 10 || risePerNoise > CLEAR_RISE;
        if (bench.scoring.constraints() > 0) {
            // The objective alone cannot say what the constraints need, so probes only grow.
            double grown = seen && !faint ? before : Math.min(100 * before, 1e-7 * widest);
            probes[i] = Math.max(Math.max(before, grown), 1e-6 * size);
            return probes[i] < 10 * before;
        }
        if (bendPerNoise > 10 || risePerNoise < 1e3 * CLEAR_RISE) {
            double factor = Math.sqrt(WANTED_BEND / Math.max(bendPerNoise, 1e-3)) * coarseness;
            probes[i] = Math.min(before * Math.max(factor, 1e-4), 1e-4 * widest);
        }
        return seen || probes[i] < 10 * before;
    }

    private static boolean isCliff(double rise, double otherRise, double noise) {
        return !Double.isFinite(rise) || rise > CLIFF * Math.max(Math.abs(otherRise), CLEAR_RISE * noise);
    }

    /** In a sum of squares, rounding in the residuals is far above that of the sum itself. */
    final void measureJitter() {
        double[] b = bench.buffer();
        double root = Math.sqrt(merit.size(bench.current.score()));
        jitter = 0;
        for (int i = 0; i < count; i++) {
            double grain = ROUNDING * Math.abs(bench.coordinate(axes[i])) / units[i];
            double curved = Math.sqrt(b[curvatures + i]) * grain;
            jitter = Math.max(jitter, Math.abs(b[gradient + i]) * grain + curved * (0.3 * root + curved));
        }
    }
}

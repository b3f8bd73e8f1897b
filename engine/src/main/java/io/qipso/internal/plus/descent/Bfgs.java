package io.qipso.internal.plus.descent;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.phase.Reach;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Space;

/**
 * Quasi-Newton steps on a merit function, within the bounds. It learns the full curvature of a few variables, and keeps a
 * limited memory of many. It moves the current point, and leaves it to its owner to decide what follows each move.
 */
final class Bfgs implements Scratch {
    /** What has come of a sweep. */
    enum Event {
        /** It has asked for another. */
        WORKING,
        MOVED,
        /** No step along the model's direction gains. */
        FAILED
    }

    private static final int MOST_AXES_FIXED_SINGLY = 6;
    private static final int MOST_FANS = 3;

    final Lagrangian merit;
    final Slopes slopes;
    final FullCurvature full;

    /** Whether the model has learnt nothing since it was last reset, or is to be reset at the next slopes. */
    boolean fresh;

    /** Whether the next slopes may be compared with the last, and whether any that are taken ahead must be precise. */
    boolean canLearn;

    boolean needsPrecision;

    /** What the latest direction promised at its full length. */
    double promise;

    private final Workbench bench;
    private final Space space;

    @Shared
    private final Reach reach;

    private final int mostInFull;
    private final LimitedCurvature limited;
    private final LineSearch line = new LineSearch();
    private final Fan fan;
    private final HeldPoint trial;
    private final int gradient;
    private final int change;
    private final int direction;
    private final int roots;

    /** 1 for each axis that is held on a bound. */
    private final int[] held;

    private boolean searchingLine;
    private boolean clamped;

    /** The first of the probes that the last round took ahead around the current point, or 0. */
    private int ahead;

    private int fans;

    /** It has room for {@code n} axes, and keeps the full curvature of up to {@code mostInFull}. */
    Bfgs(Workbench bench, Reach reach, int n, int mostInFull, boolean withConstraints) {
        this.bench = bench;
        this.reach = reach;
        this.mostInFull = mostInFull;
        space = bench.space;
        merit = new Lagrangian(bench.context, withConstraints);
        slopes = Slopes.of(bench, reach, n, merit, false);
        full = new FullCurvature(bench, Math.min(n, mostInFull));
        limited = new LimitedCurvature(bench, n > mostInFull ? n : 0, slopes.isExact());
        trial = bench.context.holdPoint();
        fan = new Fan(bench);
        gradient = bench.context.arena.reserve(n);
        change = bench.context.arena.reserve(n);
        direction = bench.context.arena.reserve(n);
        roots = bench.context.arena.reserve(n);
        held = new int[n];
    }

    private Curvature model() {
        return slopes.count > mostInFull ? limited : full;
    }

    /** Returns whether there is anything to descend on. */
    boolean open(int[] axes, int count) {
        merit.reset();
        slopes.open(axes, count);
        fresh = true;
        canLearn = false;
        needsPrecision = merit.isConstrained();
        ahead = 0;
        return count > 0 && Double.isFinite(bench.current.cost());
    }

    boolean hasProbesAhead() {
        return ahead > 0;
    }

    void dropProbesAhead() {
        ahead = 0;
    }

    /** What the last move gained. */
    double gain() {
        return -line.bestRise;
    }

    Event startGradient(boolean central) {
        searchingLine = false;
        if (merit.isScaled()) {
            merit.holdForces(bench.current.score());
        }
        int first = ahead;
        ahead = 0;
        if (first > 0 && (slopes.isPrecise() || !central)) {
            return slopes.finishAhead(first, fan.probes) ? Event.WORKING : finishGradient();
        }
        slopes.start(central);
        return Event.WORKING;
    }

    void prepare(int tile) {
        if (!searchingLine) {
            slopes.prepare(tile);
            return;
        }
        bench.copyCurrent(tile);
        for (int point = tile * WIDTH; point < Math.min(bench.batch(), (tile + 1) * WIDTH); point++) {
            double length = bench.workers == 1 ? line.length : fan.length(point);
            for (int i = 0; i < slopes.count; i++) {
                bench.set(point, slopes.axes[i], along(i, length));
            }
            if (bench.workers > 1 && fan.probe(point) >= 0) {
                slopes.shift(point, fan.probe(point));
            }
        }
    }

    private double along(int i, double length) {
        return bench.coordinate(slopes.axes[i]) + length * bench.buffer()[direction + i] * slopes.units[i];
    }

    private void takeGradient() {
        double[] b = bench.buffer();
        int count = slopes.count;
        if (canLearn && !fresh) {
            bench.clear(change, count);
            for (int i = 0; i < count; i++) {
                b[change + i] = held[i] == 1 ? 0 : b[slopes.gradient + i] - b[gradient + i];
            }
            model().learn(direction, line.bestLength, change);
        }
        canLearn = false;
        int newlyHeld = 0;
        for (int i = 0; i < count; i++) {
            newlyHeld += held[i] == 0 && isBlocked(i, -b[slopes.gradient + i]) ? 1 : 0;
        }
        fresh |= newlyHeld > MOST_AXES_FIXED_SINGLY && count <= mostInFull;
        bench.copy(slopes.gradient, gradient, count);
        for (int i = 0; i < count; i++) {
            boolean blocked = isBlocked(i, -b[slopes.gradient + i]);
            if (blocked) {
                hold(i);
            }
            held[i] = blocked ? 1 : 0;
        }
        if (fresh) {
            resetModel();
        }
    }

    private void hold(int i) {
        if (held[i] == 0 && !fresh) {
            model().fix(i);
        }
        held[i] = 1;
        bench.buffer()[gradient + i] = 0;
    }

    private boolean isBlocked(int i, double heading) {
        int d = slopes.axes[i];
        double x = bench.coordinate(d);
        return heading * bench.buffer()[slopes.cliffs + i] > 0
                || (heading < 0 ? x <= space.lower(d) : heading > 0 && x >= space.upper(d));
    }

    /** Newton's step along each axis, but no farther than its reach. */
    private void resetModel() {
        double[] b = bench.buffer();
        double steepest = 0;
        for (int i = 0; i < slopes.count; i++) {
            steepest = Math.max(steepest, Math.abs(b[gradient + i]) * reach(i));
        }
        bench.clear(roots, slopes.count);
        for (int i = 0; i < slopes.count; i++) {
            double curved = Math.sqrt(b[slopes.curvatures + i]);
            double rise = curved > 0 ? Math.abs(b[gradient + i]) * reach(i) : steepest;
            double root = 1 / Math.max(curved, Math.sqrt(rise) / reach(i));
            b[roots + i] = Double.isFinite(root) && root > 0 ? root : reach(i);
        }
        model().reset(roots, slopes.count);
    }

    private double reach(int i) {
        return Math.max(reach.of(slopes.axes[i]), 1e3 * slopes.resolution(i)) / slopes.units[i];
    }

    Event finish() {
        if (searchingLine) {
            return bench.workers == 1 ? finishTrial() : finishFan();
        }
        return slopes.finish() ? Event.WORKING : finishGradient();
    }

    private Event finishGradient() {
        if (!merit.isScaled()) {
            merit.fixScales();
            return startGradient(true);
        }
        takeGradient();
        return startLine();
    }

    private Event startLine() {
        double[] b = bench.buffer();
        for (int attempt = 0, added = 1; attempt < MOST_AXES_FIXED_SINGLY && added > 0; attempt++) {
            model().direction(gradient, direction);
            added = 0;
            for (int i = 0; i < slopes.count; i++) {
                if (held[i] == 0
                        && added == 0
                        && !fresh
                        && attempt + 1 < MOST_AXES_FIXED_SINGLY
                        && isBlocked(i, b[direction + i])) {
                    hold(i);
                    added++;
                }
            }
        }
        double longest = 0;
        for (int i = 0; i < slopes.count; i++) {
            b[direction + i] = held[i] == 1 ? 0 : b[direction + i];
            longest = Math.max(longest, Math.abs(b[direction + i]) / reach(i));
        }
        double slope = bench.dot(gradient, direction, slopes.count);
        promise = Math.abs(slope);
        if (!(slope < -0.1 * slopes.noise()) || !Double.isFinite(longest)) {
            return Event.FAILED;
        }
        line.start(Math.min(1, 3 / longest), slope, slopes.cost());
        searchingLine = true;
        fans = 0;
        return startFan(line.length);
    }

    private Event startFan(double length) {
        if (bench.workers > 1) {
            fan.open(length, slopes, needsPrecision);
        }
        bench.ask(bench.workers);
        return Event.WORKING;
    }

    private Event finishFan() {
        int point = fan.choose(merit);
        if (point < 0) {
            line.length = fan.shorter();
            return (++fans < MOST_FANS && line.canShow(slopes.noise())) ? startFan(line.length) : Event.FAILED;
        }
        line.length = fan.length(point);
        line.record(merit.rise(bench.score(point), bench.current.score()));
        keepTrial(point);
        ahead = fan.hasSlopes(point) ? point + 1 : 0;
        return move();
    }

    private void keepTrial(int point) {
        trial.take(bench.points, bench.scores, point);
        clamped = false;
        for (int i = 0; i < slopes.count; i++) {
            clamped |= along(i, line.length) < space.lower(slopes.axes[i])
                    || along(i, line.length) > space.upper(slopes.axes[i]);
        }
    }

    private Event finishTrial() {
        if (line.record(merit.rise(bench.score(0), bench.current.score()))) {
            keepTrial(0);
        }
        if (line.bestRise > Double.NEGATIVE_INFINITY
                && line.next()
                && (line.bestLength > 0 || line.canShow(slopes.noise()))) {
            return Event.WORKING;
        }
        return line.bestLength == 0 ? Event.FAILED : move();
    }

    private Event move() {
        // A limited memory can learn from any step, so it is told the one that the bounds allowed.
        boolean isRetold = clamped && slopes.count > mostInFull;
        for (int i = 0; isRetold && i < slopes.count; i++) {
            int d = slopes.axes[i];
            bench.buffer()[direction + i] =
                    (bench.buffer()[trial.position() + d] - bench.coordinate(d)) / (line.bestLength * slopes.units[i]);
        }
        bench.take(trial);
        fresh = false;
        canLearn = !clamped || isRetold;
        return Event.MOVED;
    }
}

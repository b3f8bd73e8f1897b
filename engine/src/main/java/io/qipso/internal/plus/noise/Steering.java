package io.qipso.internal.plus.noise;

import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Resolution;
import java.util.Arrays;

/**
 * Moves a centre along constraints that are noisy. Ranking single draws would favour the lucky ones, so it fits a plane to the
 * cost and to each constraint, and keeps the planes' limits.
 */
final class Steering implements Scratch {
    /** With more slopes than this, no budget could fit them. */
    private static final int MOST_SLOPES = 100_000;

    /** The share of a batch's news that the slopes and the levels take in. */
    private static final double FOR_SLOPES = 0.15;

    private static final double FOR_LEVELS = 0.5;

    /** The step down the cost, and the longest step, in radii of the cloud. */
    private static final double DOWNHILL = 0.6;

    private static final double LONGEST = 2;
    /** Steps grow by this factor while they agree, and up to this many times, since the way can be many radii long. */
    private static final double QUICKENING = 1.3;

    private static final double FASTEST = 4;
    private static final int PROJECTIONS = 20;

    /** The last point aims this many of its mean's mean deviations inside a limit, which is two standard errors. */
    private static final double MARGIN = 2.5;

    private final Workbench bench;
    private final int n;

    /** For the cost and then each constraint: its value at the centre, and its slopes. */
    private final double[] levels;

    private final double[] slopes;
    private final double[] misses;
    private final double[] forces;
    private final double[] move;
    private final double[] lastMove;

    /** Each function's mean deviation among the repeats. */
    private final double[] deviations;

    private double pace;
    private long batches;
    private long repeats;

    Steering(Workbench bench) {
        this.bench = bench;
        int functions = 1 + bench.scoring.constraints();
        n = functions > 1 && (long) functions * bench.dimension <= MOST_SLOPES ? bench.dimension : 0;
        levels = new double[n == 0 ? 0 : functions];
        slopes = new double[levels.length * n];
        forces = new double[levels.length];
        misses = new double[n == 0 ? 0 : bench.capacity];
        move = new double[n];
        lastMove = new double[n];
        deviations = new double[levels.length];
    }

    boolean hasRoom() {
        return n > 0;
    }

    void open() {
        Arrays.fill(slopes, 0);
        Arrays.fill(levels, 0);
        Arrays.fill(deviations, 0);
        Arrays.fill(lastMove, 0);
        pace = 1;
        batches = 0;
        repeats = 0;
    }

    /** Takes in a cloud around the centre. */
    void fit(int centre, int radius) {
        double[] b = bench.buffer();
        int count = bench.batch();
        double rate = Math.min(Math.max(FOR_SLOPES, 1.0 / (double) ++batches), count / (2.0 * n));
        for (int function = 0; function < levels.length; function++) {
            double level = takeMisses(function, centre);
            levels[function] +=
                    Double.isFinite(level) ? (batches == 1 ? 1 : FOR_LEVELS) * (level - levels[function]) : 0;
            for (int d = 0; d < n; d++) {
                double sum = 0;
                for (int point = 0; point < count; point++) {
                    sum += Double.isFinite(misses[point])
                            ? (misses[point] - level) * (bench.get(point, d) - b[centre + d])
                            : 0;
                }
                slopes[function * n + d] += b[radius + d] > 0 ? rate * sum / count / b[radius + d] / b[radius + d] : 0;
            }
        }
    }

    /** Takes in repeats of the centre. Unlike a cloud's, their mean is free of the functions' curvature. */
    void measure(int centre) {
        repeats += bench.batch();
        double share = bench.batch() / (double) repeats;
        for (int function = 0; function < levels.length; function++) {
            double level = takeMisses(function, centre);
            levels[function] += Double.isFinite(level) ? (level - levels[function]) * share : 0;
            double spread = NoiseTestPhase.spread(bench, bench.batch(), function);
            deviations[function] += Double.isFinite(spread) ? (spread - deviations[function]) * share : 0;
        }
    }

    /** Carries each value of the batch to the centre by the slopes, and returns their mean. */
    private double takeMisses(int function, int centre) {
        double sum = 0;
        int finite = 0;
        for (int point = 0; point < bench.batch(); point++) {
            misses[point] = bench.buffer()[bench.score(point) + Resolution.row(function)];
            for (int d = 0; d < n; d++) {
                misses[point] -= slopes[function * n + d] * (bench.get(point, d) - bench.buffer()[centre + d]);
            }
            sum += Double.isFinite(misses[point]) ? misses[point] : 0;
            finite += Double.isFinite(misses[point]) ? 1 : 0;
        }
        return sum / finite;
    }

    /** Moves the centre downhill within the planes' limits or, once it is being repeated, only onto them. */
    void steer(int centre, int radius) {
        double[] b = bench.buffer();
        double steepness = Math.sqrt(squares(0, radius));
        for (int d = 0; d < n; d++) {
            move[d] = repeats > 0 || steepness == 0
                    ? 0
                    : -pace * DOWNHILL * slopes[d] * b[radius + d] / steepness * b[radius + d];
        }
        Arrays.fill(forces, 0);
        for (int round = 0; round < PROJECTIONS; round++) {
            for (int function = 1; function < levels.length; function++) {
                project(
                        function,
                        radius,
                        repeats == 0 ? 0 : MARGIN * deviations[function] / Math.sqrt((double) repeats));
            }
            for (int d = 0; d < n; d++) {
                double longest = pace * LONGEST * b[radius + d];
                move[d] = bench.space.clamp(d, b[centre + d] + Math.max(-longest, Math.min(longest, move[d])))
                        - b[centre + d];
            }
        }
        double agreement = 0;
        for (int d = 0; d < n; d++) {
            agreement += b[radius + d] > 0 ? move[d] / b[radius + d] * lastMove[d] / b[radius + d] : 0;
            lastMove[d] = move[d];
            b[centre + d] += move[d];
            for (int function = 0; function < levels.length; function++) {
                levels[function] += slopes[function * n + d] * move[d];
            }
        }
        pace = Math.max(1, Math.min(FASTEST, pace * (agreement > 0 ? QUICKENING : 1 / (QUICKENING * QUICKENING))));
    }

    /** One step of Hildreth's method. Among repeats, a constraint within a radius of its limit is held there. */
    private void project(int function, int radius, double margin) {
        double squares = squares(function, radius);
        boolean isInequality = function <= bench.scoring.inequalities();
        double excess = levels[function] + (isInequality ? margin : 0);
        boolean isHeld = !isInequality || (repeats > 0 && excess * excess < squares);
        for (int d = 0; d < n; d++) {
            excess += slopes[function * n + d] * move[d];
        }
        double change = squares > 0 ? Math.max(excess / squares, isHeld ? -Double.MAX_VALUE : -forces[function]) : 0;
        forces[function] += change;
        for (int d = 0; d < n; d++) {
            move[d] -= change * slopes[function * n + d] * bench.buffer()[radius + d] * bench.buffer()[radius + d];
        }
    }

    private double squares(int function, int radius) {
        double squares = 0;
        for (int d = 0; d < n; d++) {
            double rise = slopes[function * n + d] * bench.buffer()[radius + d];
            squares += rise * rise;
        }
        return squares;
    }
}

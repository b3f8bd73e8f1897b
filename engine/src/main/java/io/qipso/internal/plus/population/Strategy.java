package io.qipso.internal.plus.population;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.descent.Trail;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Space;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state of an evolution strategy: a centre, a step size by Hansen's cumulative adaptation, and a {@link Shape}. */
final class Strategy implements Scratch {
    /** The centre may lie this many deviations outside the box, so that it can settle on a bound. */
    private static final double OVERHANG = 1.2;

    final Generation generation;
    final int centre;

    /** The length that each coordinate of a step is a multiple of, before the step size. */
    final int units;

    /** The units times the step size, but enough for an integer to change. */
    final int scale;

    double stepSize;

    private final Workbench bench;
    private final @Nullable FullShape full;
    private final @Nullable LimitedShape limited;
    private boolean isFull;
    private final int n;
    private final int path;

    private final int variances;
    private final double[] handicaps;

    /** The coordinates in which points may leave the box. */
    private final int[] nearWalls;

    private int wallCount;
    private double widest;
    private int piece;

    Strategy(Workbench bench) {
        this.bench = bench;
        n = bench.dimension;
        generation = new Generation(bench);
        full = n <= FullShape.LARGEST ? new FullShape(bench, generation) : null;
        limited = n >= LimitedShape.SMALLEST ? new LimitedShape(bench, generation) : null;
        centre = bench.context.reserveVector();
        units = bench.context.reserveVector();
        path = bench.context.reserveVector();
        handicaps = new double[generation.capacity];
        nearWalls = new int[n];
        scale = bench.context.reserveVector();
        variances = bench.context.reserveVector();
    }

    /** Starts from the centre and the units that the caller has written. The wish for a full shape counts where there are both. */
    void start(int size, double firstStepSize, boolean wantsFull) {
        isFull = limited == null || (wantsFull && full != null);
        generation.resize(size);
        shape().reset();
        bench.clear(path, n);
        stepSize = firstStepSize;
        piece = 0;
        rescale();
    }

    private Shape shape() {
        return Objects.requireNonNull(isFull ? full : limited);
    }

    /** Takes over the shape that a descent has learnt, straight after {@link #start}. */
    void inherit(Trail trail) {
        if (full != null) {
            full.inherit(trail);
            rescale();
        }
    }

    void prepare(int tile) {
        generation.drawTile(tile);
        shape().stretch(tile);
        for (int point = tile * WIDTH; point < (tile + 1) * WIDTH; point++) {
            bench.lay(generation.step(point), point);
        }
        bench.around(tile, centre, scale);
    }

    /** Moves the centre, once the batch is ranked. */
    void select() {
        double[] b = bench.buffer();
        if (wallCount > 0) {
            penalizeOverhang();
        }
        generation.takeMeans();
        for (int d = 0; d < n; d++) {
            b[centre + d] += b[scale + d] * b[generation.meanStep + d];
        }
        double mass = generation.mass;
        double rate = (mass + 2) / (n + mass + 3);
        bench.mix(path, 1 - rate, generation.meanDraw, Math.sqrt(rate * (2 - rate) * mass), n);
        double damping = 1 + rate + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1);
        double expected = Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n));
        stepSize *=
                Exponentials.exp(Math.min(0.7, rate / damping * (Math.sqrt(bench.dot(path, path, n)) / expected - 1)));
        piece = 0;
    }

    /** Clamped points look better than they are, and would draw the strategy ever wider. */
    private void penalizeOverhang() {
        double[] b = bench.buffer();
        Arrays.fill(handicaps, 0, generation.size, 0);
        for (int k = 0; k < wallCount; k++) {
            int d = nearWalls[k];
            double weight = 2 / (Math.sqrt(n) * b[variances + d]);
            double low = (bench.space.lower(d) - b[centre + d]) / b[scale + d];
            double high = (bench.space.upper(d) - b[centre + d]) / b[scale + d];
            for (int point = 0; point < generation.size; point++) {
                double step = b[generation.step(point) + d];
                double excess = Math.max(0, Math.max(low - step, step - high));
                handicaps[point] += weight * excess * excess;
            }
        }
        generation.handicap(handicaps);
    }

    /** Does one piece of the learning, and returns whether that was the last. */
    boolean learn() {
        if (!shape().learn(piece++)) {
            return false;
        }
        rescale();
        return true;
    }

    /** The largest deviation of a continuous coordinate, as a share of its size or, near zero, a trace of its unit. */
    double widest() {
        return widest;
    }

    private void rescale() {
        double[] b = bench.buffer();
        Space space = bench.space;
        shape().variances(variances);
        widest = 0;
        wallCount = 0;
        for (int d = 0; d < n; d++) {
            double root = Math.sqrt(b[variances + d]);
            double deviation = stepSize * root * b[units + d];
            if (deviation > 0.5 * space.width(d) && !space.isOpen(d)) {
                b[units + d] *= 0.5 * space.width(d) / deviation;
                deviation = 0.5 * space.width(d);
            }
            double least = space.isInteger(d) && space.width(d) > 0 ? integerDeviation() : 0;
            b[scale + d] = deviation < least ? least / root : stepSize * b[units + d];
            double share = deviation / (Math.abs(b[centre + d]) + 1e-20 * b[units + d] + Double.MIN_NORMAL);
            widest = deviation > least && share > widest ? (least > 0 ? Math.max(1, share) : share) : widest;
            double overhang = least > 0 ? 0 : OVERHANG * deviation;
            b[centre + d] = Math.min(Math.max(b[centre + d], space.lower(d) - overhang), space.upper(d) + overhang);
            if (deviation > least
                    && Math.min(b[centre + d] - space.lower(d), space.upper(d) - b[centre + d]) < 2.5 * deviation) {
                nearWalls[wallCount++] = d;
            }
            if (deviation < least) {
                // Drawn to its whole number, the centre keeps both neighbours within reach.
                b[centre + d] += 0.1 * (space.nearest(d, b[centre + d]) - b[centre + d]);
            }
        }
    }

    /** Enough for some integer to change in a fair share of the points. */
    private double integerDeviation() {
        return 0.8 * (0.17 + 0.35 / Math.sqrt(bench.integers.length + 2));
    }
}

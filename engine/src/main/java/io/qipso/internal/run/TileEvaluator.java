package io.qipso.internal.run;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.layout.Arena;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Space;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Calls a problem's functions on tiles of the sweep, for one thread. Lanes are given as bits. */
public final class TileEvaluator {
    private final Arena arena;
    private final Space space;
    private final Kernels kernels;
    private final Sweep sweep;
    private final Scoring scoring;
    private final boolean guarded;
    private final Term objective;
    private final Term[] constraints;
    /** Empty with one objective. Several fill rows of a score, as constraints do. */
    private final Term[] several;

    private final TileFunction.@Nullable Bound[] batchSeveral;
    /** Whether the objectives are several, and all functions of one point. */
    private final boolean areSeveralByPoint;

    private final boolean pointByPoint;
    private final TileFunction.@Nullable Bound batchObjective;
    private final TileFunction.@Nullable Bound[] batchConstraints;
    /** The batch objective, if it is all there is and may read the swarm in place. */
    private final TileFunction.@Nullable Bound plainObjective;

    private final BatchView batch;
    private final double[] point;
    private final double[] tileCopy;
    private int batchTile;
    private int batchLanes;

    /** The lane whose functions of one point are being called, or -1. */
    private int laneInHand = -1;

    /** {@code noise} gives the random number of a point of the sweep. */
    TileEvaluator(
            Definition problem,
            Scoring scoring,
            Arena arena,
            Space space,
            Sweep sweep,
            Kernels kernels,
            IntToDoubleFunction noise) {
        this.kernels = kernels;
        this.arena = arena;
        this.space = space;
        this.sweep = sweep;
        this.scoring = scoring;
        guarded = problem.guarded;
        objective = problem.objective;
        constraints = problem.constraints.toArray(new Term[0]);
        pointByPoint = problem.hasLambdas();
        batch = new BatchView(
                space.dimension(),
                Math.max(scoring.objectives(), scoring.constraints()),
                kernels,
                i -> noise.applyAsDouble(pointOfBatch(i)));
        several = problem.hasSeveralObjectives() ? problem.objectives.toArray(new Term[0]) : new Term[0];
        batchSeveral = bind(several);
        areSeveralByPoint = several.length > 0 && Arrays.stream(several).allMatch(term -> term.ofPoint() != null);
        batchObjective = several.length == 0 ? bind(objective) : null;
        plainObjective =
                batchObjective != null && batchObjective.readsOnly() && constraints.length == 0 && !space.hasIntegers()
                        ? batchObjective
                        : null;
        batchConstraints = bind(constraints);
        point = new double[space.dimension()];
        tileCopy = new double[Arena.ALIGNED_START + space.dimension() * WIDTH];
    }

    private TileFunction.@Nullable Bound bind(Term term) {
        TileFunction function = term.ofBatch();
        return function == null ? null : function.bind(batch);
    }

    private TileFunction.@Nullable Bound[] bind(Term[] terms) {
        TileFunction.@Nullable Bound[] bound = new TileFunction.Bound[terms.length];
        for (int i = 0; i < terms.length; i++) {
            bound[i] = bind(terms[i]);
        }
        return bound;
    }

    private int pointOfBatch(int index) {
        int lanes = batchLanes;
        for (int i = 0; i < index; i++) {
            lanes &= lanes - 1;
        }
        return batchTile * WIDTH + Integer.numberOfTrailingZeros(lanes);
    }

    /**
     * Scores lanes of a tile, adding each to {@code scored[tile]} at once, so that nothing is lost if a function
     * throws. Between calls of functions of one point, it stops early if {@code pause} says so.
     */
    void evaluate(int tile, int lanes, int[] scored, BooleanSupplier pause) {
        if (plainObjective != null
                && (lanes == Tiles.ALL_LANES
                        || (sweep.hasWholeTiles() && lanes == Tiles.liveLanes(tile, sweep.points())))) {
            evaluateInPlace(plainObjective, tile, lanes);
            scored[tile] |= lanes;
            return;
        }
        double[] b = arena.buffer();
        int scores = sweep.scores().tile(tile);
        batchConstraints(tile, lanes);
        int admitted = pointByPoint || guarded ? evaluatePoints(tile, lanes, scored, pause) : lanes;
        if (several.length > 0 && admitted != 0) {
            batchRows(several, batchSeveral, scoring.objectiveRow(0), tile, admitted);
            for (int rest = admitted; rest != 0; rest &= rest - 1) {
                scoring.recordSeveral(b, scores + Integer.numberOfTrailingZeros(rest));
            }
            scored[tile] |= admitted;
        }
        TileFunction.Bound function = batchObjective;
        if (function != null && admitted != 0) {
            call(function, 1, tile, admitted);
            double[] results = batch.results;
            for (int lane = 0, index = 0; lane < WIDTH; lane++) {
                if ((admitted >> lane & 1) != 0) {
                    scoring.record(b, scores + lane, results[index++]);
                }
            }
            scored[tile] |= admitted;
        }
    }

    void evaluate(int tile, int lanes, int[] scored, BooleanSupplier pause, boolean discardsFailures) {
        if (discardsFailures) {
            evaluateOrDiscard(tile, lanes, scored, pause);
        } else {
            evaluate(tile, lanes, scored, pause);
        }
    }

    /** The first few lanes of a tile, with nothing to copy, round or constrain. */
    private void evaluateInPlace(TileFunction.Bound function, int tile, int lanes) {
        double[] b = arena.buffer();
        double[] results = batch.results;
        int count = Integer.bitCount(lanes);
        batch.wrap(b, sweep.positions().tile(tile), count);
        batchTile = tile;
        batchLanes = lanes;
        for (int lane = 0; lane < WIDTH; lane++) {
            results[lane] = Double.NaN;
        }
        function.evaluate();
        kernels.score(b, sweep.scores().tile(tile), results, scoring.sign());
    }

    /** Like {@link #evaluate}, but a point at which a function throws is scored as NaN before the throw goes on. */
    private void evaluateOrDiscard(int tile, int lanes, int[] scored, BooleanSupplier pause) {
        laneInHand = -1;
        try {
            evaluate(tile, lanes, scored, pause);
        } catch (Throwable thrown) {
            int suspects = laneInHand >= 0 ? 1 << laneInHand : lanes & ~scored[tile];
            // A batch function does not say which point it failed at, so each is tried alone.
            for (int rest = suspects; rest != 0; rest &= rest - 1) {
                int lane = Integer.lowestOneBit(rest);
                if (lane == suspects || !succeeds(tile, lane, scored, pause)) {
                    scoring.recordFailed(
                            arena.buffer(), sweep.scores().tile(tile) + Integer.numberOfTrailingZeros(lane));
                    scored[tile] |= lane;
                }
            }
            throw thrown;
        }
    }

    private boolean succeeds(int tile, int lane, int[] scored, BooleanSupplier pause) {
        try {
            evaluate(tile, lane, scored, pause);
            return true;
        } catch (Throwable alreadyReported) {
            return false;
        }
    }

    /** Returns the lanes that are left for a batch objective. */
    private int evaluatePoints(int tile, int lanes, int[] scored, BooleanSupplier pause) {
        double[] b = arena.buffer();
        ToDoubleFunction<double[]> function = objective.ofPoint();
        int admitted = 0;
        for (int rest = lanes; rest != 0; rest &= rest - 1) {
            int lane = Integer.numberOfTrailingZeros(rest);
            int score = sweep.scores().tile(tile) + lane;
            laneInHand = lane;
            pointConstraints(tile * WIDTH + lane);
            if (guarded && scoring.breaksInequality(b, score)) {
                scoring.recordGuarded(b, score);
                scored[tile] |= 1 << lane;
            } else if (areSeveralByPoint) {
                pointRows(several, scoring.objectiveRow(0), tile * WIDTH + lane);
                scoring.recordSeveral(b, score);
                scored[tile] |= 1 << lane;
            } else if (function == null || several.length > 0) {
                pointRows(several, scoring.objectiveRow(0), tile * WIDTH + lane);
                admitted |= 1 << lane;
            } else {
                scoring.record(b, score, call(function, tile * WIDTH + lane));
                scored[tile] |= 1 << lane;
            }
            laneInHand = -1;
            if (pointByPoint && pause.getAsBoolean()) {
                break;
            }
        }
        return admitted;
    }

    /** Fills in the constraints alone, for an objective that is evaluated elsewhere. */
    void evaluateConstraints(int tile, int lanes) {
        batchConstraints(tile, lanes);
        for (int rest = lanes; rest != 0; rest &= rest - 1) {
            pointConstraints(tile * WIDTH + Integer.numberOfTrailingZeros(rest));
        }
    }

    private void pointConstraints(int index) {
        pointRows(constraints, Scoring.CONSTRAINTS, index);
    }

    private void pointRows(Term[] terms, int firstRow, int index) {
        int at = sweep.scores().point(index) + firstRow;
        for (Term term : terms) {
            ToDoubleFunction<double[]> function = term.ofPoint();
            if (function != null) {
                arena.buffer()[at] = call(function, index);
            }
            at += term.count() * WIDTH;
        }
    }

    private void batchConstraints(int tile, int lanes) {
        batchRows(constraints, batchConstraints, Scoring.CONSTRAINTS, tile, lanes);
    }

    private void batchRows(Term[] terms, TileFunction.@Nullable Bound[] bound, int firstRow, int tile, int lanes) {
        int at = sweep.scores().tile(tile) + firstRow;
        for (int i = 0; i < terms.length; i++) {
            Term term = terms[i];
            TileFunction.Bound function = bound[i];
            if (function != null) {
                call(function, term.count(), tile, lanes);
                int index = 0;
                for (int rest = lanes; rest != 0; rest &= rest - 1, index++) {
                    copyLane(
                            batch.results,
                            index,
                            arena.buffer(),
                            at + Integer.numberOfTrailingZeros(rest),
                            term.count());
                }
            }
            at += term.count() * WIDTH;
        }
    }

    /** Each call gets a fresh copy, since the last may have overwritten its own. */
    private double call(ToDoubleFunction<double[]> function, int index) {
        sweep.positions().read(arena.buffer(), index, point, 0);
        space.round(point, 0, 1);
        return function.applyAsDouble(point);
    }

    private void call(TileFunction.Bound function, int resultRows, int tile, int lanes) {
        int positions = sweep.positions().tile(tile);
        if (lanes == Tiles.ALL_LANES && function.readsOnly() && !space.hasIntegers()) {
            batch.wrap(arena.buffer(), positions, WIDTH);
        } else {
            pack(positions, lanes);
            batch.wrap(tileCopy, Arena.ALIGNED_START, Integer.bitCount(lanes));
        }
        batchTile = tile;
        batchLanes = lanes;
        Arrays.fill(batch.results, 0, resultRows * WIDTH, Double.NaN);
        function.evaluate();
    }

    /** Copies the lanes to the front of a tile. The rest repeat the last, so no padding is ever on show. */
    private void pack(int positions, int lanes) {
        int rows = space.dimension();
        System.arraycopy(arena.buffer(), positions, tileCopy, Arena.ALIGNED_START, rows * WIDTH);
        int lane = 0;
        for (int index = 0, rest = lanes; index < WIDTH; index++, rest &= rest - 1) {
            lane = rest == 0 ? lane : Integer.numberOfTrailingZeros(rest);
            if (lane != index) {
                copyLane(arena.buffer(), positions + lane, tileCopy, Arena.ALIGNED_START + index, rows);
            }
            space.round(tileCopy, Arena.ALIGNED_START + index, WIDTH);
        }
    }

    private static void copyLane(double[] from, int fromAt, double[] to, int toAt, int rows) {
        for (int row = 0; row < rows; row++) {
            to[toAt + row * WIDTH] = from[fromAt + row * WIDTH];
        }
    }
}

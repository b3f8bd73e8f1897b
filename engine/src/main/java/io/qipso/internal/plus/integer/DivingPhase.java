package io.qipso.internal.plus.integer;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.plus.descent.Linearization;
import io.qipso.internal.plus.descent.QuadraticProgram;
import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.HeldPoint;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Changes integers so that the continuous variables can then be solved again. It linearizes at a base point, forces a
 * move, and dives: it solves the model with the integers relaxed, and rounds them one at a time. That finds the compound
 * moves that equalities demand. Without constraints, it makes a plain move.
 */
public final class DivingPhase extends Phase {
    private static final double WHOLE = 1e-4;

    /** The model is all but linear, so that its answers lie at vertices, where most integers are whole. */
    private static final double BOLDNESS = 300;

    private static final int MOST_REPEATS = 6;
    /** Under constraints, most gains among the integers come from here. */
    private static final double SHARE = 12;

    private enum Stage {
        SLOPES,
        DIVE,
        MOVE,
        TRIAL
    }

    private final Linearization local;

    @Shared
    private final QuadraticProgram program;

    private final Visited visited;
    private final HeldPoint base;
    private final int[] axes;
    private final int constraints;
    private final int step;
    private final int trial;

    private Stage stage = Stage.SLOPES;
    private boolean hasBase;
    private boolean hasSlopes;
    private boolean shaped;
    private int failures;
    private int repeats;
    private int roundings;
    private int backtracks;

    /** The last rounding, with the limits that the other way would have, or -1. */
    private int rounded;

    private double otherLower;
    private double otherUpper;
    private double distanceBefore;

    /** {@code isDense} says whether dense matrices suit all the variables. */
    public DivingPhase(Workbench bench, boolean isDense) {
        super(bench);
        boolean dives = bench.integers.length > 0 && isDense;
        axes = dives
                ? IntStream.concat(Arrays.stream(bench.integers), Arrays.stream(bench.continuous))
                        .toArray()
                : new int[0];
        constraints = bench.scoring.constraints();
        local = new Linearization(bench, reach, axes.length, true);
        program = local.program;
        visited = new Visited(bench);
        base = bench.context.holdPoint();
        step = bench.context.arena.reserve(axes.length);
        trial = bench.context.reserveVector();
    }

    @Override
    public void reset() {
        hasBase = false;
        visited.clear();
    }

    @Override
    public double share() {
        return axes.length > 0 ? SHARE : bench.integers.length > 0 && bench.continuous.length > 0 ? 1 : 0;
    }

    @Override
    protected boolean start() {
        if (!hasBase || failures > 8 + 2 * bench.integers.length) {
            // The current point is where some other phase has just ended, perhaps in another valley.
            base.take(
                    !hasBase || bench.dice.below(3) == 0 || !Double.isFinite(bench.current.cost())
                            ? bench.context.best
                            : bench.current);
            hasBase = true;
            hasSlopes = false;
            failures = 0;
            if (bench.continuous.length > 0) {
                visited.clear();
            }
        }
        bench.take(base);

        reach.suitBest();
        repeats = 0;
        if (axes.length == 0
                || !Double.isFinite(base.cost())
                || (failures > 0 && bench.continuous.length > 0 && bench.dice.uniform() < 0.3)) {
            return plainMove();
        }
        if (hasSlopes) {
            return startDive();
        }
        stage = Stage.SLOPES;
        local.slopes.open(axes, axes.length);
        return local.slopes.start(true);
    }

    private boolean plainMove() {
        stage = Stage.MOVE;
        return bench.ask(1);
    }

    @Override
    public void begin() {
        for (int attempt = 0; stage == Stage.MOVE && attempt < MOST_REPEATS; attempt++) {
            bench.copyCurrent(0);
            IntegerMoves.apply(bench, 0);
            if (visited.add(bench.points.offset(), WIDTH)) {
                break;
            }
        }
    }

    private boolean startDive() {
        local.resetModel(failures + repeats == 0 ? BOLDNESS : BOLDNESS * Math.scalb(1.0, -bench.dice.below(14)));
        local.open();
        shaped = false;
        rounded = -1;
        roundings = 0;
        backtracks = 0;
        distanceBefore = Double.POSITIVE_INFINITY;
        stage = Stage.DIVE;
        return bench.pause();
    }

    @Override
    public void prepare(int tile) {
        if (stage == Stage.SLOPES) {
            local.slopes.prepare(tile);
        } else if (stage == Stage.TRIAL) {
            bench.context.kernels.broadcast(bench.buffer(), trial, bench.points.tile(tile), bench.dimension);
        }
    }

    @Override
    public boolean finish() {
        if (stage == Stage.TRIAL || stage == Stage.MOVE) {
            bench.take(0);
            return false;
        }
        if (stage == Stage.SLOPES) {
            hasSlopes = !local.slopes.finish();
            return !hasSlopes || startDive();
        }
        if (!local.build()) {
            return true;
        }
        if (!shaped) {
            shape();
        }
        return !program.work() || roundNext() || propose();
    }

    /** After the first dive from a base, which takes the model as it is, each forces a move or tilts the slopes. */
    private void shape() {
        shaped = true;
        if (failures + repeats == 0) {
            return;
        }
        double[] b = bench.buffer();
        double tilt =
                bench.dice.below(3) * 0.3 * Math.sqrt(bench.dot(program.goal, program.goal, axes.length) / axes.length);
        for (int i = 0; i < axes.length; i++) {
            b[program.goal + i] += tilt * (2 * bench.dice.uniform() - 1);
        }
        for (int forced = 1 + bench.dice.below(2 + repeats); forced > 0; forced--) {
            int row = constraints + bench.dice.below(bench.integers.length);
            double unit = 1 / program.lengths[row];
            boolean canRise = program.upper[row] > 0.5 * unit;
            boolean canFall = program.lower[row] < -0.5 * unit;
            if (canRise && (!canFall || bench.dice.below(2) == 0)) {
                program.lower[row] = Math.min(unit, program.upper[row]);
            } else if (canFall) {
                program.upper[row] = Math.max(-unit, program.lower[row]);
            }
        }
    }

    /** Rounds one integer, or undoes the last rounding if it broke the model. Returns false once all are whole. */
    private boolean roundNext() {
        double distance = local.distanceAfterStep();
        double scale =
                Math.sqrt(bench.dot(program.goal, program.goal, axes.length)) + local.distance(bench.current.score());
        if (rounded >= 0 && distance > distanceBefore + 1e-6 * scale && backtracks++ < 2 * bench.integers.length) {
            program.release(rounded);
            program.lower[rounded] = otherLower;
            program.upper[rounded] = otherUpper;
            program.resume();
            rounded = -1;
            return true;
        }
        distanceBefore = distance;
        double surest = 0;
        rounded = -1;
        for (int i = 0; i < bench.integers.length; i++) {
            double value = program.value(constraints + i);
            double fraction = Math.abs(value - Math.rint(value));
            double sureness = (value - Math.floor(value) + 0.5) * bench.dice.uniform();
            if (fraction > WHOLE && sureness > surest && program.side(constraints + i) == 0) {
                surest = sureness;
                rounded = constraints + i;
            }
        }
        if (rounded < 0 || roundings++ > 4 * bench.integers.length) {
            return false;
        }
        double value = program.value(rounded);
        double below = Math.floor(value) / program.lengths[rounded];
        double above = Math.ceil(value) / program.lengths[rounded];
        boolean up = bench.dice.uniform() + bench.dice.uniform() < 2 * (value - Math.floor(value));
        otherLower = up ? program.lower[rounded] : above;
        otherUpper = up ? below : program.upper[rounded];
        program.lower[rounded] = up ? above : program.lower[rounded];
        program.upper[rounded] = up ? program.upper[rounded] : below;
        program.resume();
        return true;
    }

    private boolean propose() {
        local.model.fromScaled(step);
        double[] b = bench.buffer();
        bench.copy(bench.current.position(), trial, bench.dimension);
        for (int i = 0; i < axes.length; i++) {
            int d = axes[i];
            b[trial + d] = bench.snap(d, space.nearest(d, b[trial + d] + b[step + i] * local.slopes.units[i]));
        }
        if (!visited.add(trial, 1) && ++repeats < MOST_REPEATS) {
            return startDive();
        }
        stage = Stage.TRIAL;
        return bench.ask(1);
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.rival = base;
    }

    @Override
    public void conclude() {
        boolean gains = bench.better(bench.current.score(), base.score())
                && !bench.context.findings.isSame(bench.current, base)
                && !(bench.current.violation() > 0.99 * base.violation());
        failures = gains ? 0 : failures + 1;
        if (gains) {
            base.take(bench.current);
            hasSlopes = false;
        }
    }
}

package io.qipso.internal.plus;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Sweep;

/** Bounded L-BFGS on central differences, with a line search of one tile, inside an augmented Lagrangian. */
final class QuasiNewtonPhase implements Phase {
    private static final double[] STEP_LENGTHS = {3, 1.6, 1, 0.6, 0.3, 0.1, 0.02, 0.003};
    private static final double BACKTRACK = 1e-3;
    private static final int MAX_BACKTRACKS = 2;
    private static final double FIRST_PROBE = 1e-6;
    private static final double PROBE_SHRINK = 1e-2;
    private static final double FINEST_PROBE = 1e-17;
    /** A step with no model to size it is this many probes long. */
    private static final double BLIND_STEP = 3e4;

    private static final double EVALUATIONS_PER_VARIABLE = 4_000;
    /** A descent that would need this many more windows like its last to catch up with the best point is dropped. */
    private static final double HOPELESS = 30;

    /** Under constraints, a descent ends at a move that gains less than this share of its whole gain. */
    private static final double NEGLIGIBLE_GAIN = 1e-9;

    private static final int WINDOW = 20;

    private enum Stage {
        SCALE,
        GRADIENT,
        LINE
    }

    private final Workbench bench;
    private final Lagrangian lagrangian;
    private final Differences differences;
    private final QuasiNewton model;
    private final int direction;
    private final int lengths;

    private Stage stage = Stage.SCALE;
    private double probe;
    private int backtracks;
    private boolean gainedAtThisProbe;
    private int moves;
    private double windowGain;
    private double totalGain;

    QuasiNewtonPhase(Workbench bench) {
        this.bench = bench;
        lagrangian = new Lagrangian(bench.context);
        differences = new Differences(bench, lagrangian);
        model = new QuasiNewton(bench);
        direction = bench.context.reserveVector();
        lengths = bench.context.arena.reserve(Tiles.WIDTH);
    }

    @Override
    public boolean start() {
        bench.allow(EVALUATIONS_PER_VARIABLE * (bench.dimension + Tiles.WIDTH / 2.0), 0.8);
        lagrangian.reset();
        model.forget();
        probe = FIRST_PROBE;
        gainedAtThisProbe = true;
        startDescent();
        stage = Stage.SCALE;
        differences.start(probe);
        return differences.hasAxes() && Double.isFinite(bench.current.cost());
    }

    private void startDescent() {
        moves = 0;
        windowGain = 0;
        totalGain = 0;
    }

    @Override
    public void describe(Sweep sweep) {
        if (stage == Stage.LINE) {
            sweep.evaluate(bench.points, bench.scores, Tiles.WIDTH);
        } else {
            differences.describe(sweep);
        }
    }

    @Override
    public void prepare(int tile) {
        if (stage == Stage.LINE) {
            bench.context.kernels.line(
                    bench.buffer(),
                    bench.points.offset(),
                    bench.current.position(),
                    direction,
                    lengths,
                    bench.space.box());
        } else {
            differences.prepare(tile);
        }
    }

    @Override
    public void absorb(int tile) {
        if (stage == Stage.GRADIENT) {
            differences.absorb(tile);
        }
    }

    @Override
    public boolean finish() {
        if (stage == Stage.LINE) {
            return finishLine() && bench.used() < 1;
        }
        if (stage == Stage.SCALE) {
            differences.measureSlopes();
        }
        if (differences.nextBatch()) {
            return true;
        }
        if (stage == Stage.SCALE) {
            lagrangian.fixScales();
            return startGradient();
        }
        model.learn(differences.gradient, differences.free);
        return startLine();
    }

    private boolean startGradient() {
        stage = Stage.GRADIENT;
        lagrangian.holdForces(bench.current.score());
        differences.start(probe);
        return true;
    }

    private boolean startLine() {
        stage = Stage.LINE;
        backtracks = 0;
        model.direction(differences.gradient, differences.free, BLIND_STEP * probe, direction);
        System.arraycopy(STEP_LENGTHS, 0, bench.buffer(), lengths, Tiles.WIDTH);
        return true;
    }

    private boolean finishLine() {
        int best = -1;
        double lowest = 0;
        for (int i = 0; i < Tiles.WIDTH; i++) {
            double rise = lagrangian.rise(bench.scores.point(i), bench.current.score());
            if (rise < lowest && Double.isFinite(rise)) {
                best = i;
                lowest = rise;
            }
        }
        if (best >= 0) {
            bench.take(best);
            return afterMove(-lowest);
        }
        if (backtracks++ < MAX_BACKTRACKS) {
            for (int i = 0; i < Tiles.WIDTH; i++) {
                bench.buffer()[lengths + i] *= BACKTRACK;
            }
            return true;
        }
        if (!model.isEmpty()) {
            model.forget();
            return startLine();
        }
        return atMinimum();
    }

    private boolean afterMove(double gain) {
        gainedAtThisProbe = true;
        windowGain += gain;
        totalGain += gain;
        if (lagrangian.isConstrained()) {
            // Multipliers gain more from an update than from the last digits of a descent.
            boolean spent = gain < totalGain * NEGLIGIBLE_GAIN || ++moves > 10 * (bench.dimension + WINDOW);
            return spent ? atMinimum() : startGradient();
        }
        if (++moves % WINDOW == 0) {
            if (lagrangian.costRise(bench.current.score(), bench.context.best.score()) > HOPELESS * windowGain) {
                return false;
            }
            windowGain = 0;
        }
        return startGradient();
    }

    /** Tightens the constraints if they are unsettled; else looks closer, as long as that pays. */
    private boolean atMinimum() {
        startDescent();
        model.breakChain();
        if (lagrangian.tighten(bench.current.score())) {
            return lagrangian.couldBeat(bench.current.score(), bench.context.best.score()) && startGradient();
        }
        boolean goOn = gainedAtThisProbe && probe * PROBE_SHRINK >= FINEST_PROBE;
        gainedAtThisProbe = false;
        probe *= PROBE_SHRINK;
        return goOn && startGradient();
    }

    @Override
    public void transfer(StateTransfer state) {
        stage = state.sync("stage", stage);
        probe = state.sync("probe", probe);
        backtracks = state.sync("backtracks", backtracks);
        gainedAtThisProbe = state.sync("gainedAtThisProbe", gainedAtThisProbe);
        moves = state.sync("moves", moves);
        windowGain = state.sync("windowGain", windowGain);
        totalGain = state.sync("totalGain", totalGain);
        lagrangian.transfer(state);
        differences.transfer(state);
        model.transfer(state);
    }
}

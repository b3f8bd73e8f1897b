package io.qipso.internal.plus;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.search.Swarm;
import io.qipso.internal.search.Sweep;

/** A particle swarm, which flies twice as long each time it is started. */
final class SwarmPhase implements Phase {
    private static final double FIRST_EVALUATIONS_PER_VARIABLE = 10;
    private static final double FIRST_ITERATIONS = 20;

    private enum Stage {
        SCATTER,
        RESCORE,
        CONSULT,
        MOVE
    }

    private final Workbench bench;
    private final Swarm swarm;
    private Stage stage = Stage.SCATTER;
    private int flights;

    SwarmPhase(Workbench bench, Swarm swarm) {
        this.bench = bench;
        this.swarm = swarm;
    }

    @Override
    public void reset() {
        flights = 0;
    }

    /** Goes on with the particles of a checkpoint that had no scratch to go with them. */
    void carryOn() {
        flights = 0;
        start();
        if (swarm.hasBests) {
            stage = swarm.rescoring ? Stage.RESCORE : firstStageOfMove();
        }
    }

    @Override
    public boolean start() {
        double first = FIRST_EVALUATIONS_PER_VARIABLE * bench.dimension + FIRST_ITERATIONS * swarm.size;
        bench.allow(Math.scalb(first, flights), flights == 0 ? 1 / 6.0 : 0.5);
        flights++;
        stage = Stage.SCATTER;
        return true;
    }

    /** Starts from the last swarm's bests, with the run's best point in the place of the first. */
    void startFromBests() {
        flights = 0;
        start();
        if (swarm.hasBests) {
            swarm.rescoring = true;
            stage = Stage.RESCORE;
            int best = bench.context.best.position();
            if (!Double.isNaN(bench.buffer()[best])) {
                swarm.bests.write(bench.buffer(), 0, bench.buffer(), best);
            }
        }
    }

    @Override
    public void begin() {
        if (stage == firstStageOfMove()) {
            swarm.aim(bench.used(), false);
        }
    }

    private Stage firstStageOfMove() {
        return swarm.isRing() ? Stage.CONSULT : Stage.MOVE;
    }

    @Override
    public void describe(Sweep sweep) {
        if (stage == Stage.CONSULT) {
            sweep.compute(swarm.tiles);
        } else {
            sweep.evaluate(swarm.positions, swarm.scores, swarm.size);
        }
    }

    @Override
    public void prepare(int tile) {
        switch (stage) {
            case SCATTER -> {
                swarm.scatter(tile);
                if (flights == 1) {
                    swarm.placeStartPoints(tile);
                }
            }
            case RESCORE -> swarm.revisitBests(tile);
            case CONSULT -> swarm.consultNeighbours(tile);
            case MOVE -> swarm.move(tile);
        }
    }

    @Override
    public void absorb(int tile) {
        if (stage == Stage.MOVE) {
            swarm.updateBests(tile);
        } else {
            swarm.adoptBests(tile);
        }
    }

    @Override
    public boolean finish() {
        if (stage == Stage.CONSULT) {
            stage = Stage.MOVE;
            return true;
        }
        if (stage != Stage.MOVE) {
            bench.context.ranking.calibrate(bench.buffer(), swarm.scores, swarm.size);
            swarm.hasBests = true;
            swarm.rescoring = false;
        }
        stage = firstStageOfMove();
        if (bench.used() < 1) {
            return true;
        }
        swarm.electLeader();
        bench.current.take(swarm.bests, swarm.bestScores, swarm.leader());
        return false;
    }

    @Override
    public double strictness() {
        return bench.used();
    }

    @Override
    public void transfer(StateTransfer state) {
        stage = state.sync("stage", stage);
        flights = state.sync("flights", flights);
        swarm.transferMove(state);
    }
}

package io.qipso.internal.plus;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.search.Swarm;
import io.qipso.internal.search.Sweep;

/** A short flight of a particle swarm. After a change of data it starts from its old bests, which it scores again. */
final class SwarmPhase extends Phase {
    private static final double FIRST_ITERATIONS = 20;

    private enum Stage { SCATTER, RESCORE, CONSULT, MOVE }

    private final Swarm swarm;
    private Stage stage = Stage.SCATTER;
    private int flights;
    private boolean fromScratch;

    SwarmPhase(Workbench bench, Swarm swarm) {
        super(bench);
        this.swarm = swarm;
    }

    @Override
    void reset() {
        flights = 0;
    }

    @Override
    double share() {
        return Tune.v("sw", 0.3);
    }

    @Override
    double commitment() {
        return Math.scalb(FIRST_ITERATIONS * swarm.size, flights);
    }

    @Override
    boolean start() {
        bench.allow(commitment(), 0.5);
        fromScratch = flights > 0 || !swarm.hasBests;
        stage = fromScratch ? Stage.SCATTER : swarm.rescoring ? Stage.RESCORE : firstStageOfMove();
        flights++;
        return true;
    }

    @Override
    boolean isRestart() {
        return fromScratch && (flights > 1 || swarm.startPoints() == 0);
    }

    @Override
    void begin() {
        if (stage == firstStageOfMove()) {
            swarm.aim(bench.used(), false);
        }
    }

    private Stage firstStageOfMove() {
        return swarm.isRing() ? Stage.CONSULT : Stage.MOVE;
    }

    @Override
    void describe(Sweep sweep) {
        if (stage == Stage.CONSULT) {
            sweep.compute(swarm.tiles);
        } else {
            sweep.evaluateWholeTiles(swarm.positions, swarm.scores, swarm.size);
        }
    }

    @Override
    void prepare(int tile) {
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
    void absorb(int tile) {
        if (stage == Stage.MOVE) {
            swarm.updateBests(tile);
        } else {
            swarm.adoptBests(tile);
        }
    }

    @Override
    boolean finish() {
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
        bench.take(bench.current);
        return false;
    }

    @Override
    double strictness() {
        return bench.used();
    }

    @Override
    void transfer(StateTransfer state) {
        swarm.transferMove(state);
    }
}

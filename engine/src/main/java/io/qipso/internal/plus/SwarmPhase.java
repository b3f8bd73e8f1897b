package io.qipso.internal.plus;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.search.Swarm;
import io.qipso.internal.search.Sweep;

/**
 * A short flight of a particle swarm, and then differential evolution among its bests and fresh points. After a change of
 * data it starts from its old bests, which it scores again.
 */
final class SwarmPhase extends Phase {
    private static final double ITERATIONS = 5;

    /** The first turn plans on at most this many evaluations for each variable, and each later one on twice as many. */
    private static final double FIRST_EVALUATIONS_PER_VARIABLE = 7_000;

    /** Evaluations for each variable from which a population is the best use of most of them. */
    private static final double LARGE_BUDGET = 3_000;

    private static final int MANY_VARIABLES = 200;

    private enum Stage {
        SCATTER,
        RESCORE,
        CONSULT,
        MOVE,
        BREED
    }

    private final Swarm swarm;
    private final DifferentialEvolution evolution;
    private Stage stage = Stage.SCATTER;
    private int flights;
    private double planned;
    private boolean fromScratch;

    SwarmPhase(Workbench bench, Swarm swarm) {
        super(bench);
        this.swarm = swarm;
        evolution = new DifferentialEvolution(bench);
    }

    @Override
    void reset() {
        flights = 0;
    }

    @Override
    double share() {
        // It repays only a large budget, and the gradients' phases do better with constraints.
        double budget = bench.budgetPerVariable();
        return (budget < LARGE_BUDGET || bench.dimension > MANY_VARIABLES ? 0.5 : 8)
                * (bench.scoring.constraints() > 0 ? 0.3 : 1);
    }

    @Override
    double commitment() {
        double most = Math.scalb(FIRST_EVALUATIONS_PER_VARIABLE * bench.dimension, flights);
        return ITERATIONS * swarm.size
                + Math.min(most, 0.5 * bench.evaluationsInAll() / (bench.budgetPerVariable() < LARGE_BUDGET ? 4 : 1));
    }

    @Override
    boolean start() {
        planned = commitment();
        bench.allow((1 + ITERATIONS) * swarm.size, 0.2);
        fromScratch = flights > 0 || !swarm.hasBests;
        stage = fromScratch ? Stage.SCATTER : swarm.rescoring ? Stage.RESCORE : firstStageOfMove();
        flights++;
        return true;
    }

    @Override
    boolean reserves() {
        return bench.budgetPerVariable() >= LARGE_BUDGET
                && bench.dimension <= MANY_VARIABLES
                && bench.scoring.constraints() == 0;
    }

    @Override
    boolean isRestart() {
        return fromScratch && (flights > 1 || swarm.startPoints() == 0);
    }

    @Override
    void begin() {
        if (stage == firstStageOfMove()) {
            swarm.aim(bench.used(), false);
        } else if (stage == Stage.BREED) {
            evolution.begin();
        }
    }

    private Stage firstStageOfMove() {
        return swarm.isRing() ? Stage.CONSULT : Stage.MOVE;
    }

    @Override
    void describe(Sweep sweep) {
        if (stage == Stage.CONSULT) {
            sweep.compute(swarm.tiles);
        } else if (stage == Stage.BREED) {
            bench.describe(sweep);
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
            case BREED -> evolution.prepare(tile);
        }
    }

    @Override
    void absorb(int tile) {
        if (stage == Stage.MOVE) {
            swarm.updateBests(tile);
        } else if (stage != Stage.BREED) {
            swarm.adoptBests(tile);
        }
    }

    @Override
    boolean finish() {
        if (stage == Stage.BREED) {
            return evolution.finish();
        }
        if (stage == Stage.CONSULT) {
            stage = Stage.MOVE;
            return true;
        }
        if (stage != Stage.MOVE) {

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
        stage = Stage.BREED;
        bench.allow(planned, 0.97);
        return evolution.start(swarm, Math.min(planned, bench.evaluationsLeft()));
    }

    @Override
    void transfer(StateTransfer state) {
        swarm.transferMove(state);
    }
}

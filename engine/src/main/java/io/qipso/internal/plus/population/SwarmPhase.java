package io.qipso.internal.plus.population;

import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Precedence;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Swarm;
import io.qipso.internal.search.Sweep;

/**
 * A short flight of a particle swarm, and then differential evolution among its bests and fresh points. After a change of
 * data it starts from its old bests, which it scores again.
 */
public final class SwarmPhase extends Phase {
    private static final double ITERATIONS = 5;

    /** The first turn plans on at most this many evaluations for each variable, and each later one on twice as many. */
    private static final double FIRST_EVALUATIONS_PER_VARIABLE = 7_000;

    /** Evaluations for each variable from which a population is the best use of most of them. */
    private static final double LARGE_BUDGET = 3_000;

    private static final int MANY_VARIABLES = 200;
    /** It repays only a large budget, and descents do better with constraints. */
    private static final double HIGH_SHARE = 8;

    private static final double LOW_SHARE = 0.5;
    private static final double UNDER_CONSTRAINTS = 0.3;
    /** A turn's share of the budget. Less loses on rugged functions, and more starves the evolution strategy. */
    private static final double LONG_TURN = 0.5;

    private static final double SHORT_TURN = 0.125;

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

    public SwarmPhase(Workbench bench, Swarm swarm) {
        super(bench);
        this.swarm = swarm;
        evolution = new DifferentialEvolution(bench, terms, allowance);
    }

    @Override
    public void reset() {
        flights = 0;
    }

    @Override
    public double share() {

        double budget = plan.budgetPerVariable();
        return (budget < LARGE_BUDGET || bench.dimension > MANY_VARIABLES ? LOW_SHARE : HIGH_SHARE)
                * (bench.scoring.constraints() > 0 ? UNDER_CONSTRAINTS : 1);
    }

    @Override
    public double commitment() {
        double most = Math.scalb(FIRST_EVALUATIONS_PER_VARIABLE * bench.dimension, flights);
        return ITERATIONS * swarm.size
                + Math.min(
                        most,
                        plan.evaluationsInAll() * (plan.budgetPerVariable() < LARGE_BUDGET ? SHORT_TURN : LONG_TURN));
    }

    @Override
    protected boolean start() {
        planned = commitment();
        allowance.grant((1 + ITERATIONS) * swarm.size, 0.2);
        fromScratch = flights > 0 || !swarm.hasBests;
        stage = fromScratch ? Stage.SCATTER : swarm.rescoring ? Stage.RESCORE : firstStageOfMove();
        flights++;
        return true;
    }

    @Override
    public Precedence precedence() {
        boolean repays = plan.budgetPerVariable() >= LARGE_BUDGET
                && bench.dimension <= MANY_VARIABLES
                && bench.scoring.constraints() == 0;
        return repays ? Precedence.RESERVED : Precedence.SHARED;
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.isRestart = fromScratch && (flights > 1 || swarm.startPoints() == 0);
    }

    @Override
    public void begin() {
        if (stage == firstStageOfMove()) {
            swarm.aim(allowance.used(), false);
        } else if (stage == Stage.BREED) {
            evolution.begin();
        }
    }

    private Stage firstStageOfMove() {
        return swarm.isRing() ? Stage.CONSULT : Stage.MOVE;
    }

    @Override
    public void describe(Sweep sweep) {
        if (stage == Stage.CONSULT) {
            sweep.compute(swarm.tiles);
        } else if (stage == Stage.BREED) {
            bench.describe(sweep);
        } else {
            sweep.evaluateWholeTiles(swarm.positions, swarm.scores, swarm.size);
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
            case BREED -> evolution.prepare(tile);
        }
    }

    @Override
    public void absorb(int tile) {
        if (stage == Stage.MOVE) {
            swarm.updateBests(tile);
        } else if (stage != Stage.BREED) {
            swarm.adoptBests(tile);
        }
    }

    @Override
    public boolean finish() {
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
        if (allowance.used() < 1) {
            return true;
        }
        swarm.electLeader();
        bench.current.take(swarm.bests, swarm.bestScores, swarm.leader());
        bench.take(bench.current);
        stage = Stage.BREED;
        allowance.grant(planned, 0.97);
        return evolution.start(swarm, Math.min(planned, plan.evaluationsLeft()));
    }

    @Override
    public void transfer(StateTransfer state) {
        swarm.transferMove(state);
    }
}

package io.qipso.internal.search;

import io.qipso.internal.layout.Sections;

/** BPSO, ARPSO and QIPSO, which differ only in what they do while the diversity latch is on. */
public final class PaperSearch implements Search {
    /** A bound on the diversity settles the latch only if it clears the threshold by far more than rounding. */
    private static final double MARGIN = 1.001;

    /** Equalities must be strict while inertia is still high: a swarm that has collapsed cannot follow them. */
    private static final double STRICT_FROM = 0.15;

    private enum Stage {
        START,
        RESCORE,
        CONSULT,
        MOVE,
        CENTROID,
        DISTANCES,
        BREED
    }

    private final Context context;
    private final Swarm swarm;
    private final Diversity diversity;
    private final Crossover crossover;
    private final Sweep wholeSwarm = new Sweep();
    private final LatchSettings.Response response;
    private final double low;
    private final double high;

    private Stage stage = Stage.START;
    private boolean latched;

    public PaperSearch(Context context, SwarmSettings settings, LatchSettings latch) {
        this.context = context;
        swarm = new Swarm(context, settings);
        diversity = new Diversity(context, settings.size());
        wholeSwarm.evaluate(swarm.positions, swarm.scores, swarm.size);
        response = latch.response();
        crossover = new Crossover(context, swarm, response == LatchSettings.Response.BREED ? latch.offspring() : 0);
        double unit = latch.relative() ? context.space.diagonal() : 1;
        low = latch.low() * unit;
        high = latch.high() * unit;
    }

    @Override
    public void restart() {
        swarm.install();
        stage = Stage.START;
        latched = false;
    }

    @Override
    public void rescore() {
        swarm.rescoring = swarm.hasBests;
        stage = swarm.hasBests ? Stage.RESCORE : Stage.START;
        latched = false;
    }

    @Override
    public void begin() {
        if (stage == firstStageOfIteration()) {
            context.ranking.update(Math.min(1, context.budget.fraction() / STRICT_FROM), context.budget.iterations);
            swarm.aim(context.budget.fraction(), latched && response == LatchSettings.Response.REPEL);
        } else if (stage == Stage.BREED) {
            crossover.chooseParents();
        }
    }

    private Stage firstStageOfIteration() {
        return swarm.isRing() ? Stage.CONSULT : Stage.MOVE;
    }

    @Override
    public void describe(Sweep sweep) {
        switch (stage) {
            case START, RESCORE, MOVE -> sweep.evaluateWholeTiles(swarm.positions, swarm.scores, swarm.size);
            case CONSULT, CENTROID, DISTANCES -> sweep.compute(swarm.tiles);
            case BREED -> crossover.describe(sweep);
        }
    }

    @Override
    public void prepare(int unit) {
        switch (stage) {
            case START -> {
                swarm.scatter(unit);
                swarm.placeStartPoints(unit);
            }
            case RESCORE -> swarm.revisitBests(unit);
            case CONSULT -> swarm.consultNeighbours(unit);
            case MOVE -> swarm.move(unit);
            case CENTROID -> diversity.sumBlock(swarm.positions, swarm.size, unit);
            case DISTANCES -> diversity.measureTile(swarm.positions, unit);
            case BREED -> crossover.breed(unit);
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
    public boolean finish(Sweep sweep) {
        return switch (stage) {
            case START, RESCORE -> {
                context.ranking.calibrate(context.buffer(), swarm.scores, swarm.size);
                swarm.hasBests = true;
                swarm.rescoring = false;
                yield goTo(firstStageOfIteration());
            }
            case CONSULT -> goTo(Stage.MOVE);
            case MOVE -> response == LatchSettings.Response.NONE ? endIteration() : checkDiversity();
            case CENTROID -> {
                boolean surelyOn = diversity.atMost(swarm.size) * MARGIN < (latched ? high : low);
                yield surelyOn ? setLatch(true) : goTo(Stage.DISTANCES);
            }
            case DISTANCES -> {
                double mean = diversity.mean(swarm.size);
                yield setLatch(latched ? !(mean > high) : mean < low);
            }
            case BREED -> {
                crossover.replaceWorst();
                yield endIteration();
            }
        };
    }

    private boolean checkDiversity() {
        diversity.begin(swarm.positions, swarm.size);
        boolean surelyOff = diversity.atLeast(swarm.positions, swarm.size) > (latched ? high : low) * MARGIN;
        return surelyOff ? setLatch(false) : goTo(Stage.CENTROID);
    }

    private boolean setLatch(boolean on) {
        latched = on;
        return (on && crossover.canBreed()) ? goTo(Stage.BREED) : endIteration();
    }

    private boolean goTo(Stage next) {
        stage = next;
        return false;
    }

    private boolean endIteration() {
        stage = firstStageOfIteration();
        return true;
    }

    @Override
    public int maxUnits() {
        return swarm.tiles;
    }

    @Override
    public Sweep latest() {
        return wholeSwarm;
    }

    @Override
    public String phase() {
        return "swarm";
    }

    @Override
    public double diversity() {
        return diversity.measure(swarm.positions, swarm.size);
    }

    @Override
    public boolean transfer(Sections sections) {
        swarm.transfer(sections);
        boolean kept = sections.section("paper", 1, state -> {
            stage = state.sync("stage", stage);
            latched = state.sync("latched", latched);
            swarm.transferMove(state);
            diversity.transfer(state);
            crossover.transfer(state);
        });
        if (!kept && swarm.hasBests) {
            stage = swarm.rescoring ? Stage.RESCORE : firstStageOfIteration();
        }
        return kept;
    }
}

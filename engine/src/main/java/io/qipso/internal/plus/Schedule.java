package io.qipso.internal.plus;

import io.qipso.internal.layout.Sections;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Swarm;
import java.util.Arrays;
import java.util.List;

/**
 * Decides which phase goes next. After the opening, the run is a series of turns, in which an explorer finds a point and a
 * descent sharpens it. The explorer that has had the least of its share goes next, and a share grows with its gains.
 */
@SuppressWarnings("ReferenceEquality") // There is one entry for each phase.
final class Schedule {
    /** Under noise, the share of the budget that the usual turns get. */
    private static final double NOISY_HORIZON = 0.2;

    /** How many times its usual share an explorer gets while each of its turns finds a new best point. */
    private static final double REWARD = 3;

    /** And how many times more while its gain per evaluation is the greatest. */
    private static final double PACE_REWARD = 4;

    /** A reserved turn begins once the others have less than this share of the budget left. */
    private static final double LAST_OF_UNRESERVED = 0.02;

    private static final int OPENING = -1;

    private final Context context;
    private final Workbench bench;
    private final Swarm swarm;
    private final Roster roster;
    private final OpeningPhase opening;
    private final NoiseTestPhase noise;
    private final IntegerSearchPhase grid;
    private final Roster.Entry first;
    private final Roster.Entry noiseTest;
    private final Roster.Entry descent;
    private final Roster.Entry quasiNewtonEntry;
    private final Roster.Entry strategyEntry;
    private final Roster.Entry averaging;
    private final Roster.Entry[] explorers;
    private final HeldPoint bestBeforeTurn;

    /** For each explorer, its evaluations so far, and a moving mean of its successes. */
    private final double[] served;

    private final double[] successes;

    /** What each explorer's last turn gained per evaluation. */
    private final double[] paces;

    private Roster.Entry active;
    private int explorer;
    private double turnStart;

    private double firstCost;
    private boolean onGrid;

    Schedule(Workbench bench, Swarm swarm) {
        this.bench = bench;
        this.swarm = swarm;
        context = bench.context;
        bestBeforeTurn = context.holdPoint();
        roster = new Roster(context.arena);
        opening = new OpeningPhase(bench, swarm);
        first = roster.add("opening", 1, opening);
        noise = new NoiseTestPhase(bench);
        noiseTest = roster.add("noise-test", 2, noise);
        QuasiNewtonPhase quasiNewton = new QuasiNewtonPhase(bench);
        quasiNewtonEntry = roster.add("quasi-newton", 2, quasiNewton);
        EvolutionStrategyPhase strategy = new EvolutionStrategyPhase(bench, quasiNewton);
        strategyEntry = roster.add("evolution-strategy", 1, strategy);
        averaging = roster.add("averaging", 2, new AveragingPhase(bench, strategy.generation(), noise));
        descent = Linearization.suits(bench, bench.continuous.length)
                ? roster.add("sqp", 1, new SqpPhase(bench))
                : quasiNewtonEntry;
        grid = new IntegerSearchPhase(bench);
        explorers = new Roster.Entry[] {
            roster.add("integer-search", 1, grid),
            roster.add("diving", 1, new DivingPhase(bench)),
            roster.add("multistart", 2, new MultistartPhase(bench, false)),
            roster.add("magnitudes", 1, new MultistartPhase(bench, true)),
            roster.add("coordinate-search", 2, new CoordinateSearchPhase(bench, quasiNewton)),
            roster.add("pattern-search", 2, new PatternSearchPhase(bench)),
            roster.add("groups", 1, new GroupPhase(bench, quasiNewton)),
            strategyEntry,
            roster.add("swarm", 2, new SwarmPhase(bench, swarm)),
        };
        served = new double[explorers.length];
        successes = new double[explorers.length];
        paces = new double[explorers.length];
        active = first;
    }

    Phase phase() {
        return active.phase();
    }

    String phaseName() {
        return active.name();
    }

    void restart() {
        opening.dropAnchor();
        open();
    }

    void rescore() {
        opening.anchorAtBest();
        swarm.rescoring = swarm.hasBests;
        open();
    }

    private void open() {
        Arrays.fill(served, 0);
        Arrays.fill(successes, 0);
        Arrays.fill(paces, 0);
        explorer = OPENING;
        active = first;
        onGrid = false;
        bench.horizon = 1;
        bench.effort = 0;
        bench.reserved = 0;
        for (int i = 0; i < roster.entries.size(); i++) {
            roster.entries.get(i).phase().reset();
        }
        opening.start();
    }

    void startNext() {
        do {
            active = next();
        } while ((!active.isOn() && (active == descent || active == noiseTest)) || !phase().start());
    }

    private Roster.Entry next() {
        if (active == first) {
            return noiseTest;
        } else if (active == noiseTest) {
            bench.horizon = noise.deviation() > 0 ? NOISY_HORIZON : 1;
            onGrid = grid.coversGrid();
            if (onGrid) {
                opening.tellEvaluated(grid);
            }
        } else if (active != descent && active.phase().wantsDescent()) {
            firstCost = bench.current.cost();
            bench.isPolishing = context.budget.evaluations + bench.effort - turnStart > Workbench.SMALL_BATCH;
            return descent;
        } else {
            endTurn();
        }
        bestBeforeTurn.take(context.best);
        bench.rival.take(context.best);
        bench.isPolishing = false;
        turnStart = context.budget.evaluations + bench.effort;
        if (explorer == OPENING && opening.takeNext()) {
            firstCost = bench.current.cost();
            return descent;
        }
        if (bench.horizon < 1 && bench.evaluationsLeft() < 0.25 * context.budget.evaluations) {
            return averaging;
        }
        explorer = onGrid ? 0 : neediest();
        bench.ownScale = false;
        return explorers[explorer];
    }

    private void endTurn() {
        Phase phase = (explorer == OPENING ? first : explorers[explorer]).phase();
        phase.conclude();
        if (phase.isRestart()) {
            context.findings.noteRestart(bench.current, firstCost);
        }
        boolean gained = Scoring.compare(context.buffer(), context.best.score(), bestBeforeTurn.score()) < 0
                && !context.findings.isSame(bestBeforeTurn, context.best);
        if (explorer != OPENING && !onGrid) {
            double spent = context.budget.evaluations + bench.effort - turnStart + 1;
            served[explorer] += spent;
            double pace = (bestBeforeTurn.cost() - context.best.cost()) / spent;
            paces[explorer] = gained && pace > 0 && Double.isFinite(pace) ? pace : 0;
            successes[explorer] += 0.5 * ((gained ? 1 : 0) - successes[explorer]);
        }
    }

    /** The explorer whose next turn would leave it the least ahead of its share. */
    private int neediest() {
        bench.reserved = 0;
        int neediest = -1;
        double reserved = 0;
        double fastest = Double.MIN_NORMAL;
        for (double pace : paces) {
            fastest = Math.max(fastest, pace);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < explorers.length; i++) {
            Phase phase = explorers[i].phase();
            double share = explorers[i].isOn()
                    ? phase.share() * (1 + REWARD * successes[i] + PACE_REWARD * paces[i] / fastest)
                    : 0;
            if (share > 0 && phase.reserves() && served[i] == 0) {
                // One long turn cannot be shared out bit by bit, so the others plan without it until their part is
                // spent.
                if (bench.evaluationsLeft() - phase.commitment() < LAST_OF_UNRESERVED * bench.evaluationsInAll()) {
                    return i;
                }
                reserved = phase.commitment();
            }
            double after = (served[i] + phase.commitment()) / share;
            if (share > 0 && (neediest < 0 || after < least)) {
                neediest = i;
                least = after;
            }
        }
        if (neediest < 0) {
            // Only an ablation leaves none with a share. The swarm can always fly.
            return explorers.length - 1;
        }
        bench.reserved = explorers[neediest].phase().reserves() ? 0 : reserved;
        return neediest;
    }

    /** Returns whether the phase in hand can go on. */
    boolean transfer(Sections sections) {
        boolean kept = sections.section("schedule", 2, state -> {
            active = roster.named(state.sync("active", active.name()), active);
            explorer = state.sync("explorer", explorer);
            turnStart = state.sync("turnStart", turnStart);

            firstCost = state.sync("firstCost", firstCost);
            onGrid = state.sync("onGrid", onGrid);
            state.sync("served", served);
            state.sync("successes", successes);
            state.sync("paces", paces);
            bestBeforeTurn.transfer(state, "bestBeforeTurn", "scoreBeforeTurn");
            bench.transfer(state);
        });
        List<Roster.Entry> restored = kept ? roster.transfer(sections) : List.of();
        if (restored.contains(active)
                && restored.contains(quasiNewtonEntry)
                && restored.contains(strategyEntry)
                && restored.contains(explorer == OPENING ? first : explorers[explorer])) {
            return true;
        }
        // Opens again from the best point. The swarm keeps its bests for its next flight.
        if (swarm.rescoring) {
            opening.anchorAtSwarm();
        } else {
            opening.anchorAtBest();
        }
        open();
        return false;
    }
}

package io.qipso.internal.plus.schedule;

import io.qipso.internal.layout.Sections;
import io.qipso.internal.plus.phase.Descent;
import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Precedence;
import io.qipso.internal.plus.phase.Scale;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Terms;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Ending;
import io.qipso.internal.proof.Evidence;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scope;
import io.qipso.internal.search.Sweep;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which phase goes next. After the prelude, the run is a series of turns, in which an explorer finds a point and a
 * descent sharpens it. The explorer that has had the least of its share goes next, and a share grows with its gains.
 */
@SuppressWarnings("ReferenceEquality") // There is one entry for each phase.
public final class Schedule {
    /** How many times its usual share an explorer gets while each of its turns finds a new best point. */
    private static final double REWARD = 3;
    /** And how many times more while its gain per evaluation is the greatest. */
    private static final double PACE_REWARD = 4;
    /** A reserved turn begins once the others have less than this share of the budget left. */
    private static final double LAST_OF_UNRESERVED = 0.02;

    private final Context context;
    private final Workbench bench;
    private final Planner planner;
    private final Lineup lineup;
    private final List<Entry> explorers;
    private final HeldPoint bestBeforeTurn;
    private final Terms terms = new Terms();
    private final Outcome outcome;
    private final Evidence evidence;
    private final Patience patience;
    private final LocalVerdict verdict;

    private Entry active;
    /** Whose turn it is. */
    private Entry leader;
    /** How many phases of the prelude have ended. */
    private int opened;

    private boolean isCharged;
    private boolean isRestart;
    private boolean hasConverged;
    private double turnStart;
    private double firstCost;

    public Schedule(Workbench bench, Planner planner, Lineup lineup) {
        this.bench = bench;
        this.planner = planner;
        this.lineup = lineup;
        context = bench.context;
        explorers = lineup.explorers;
        bestBeforeTurn = context.holdPoint();
        outcome = new Outcome(bestBeforeTurn);
        evidence = new Evidence(context.scoring.constraints());
        patience = new Patience(bench, planner);
        verdict = new LocalVerdict(bench, lineup);
        active = lineup.prelude.get(0);
        leader = active;
    }

    public Phase phase() {
        return active.phase;
    }

    public String phaseName() {
        return active.name;
    }

    /** Forgets the run so far, and starts the prelude. */
    public void open(boolean isWarm) {
        planner.reset(isWarm);
        verdict.reset();
        patience.reset();
        context.resolution.clear(bench.hasSlopes || bench.continuous.length == 0);
        for (int i = 0; i < lineup.roster.entries.size(); i++) {
            lineup.roster.entries.get(i).reset();
        }
        opened = 0;
        active = lineup.prelude.get(0);
        leader = active;
        active.phase.start(terms);
    }

    /** Ends a sweep of the phase in hand. */
    public void finishSweep(Sweep sweep) {
        context.resolution.observe(context.buffer(), sweep);
        for (int i = 0; sweep.points() > 0 && i < lineup.observers.size(); i++) {
            lineup.observers.get(i).observe(sweep);
        }
        planner.charge(Math.floorMod(-sweep.points(), bench.workers));
        if (!active.phase.finish()) {
            startNext();
        }
        patience.look(sweep.points());
    }

    private void startNext() {
        do {
            active = next();
        } while ((!active.isOn && !explorers.contains(active)) || !active.phase.start(terms));
    }

    private Entry next() {
        if (opened < lineup.prelude.size()) {
            return ++opened < lineup.prelude.size() ? lineup.prelude.get(opened) : startTurn();
        }
        if (active == leader) {
            leader.phase.report(outcome, bestBeforeTurn);
            isRestart = outcome.isRestart;
            hasConverged = false;
            // Once the optimum is proved, a descent can only confirm it.
            if (outcome.wantsDescent && (isRestart || !context.findings.isOptimal)) {
                firstCost = bench.current.cost();
                terms.set(
                        outcome.scale,
                        planner.work() - turnStart > Workbench.SMALL_BATCH,
                        outcome.isNearMinimum,
                        outcome.rival);
                return lineup.descents.get(0);
            }
        } else if (passesOn(lineup.descents.indexOf(active) + 1)) {
            return lineup.descents.get(lineup.descents.indexOf(active) + 1);
        }
        endTurn();
        return planner.isLocal() && !lineup.hasStartsLeft() ? endLocal() : startTurn();
    }

    private Entry endLocal() {
        if (verdict.isFinal((Descent) active.phase, hasConverged, evidence.noise, firstCost, bestBeforeTurn)) {
            planner.endLocal();
            if (context.budget.scope == Scope.LOCAL_FIRST) {
                return startTurn();
            }
        }
        opened = 0;
        leader = lineup.prelude.get(0);
        return leader;
    }

    /** Has the descent that has just ended judged, and returns whether the next one should take its point. */
    private boolean passesOn(int next) {
        ((Descent) active.phase).testify(evidence);
        evidence.ending = active.isOn ? evidence.ending : Ending.UNSUITED;
        hasConverged = bench.judge.weigh(bench.current, evidence);
        return next < lineup.descents.size()
                && !context.findings.hasClash
                && switch (evidence.ending) {
                    case UNSUITED -> true;
                    case STUCK, SPENT -> next < lineup.firstStandIn;
                    case STATIONARY -> planner.isLocal() && !hasConverged;
                    case BEATEN -> false;
                };
    }

    private Entry startTurn() {
        bestBeforeTurn.take(context.best);
        turnStart = planner.work();
        terms.set(Scale.RANGES, false, false, bestBeforeTurn);
        planner.limit(horizonWithout(null));
        Entry sole = sole();
        isCharged = sole == null;
        leader = sole == null ? neediest() : sole;
        planner.limit(horizonWithout(leader));
        return leader;
    }

    private double horizonWithout(@Nullable Entry keeper) {
        double horizon = 1;
        for (int i = 0; i < explorers.size(); i++) {
            horizon = explorers.get(i) == keeper
                    ? horizon
                    : Math.min(horizon, explorers.get(i).phase.horizon());
        }
        return horizon;
    }

    private void endTurn() {
        leader.phase.conclude();
        patience.noteTurn();
        if (active != leader) {
            patience.noteDescent(isRestart, hasConverged, evidence.noise);
        }
        if (isRestart && (verdict.isFirstTry() || !planner.isLocal())) {
            context.findings.noteRestart(bench.current, firstCost, hasConverged || bench.continuous.length == 0);
        }
        if (isCharged) {
            boolean gained = context.scoring.order(context.buffer(), context.best.score(), bestBeforeTurn.score()) < 0
                    && !context.findings.isSame(bestBeforeTurn, context.best);
            leader.account(planner.work() - turnStart + 1, gained, bestBeforeTurn.cost() - context.best.cost());
        }
    }

    private @Nullable Entry sole() {
        for (int i = 0; i < explorers.size(); i++) {
            if (explorers.get(i).phase.precedence() == Precedence.SOLE) {
                return explorers.get(i);
            }
        }
        return null;
    }

    /** The explorer whose next turn would leave it the least ahead of its share. */
    private Entry neediest() {
        planner.reserve(0);
        double fastest = Double.MIN_NORMAL;
        for (int i = 0; i < explorers.size(); i++) {
            fastest = Math.max(fastest, explorers.get(i).pace);
        }
        Entry neediest = explorers.get(explorers.size() - 1);
        double least = Double.MAX_VALUE;
        double reserved = 0;
        for (int i = 0; i < explorers.size(); i++) {
            Entry entry = explorers.get(i);
            Phase phase = entry.phase;
            double share = entry.isOn
                    ? phase.share() * (1 + REWARD * entry.successes + PACE_REWARD * entry.pace / fastest)
                    : 0;
            if (share == 0) {
                continue;
            }
            Precedence precedence = phase.precedence();
            if (precedence == Precedence.RESERVED && entry.served == 0) {
                // One long turn cannot be shared out bit by bit, so the others plan without it.
                reserved = phase.commitment();
                if (planner.evaluationsLeft() - reserved < LAST_OF_UNRESERVED * planner.evaluationsInAll()) {
                    return entry;
                }
            }
            double after = precedence == Precedence.URGENT ? 0 : (entry.served + phase.commitment()) / share;
            if (after < least || precedence == Precedence.URGENT) {
                neediest = entry;
                least = after;
            }
        }
        planner.reserve(neediest.phase.precedence() == Precedence.RESERVED ? 0 : reserved);
        return neediest;
    }

    /** Returns whether the turn in hand can go on. If not, the schedule must be opened again. */
    public boolean transfer(Sections sections) {
        String[] turn = {active.name, leader.name};
        boolean kept = sections.section("schedule", 4, state -> {
            turn[0] = state.sync("active", turn[0]);
            turn[1] = state.sync("leader", turn[1]);
            opened = state.sync("opened", opened);
            isCharged = state.sync("isCharged", isCharged);
            isRestart = state.sync("isRestart", isRestart);
            turnStart = state.sync("turnStart", turnStart);
            firstCost = state.sync("firstCost", firstCost);
            Scratch.transfer(verdict, "verdict.", state);
            bestBeforeTurn.transfer(state, "bestBeforeTurn", "scoreBeforeTurn");
            Scratch.transfer(planner, "plan.", state);
            Scratch.transfer(terms, "terms.", state);
            patience.transfer(state);
            context.resolution.transfer(state);
            bench.transfer(state);
        });
        List<Entry> usable = kept ? lineup.roster.transfer(sections) : List.of();
        List<Entry> inTurn = Arrays.stream(turn)
                .flatMap(name -> lineup.roster.named(name).stream())
                .filter(usable::contains)
                .toList();
        if (inTurn.size() < turn.length) {
            return false;
        }
        active = inTurn.get(0);
        leader = inTurn.get(1);
        return true;
    }
}

package io.qipso.internal.plus;

import io.qipso.internal.layout.Sections;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Swarm;
import java.util.Arrays;

/**
 * Decides which phase goes next. In each cycle an explorer finds a point and refiners sharpen it, and the explorer that
 * has had the least of its share goes next.
 */
@SuppressWarnings("ReferenceEquality") // There is one entry for each phase.
final class Schedule {
    /** Under noise, the share of the budget that the usual cycles get. */
    private static final double NOISY_HORIZON = 0.2;

    private record Explorer(Roster.Entry entry, double share, Roster.Entry refiner) {}

    private final Context context;
    private final Workbench bench;
    private final Roster roster;
    private final SwarmPhase swarmPhase;
    private final NoiseTestPhase noise;
    private final Roster.Entry noiseTest;
    private final Roster.Entry coordinates;
    private final Roster.Entry quasiNewton;
    private final Roster.Entry pattern;
    private final Roster.Entry averaging;
    private final Explorer[] explorers;
    private final HeldPoint bestBeforeCycle;
    private final long[] spent;
    private Roster.Entry active;
    private int explorer;
    private long cycleStart;

    Schedule(Workbench bench, Swarm swarm) {
        this.bench = bench;
        context = bench.context;
        bestBeforeCycle = context.holdPoint();
        roster = new Roster(context.arena);
        swarmPhase = new SwarmPhase(bench, swarm);
        noise = new NoiseTestPhase(bench);
        noiseTest = roster.add("noise-test", 1, noise);
        coordinates = roster.add("coordinate-search", 1, new CoordinateSearchPhase(bench));
        quasiNewton = roster.add("quasi-newton", 1, new QuasiNewtonPhase(bench));
        pattern = roster.add("pattern-search", 1, new PatternSearchPhase(bench));
        averaging = roster.add("averaging", 1, new AveragingPhase(bench, new AxisDistribution(bench), noise));
        explorers = new Explorer[] {
            new Explorer(roster.add("swarm", 1, swarmPhase), 1, coordinates),
            new Explorer(
                    roster.add("separable-cma-es", 1, new SeparableCmaPhase(bench, new AxisDistribution(bench))),
                    6,
                    coordinates),
            new Explorer(roster.add("multistart", 1, new MultistartPhase(bench)), 6, quasiNewton)
        };
        spent = new long[explorers.length];
        active = explorers[0].entry;
    }

    Phase phase() {
        return active.phase();
    }

    void restart() {
        forget();
        swarmPhase.start();
    }

    void rescore() {
        forget();
        swarmPhase.startFromBests();
    }

    private void forget() {
        Arrays.fill(spent, 0);
        explorer = 0;
        active = explorers[0].entry;
        cycleStart = 0;
        bench.horizon = 1;
        for (int i = 0; i < roster.entries.size(); i++) {
            roster.entries.get(i).phase().reset();
        }
    }

    void startNext() {
        do {
            active = next();
        } while ((active != explorers[0].entry && !active.isOn()) || !phase().start());
    }

    private Roster.Entry next() {
        boolean firstCycle = cycleStart == 0;
        if (active == explorers[explorer].entry) {
            return firstCycle ? noiseTest : explorers[explorer].refiner;
        } else if (active == noiseTest) {
            bench.horizon = noise.deviation() > 0 ? NOISY_HORIZON : 1;
            return coordinates;
        } else if (active == coordinates) {
            return quasiNewton;
        } else if (active == quasiNewton && (firstCycle || isClearGain())) {
            bench.current.take(context.best);
            return pattern;
        }
        return nextCycle();
    }

    /** Whether the cycle found more than the same minimum again. */
    private boolean isClearGain() {
        double before = bestBeforeCycle.cost();
        return Scoring.compare(context.buffer(), context.best.score(), bestBeforeCycle.score()) < 0
                && !(Math.abs(context.best.cost() - before) <= 1e-9 * Math.abs(before));
    }

    private Roster.Entry nextCycle() {
        spent[explorer] += context.budget.evaluations - cycleStart;
        cycleStart = context.budget.evaluations;
        bestBeforeCycle.take(context.best);
        if (bench.horizon < 1 && bench.evaluationsLeft() < 0.25 * cycleStart) {
            return averaging;
        }
        explorer = 0;
        for (int rival = 1; rival < explorers.length; rival++) {
            if (explorers[rival].entry.isOn()
                    && spent[rival] / explorers[rival].share < spent[explorer] / explorers[explorer].share) {
                explorer = rival;
            }
        }
        return explorers[explorer].entry;
    }

    /** Returns whether the phase in hand can go on. */
    boolean transfer(Sections sections) {
        boolean kept = sections.section("schedule", 1, state -> {
            active = roster.named(state.sync("active", active.name()), active);
            explorer = state.sync("explorer", explorer);
            cycleStart = state.sync("cycleStart", cycleStart);
            state.sync("spent", spent);
            bestBeforeCycle.transfer(state, "bestBeforeCycle", "scoreBeforeCycle");
            bench.transfer(state);
        });
        if (kept && roster.transfer(sections).contains(active)) {
            return true;
        }
        explorer = 0;
        active = explorers[0].entry;
        swarmPhase.carryOn();
        return false;
    }
}

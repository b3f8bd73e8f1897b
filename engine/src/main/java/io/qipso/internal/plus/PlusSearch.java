package io.qipso.internal.plus;

import io.qipso.internal.layout.Sections;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.plus.schedule.Lineup;
import io.qipso.internal.plus.schedule.Planner;
import io.qipso.internal.plus.schedule.Schedule;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Diversity;
import io.qipso.internal.search.Search;
import io.qipso.internal.search.Swarm;
import io.qipso.internal.search.SwarmSettings;
import io.qipso.internal.search.Sweep;

/** The default algorithm: the phases that its {@link Schedule} picks, in turn. Every batch of evaluations is an iteration. */
public final class PlusSearch implements Search {
    private final Context context;
    private final Swarm swarm;
    private final Lineup lineup;
    private final Schedule schedule;
    private final Diversity diversity;
    private final Sweep latest = new Sweep();
    private final int maxPoints;
    private String phase = "opening";

    public PlusSearch(Context context, SwarmSettings settings) {
        this.context = context;
        Planner planner = new Planner(context);
        Workbench bench = new Workbench(context, planner);
        maxPoints = Math.max(settings.size(), bench.capacity);
        diversity = new Diversity(context, maxPoints);
        swarm = new Swarm(context, settings);
        lineup = new Lineup(bench, swarm);
        schedule = new Schedule(bench, planner, lineup);
    }

    @Override
    public void restart() {
        swarm.install();
        lineup.openAtStarts();
        schedule.open(false);
    }

    @Override
    public void rescore() {
        lineup.openAtBest();
        swarm.rescoring = swarm.hasBests;
        schedule.open(true);
    }

    @Override
    public void begin() {
        context.ranking.update(1, context.budget.iterations);
        schedule.phase().begin();
    }

    @Override
    public void describe(Sweep sweep) {
        schedule.phase().describe(sweep);
        if (sweep.points() > 0) {
            latest.evaluate(sweep.positions(), sweep.scores(), sweep.points());
            phase = schedule.phaseName();
        }
    }

    @Override
    public void prepare(int unit) {
        schedule.phase().prepare(unit);
    }

    @Override
    public void absorb(int tile) {
        schedule.phase().absorb(tile);
    }

    @Override
    public boolean finish(Sweep sweep) {

        schedule.finishSweep(sweep);
        return sweep.points() > 0;
    }

    @Override
    public int maxUnits() {
        return Tiles.count(maxPoints);
    }

    @Override
    public Sweep latest() {
        return latest;
    }

    @Override
    public String phase() {
        return phase;
    }

    @Override
    public double diversity() {
        return latest.points() == 0 ? Double.NaN : diversity.measure(latest.positions(), latest.points());
    }

    @Override
    public boolean transfer(Sections sections) {
        swarm.transfer(sections);
        if (schedule.transfer(sections)) {
            return true;
        }
        // Opens again from the best point. The swarm keeps its bests for its next flight.
        if (swarm.rescoring) {
            lineup.openAtSwarm();
        } else {
            lineup.openAtBest();
        }
        schedule.open(false);
        return false;
    }
}

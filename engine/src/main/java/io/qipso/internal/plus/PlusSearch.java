package io.qipso.internal.plus;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Sections;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Diversity;
import io.qipso.internal.search.Search;
import io.qipso.internal.search.Swarm;
import io.qipso.internal.search.SwarmSettings;
import io.qipso.internal.search.Sweep;
import org.jspecify.annotations.Nullable;

/** The default algorithm: the phases that its {@link Schedule} picks, in turn. Every batch of evaluations is an iteration. */
public final class PlusSearch implements Search {
    private final Context context;
    private final Swarm swarm;
    private final Schedule schedule;
    private final Diversity diversity;
    private final Sweep latest = new Sweep();
    private final int maxPoints;
    private String phase = "opening";

    /** With integers, phases write the next batch as the last one ends, so readers get a copy. */
    private final @Nullable Region copy;

    private final Region batch;

    public PlusSearch(Context context, SwarmSettings settings) {
        this.context = context;
        Workbench bench = new Workbench(context);
        maxPoints = Math.max(settings.size(), bench.capacity);
        diversity = new Diversity(context, maxPoints);
        swarm = new Swarm(context, settings);
        batch = bench.points;
        copy = bench.integers.length == 0 ? null : context.reservePositions(bench.capacity);
        schedule = new Schedule(bench, swarm);
    }

    @Override
    public void restart() {
        swarm.install();
        schedule.restart();
    }

    @Override
    public void rescore() {
        schedule.rescore();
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
        if (copy != null && sweep.points() > 0 && sweep.positions().offset() == batch.offset()) {
            System.arraycopy(
                    context.buffer(),
                    batch.offset(),
                    context.buffer(),
                    copy.offset(),
                    batch.tile(sweep.units()) - batch.offset());
            latest.evaluate(copy, sweep.scores(), sweep.points());
        }
        if (!schedule.phase().finish()) {
            schedule.startNext();
        }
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
        return schedule.transfer(sections);
    }
}

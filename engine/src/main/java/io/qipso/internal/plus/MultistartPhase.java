package io.qipso.internal.plus;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Sweep;

/** A few random points, the best of which starts a local search far from where the other explorers end. */
final class MultistartPhase implements Phase {
    private final Workbench bench;

    MultistartPhase(Workbench bench) {
        this.bench = bench;
    }

    @Override
    public boolean start() {
        return true;
    }

    @Override
    public void describe(Sweep sweep) {
        sweep.evaluate(bench.points, bench.scores, Tiles.WIDTH);
    }

    @Override
    public void prepare(int tile) {
        bench.context.kernels.uniform(
                bench.buffer(), bench.points.offset(), bench.space.box(), bench.context.streams(), 0);
    }

    @Override
    public boolean finish() {
        bench.take(bench.context.ranking.best(bench.buffer(), bench.scores, Tiles.WIDTH));
        return false;
    }
}

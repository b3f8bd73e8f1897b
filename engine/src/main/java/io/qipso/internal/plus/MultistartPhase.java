package io.qipso.internal.plus;

import static io.qipso.internal.layout.Tiles.WIDTH;

import java.util.stream.IntStream;

/** A few random points, the best of which starts a descent. They are drawn evenly, or else by magnitude. */
final class MultistartPhase extends Phase {
    private static final int POINTS_BY_MAGNITUDE = 32;

    private final boolean byMagnitude;
    private final boolean applies;
    private boolean aroundBest;

    MultistartPhase(Workbench bench, boolean byMagnitude) {
        super(bench);
        this.byMagnitude = byMagnitude;
        applies = !byMagnitude || IntStream.range(0, bench.dimension).anyMatch(d -> Magnitudes.spansDecades(space, d));
    }

    @Override
    double share() {
        if (!byMagnitude) {
            return (bench.scoring.constraints() > 0 ? 3 : 1) * (bench.continuous.length > 0 ? 1 : 0.1);
        }
        return !applies
                ? 0
                : space.hasOpenSides() || bench.bestIsSmall() || !Double.isFinite(bench.context.best.cost())
                        ? 3
                        : bench.budgetPerVariable() > 10_000 ? 0.3 : 0.02;
    }

    @Override
    double commitment() {
        return (byMagnitude ? 30.0 : 10.0) * bench.dimension;
    }

    @Override
    boolean start() {
        aroundBest = byMagnitude && bench.dice.below(3) == 0;
        bench.ownScale = byMagnitude;
        return bench.ask(byMagnitude && !aroundBest ? POINTS_BY_MAGNITUDE : WIDTH);
    }

    @Override
    boolean isRestart() {
        return !aroundBest;
    }

    @Override
    void begin() {
        for (int point = 0; byMagnitude && point < bench.batch(); point++) {
            Magnitudes.draw(bench, bench.points, point);
            if (aroundBest) {
                keepMostOfBest(point);
            }
        }
    }

    private void keepMostOfBest(int point) {
        int redrawn = bench.dice.below(bench.dimension);
        for (int d = 0; d < bench.dimension; d++) {
            double best = bench.buffer()[bench.context.best.position() + d];
            if (d != redrawn && bench.dice.below(bench.dimension) > 0) {
                bench.set(point, d, best * (0.5 + bench.dice.uniform()));
            }
        }
    }

    @Override
    void prepare(int tile) {
        if (!byMagnitude) {
            bench.context.kernels.uniform(
                    bench.buffer(), bench.points.offset(), space.home(), bench.context.streams(), 0);
        }
    }

    @Override
    boolean finish() {
        // Under constraints the least violating point is seldom the best start, and always much the same one.
        bench.take(bench.scoring.constraints() > 0 && bench.dice.below(2) == 0 ? 0 : bench.bestOfBatch());
        return false;
    }
}

package io.qipso.internal.run;

import io.qipso.internal.front.Hypervolume;
import io.qipso.internal.front.Pareto;
import io.qipso.internal.front.Selection;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Sweep;

/** Keeps the front of a run with several objectives, as {@link BestTracker} keeps the best point. */
public final class FrontKeeper {
    final Pareto points;
    private final Context context;
    private final Hypervolume hypervolume;

    FrontKeeper(Context context, int size) {
        this.context = context;
        points = new Pareto(context, size);
        hypervolume = new Hypervolume(points);
    }

    double hypervolume() {
        return hypervolume.value();
    }

    public Selection select(RunLoop loop) {
        return new Selection(context, points, loop.work.isOpen() ? loop.work.sweep : new Sweep(), loop.work::isScored);
    }
}

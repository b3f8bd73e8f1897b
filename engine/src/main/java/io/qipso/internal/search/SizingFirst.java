package io.qipso.internal.search;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Sections;
import io.qipso.internal.layout.Tiles;
import java.util.List;

/**
 * Opens a search with one batch that shows how large the equalities are. The batch's sample depends on the bounds alone,
 * so a problem has one test of feasibility whatever the seed, the start or the algorithm.
 */
public final class SizingFirst implements Search {
    private static final int SAMPLE = 24;
    /** The sample ends with a point near each end of the box and one of the smallest sizes, where monotone functions are extreme. */
    private static final int EXTREMES = 3;
    /** They lie up to this share inside, since on a corner an equality may be off by rounding alone. */
    private static final double INSET = 0.05;

    private final Context context;
    private final Search search;
    private final List<double[]> starts;
    /** The box as it is without start points, which move the home of a variable that lacks a bound. */
    private final Space space;

    private final Dice dice = new Dice();
    private final Region points;
    private final Region scores;
    private final int count;
    private boolean isSizing;

    /** The start points lead the batch, so that the smallest budget still scores them. They have no say in the sizes. */
    public SizingFirst(Context context, Search search, List<double[]> starts) {
        this.context = context;
        this.search = search;
        this.starts = starts;
        space = context.space.withoutStarts();
        count = starts.size() + SAMPLE;
        points = context.arena.reserveTiles(count, space.dimension());
        scores = context.reserveScores(count);
    }

    @Override
    public void restart() {
        isSizing = true;
        search.restart();
    }

    @Override
    public void rescore() {
        search.rescore();
    }

    @Override
    public void begin() {
        if (isSizing) {
            lay();
        } else {
            search.begin();
        }
    }

    private void lay() {
        double[] b = context.buffer();
        dice.seed(0);
        for (int i = 0; i < starts.size(); i++) {
            points.write(b, i, starts.get(i), 0);
        }
        for (int i = 0; i < SAMPLE; i++) {
            int at = points.point(starts.size() + i);
            if (i % 2 == 1 && i < SAMPLE - EXTREMES) {
                Magnitudes.draw(space, dice, b, at);
                continue;
            }
            for (int d = 0; d < space.dimension(); d++) {
                double share = dice.uniform();
                b[at + d * WIDTH] = switch (SAMPLE - i) {
                    case 1 -> Magnitudes.at(space, dice, d, 1 - INSET * share);
                    case 2 -> space.across(d, INSET * share);
                    case EXTREMES -> space.across(d, 1 - INSET * share);
                    default -> space.across(d, share);
                };
            }
        }
    }

    @Override
    public void describe(Sweep sweep) {
        if (isSizing) {
            sweep.evaluate(points, scores, count);
        } else {
            search.describe(sweep);
        }
    }

    @Override
    public void prepare(int unit) {
        if (!isSizing) {
            search.prepare(unit);
        }
    }

    @Override
    public void absorb(int tile) {
        if (!isSizing) {
            search.absorb(tile);
        }
    }

    @Override
    public boolean changesFeasibility() {
        return isSizing && context.scoring.tighten(context.buffer(), scores, starts.size(), count);
    }

    @Override
    public boolean finish(Sweep sweep) {
        boolean wasSizing = isSizing;
        isSizing = false;
        return !wasSizing && search.finish(sweep);
    }

    @Override
    public int maxUnits() {
        return Math.max(Tiles.count(count), search.maxUnits());
    }

    @Override
    public Sweep latest() {
        return search.latest();
    }

    @Override
    public String phase() {
        return search.phase();
    }

    @Override
    public double diversity() {
        return search.diversity();
    }

    @Override
    public boolean transfer(Sections sections) {
        // A run of an earlier release keeps the tolerances that its results were judged by.
        boolean kept = sections.section("sizing", 1, state -> {
            isSizing = state.sync("isSizing", isSizing);
            state.sync("points", context.buffer(), points, count);
            state.sync("scores", context.buffer(), scores, count);
        });
        isSizing &= kept;
        return search.transfer(sections);
    }
}

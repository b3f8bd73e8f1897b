package io.qipso.internal.proof;

import io.qipso.internal.layout.Region;
import io.qipso.internal.layout.Sections;
import io.qipso.internal.model.ConvexModel;
import io.qipso.internal.model.Plane;
import io.qipso.internal.model.Structure;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Search;
import io.qipso.internal.search.Space;
import io.qipso.internal.search.Sweep;
import org.jspecify.annotations.Nullable;

/**
 * Watches a search for points that run off along open sides, and then tries three places on the same ray, out to the wall. The
 * objective is unbounded if the last is feasible, and the second stretch gains as much as the first, as even a logarithm does.
 */
public final class Runaways implements Search {

    /** A coordinate has run off once it is this many home ranges from 0. */
    private static final double FAR = 1e8;

    /** The factor between the places. */
    private static final double STRIDE = 1e4;

    private static final int PLACES = 3;

    /** Gains that shrink by more than this share from one stretch to the next are dying away. */
    private static final double DYING = 1e-6;

    /** A cost below this is about to overflow, wherever the point is. Its ray is tried in doublings. */
    private static final double PLUNGED = -Space.FAR * Space.FAR;

    /** The last place's constraints are excused their rounding only if its cost is this many of its own rounding errors. */
    private static final double CLEAR = 1e8;

    /** After a trial that showed nothing, the evaluations must grow by this factor before the next. */
    private static final double PATIENCE = 1.25;

    private final Context context;
    private final Search search;
    private final Space space;
    private final Region points;
    private final Region scores;
    private final HeldPoint far;
    private final int place;
    private final double[] costs = new double[PLACES];
    private final @Nullable ConvexModel convex;
    private final Plane plane;
    private final Rounding rounding;

    /** How many places of the ray are still to be tried. */
    private int left;

    private double nextTrial;
    private double lastCost;

    public Runaways(Context context, Search search) {
        this.context = context;
        this.search = search;
        space = context.space;
        points = context.arena.reserveTiles(1, space.dimension());
        scores = context.reserveScores(1);
        far = context.holdPoint();
        place = context.reserveVector();
        convex = context.scoring.constraints() == 0 ? null : context.structure.convexModel();
        plane = convex == null ? new Plane(0, 0) : new Plane(convex.variables(), convex.rows());
        rounding = new Rounding(space, context.scoring, convex == null ? Structure.BLACK_BOX : context.structure);
    }

    @Override
    public void restart() {
        forget();
        search.restart();
    }

    @Override
    public void rescore() {
        forget();
        search.rescore();
    }

    private void forget() {
        left = 0;
        nextTrial = 0;
        lastCost = Double.POSITIVE_INFINITY;
    }

    @Override
    public void begin() {
        if (left == 0) {
            search.begin();
            return;
        }
        double[] b = context.buffer();
        double out = toWall(far);
        boolean hasPlunged = out == Double.POSITIVE_INFINITY;
        double factor = hasPlunged
                ? Math.scalb(1.0, PLACES - left)
                : out / (left == 1 ? 1 : left == 2 ? STRIDE : STRIDE * STRIDE);
        for (int d = 0; d < space.dimension(); d++) {
            double x = b[far.position() + d];
            b[place + d] = space.nearest(d, (hasPlunged ? space.isOpen(d) : hasRunOff(d, x)) ? factor * x : x);
        }
        points.write(b, 0, b, place);
        if (left == 1 && convex != null && isClearOfRounding(convex)) {
            context.scoring.excuseNextBatch(rounding.measure(b, place, 1).sizes);
        }
    }

    private boolean isClearOfRounding(ConvexModel model) {
        for (int d = 0; d < space.dimension(); d++) {
            plane.point[d] = context.buffer()[place + d];
            plane.sizes[d] = Math.abs(plane.point[d]);
        }
        plane.weights[0] = 1;
        model.touch(plane);
        return Math.abs(plane.values[0]) > CLEAR * plane.rounding;
    }

    private boolean hasRunOff(int d, double x) {
        return Math.abs(x) > FAR * space.width(d) && Double.isInfinite(space.bound(d, x < 0 ? -1 : 1));
    }

    /** The factor that takes the farthest coordinate to its wall, or infinity if none has run off. */
    private double toWall(HeldPoint point) {
        double factor = Double.POSITIVE_INFINITY;
        for (int d = 0; d < space.dimension(); d++) {
            double x = context.buffer()[point.position() + d];
            factor = hasRunOff(d, x) ? Math.min(factor, (x < 0 ? space.lower(d) : space.upper(d)) / x) : factor;
        }
        return factor;
    }

    @Override
    public void describe(Sweep sweep) {
        if (left > 0) {
            sweep.evaluate(points, scores, 1);
        } else {
            search.describe(sweep);
        }
    }

    @Override
    public void prepare(int unit) {
        if (left == 0) {
            search.prepare(unit);
        }
    }

    @Override
    public void absorb(int tile) {
        if (left == 0) {
            search.absorb(tile);
        }
    }

    @Override
    public boolean finish(Sweep sweep) {
        if (left > 0) {
            finishPlace();
            return false;
        }
        boolean isDue =
                sweep.points() > 0 && context.best.violation() == 0 && (double) context.budget.evaluations >= nextTrial;
        if (isDue) {
            look(sweep);
        }
        boolean endsIteration = search.finish(sweep);
        // What the search has excused for its own next batch must not reach the ray.
        left = context.scoring.isExcusing() ? 0 : left;
        return endsIteration;
    }

    /** A descent's own point may be far out and miss its constraints by rounding, so it counts beside the best. */
    private void look(Sweep sweep) {
        boolean leads =
                sweep.points() == 1 && context.buffer()[sweep.scores().point(0) + Scoring.COST] < context.best.cost();
        if (leads) {
            far.take(sweep.positions(), sweep.scores(), 0);
        }
        if (!leads || toWall(far) == Double.POSITIVE_INFINITY) {
            if (!(context.best.cost() < lastCost)) {
                return;
            }
            lastCost = context.best.cost();
            far.take(context.best);
        }
        left = toWall(far) < Double.POSITIVE_INFINITY || far.cost() < PLUNGED ? PLACES : 0;
    }

    private void finishPlace() {
        double[] b = context.buffer();
        costs[PLACES - left--] = b[scores.point(0) + Scoring.COST];
        if (left > 0) {
            return;
        }
        double first = costs[0] - costs[1];
        double second = costs[1] - costs[2];
        double blur = 8 * Math.ulp(costs[2]);
        boolean keepsGaining = costs[2] == Double.NEGATIVE_INFINITY
                || (first > 0 && second * DYING > blur && second >= (1 - DYING) * first);
        context.findings.isUnbounded = keepsGaining && context.scoring.violation(b, scores.point(0)) == 0;
        nextTrial = PATIENCE * (double) context.budget.evaluations;
    }

    @Override
    public int maxUnits() {
        return search.maxUnits();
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
        sections.section("runaways", 1, state -> {
            left = state.sync("left", left);
            nextTrial = state.sync("nextTrial", nextTrial);
            lastCost = state.sync("lastCost", lastCost);
            state.sync("costs", costs);
            state.sync("points", context.buffer(), points, 1);
            state.sync("scores", context.buffer(), scores, 1);
            far.transfer(state, "far", "farScore");
        });
        return search.transfer(sections);
    }
}

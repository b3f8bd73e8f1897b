package io.qipso.internal.proof;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.model.ConvexModel;
import io.qipso.internal.model.Plane;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Findings;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Space;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a descent's end proves, and writes that into the findings. On a convex model any multipliers give a bound: the
 * Lagrangian's value, less the most that its tangent plane falls over the box. So a descent's hints are never trusted, and poor
 * ones only give a poor bound.
 */
public final class Judge {
    /** A gain or a gap under this share of the value is none. */
    private static final double TINY = 1e-8;

    /** Near a value of 0, a gap of this many rounding errors is none. A bound itself gives up the second number of them. */
    private static final double ROUNDINGS = 16;

    private static final double ROUNDINGS_OF_A_BOUND = 2;

    /** A slope under this share of its terms would be 0 if their last digits were others. Along an open side no other will do. */
    private static final double VANISHED = 0x1p-46;

    /** Terms and rounding speak for a plane only if its step changed the value by at most this many tolerances. */
    private static final double LONGEST_STEP = 100;

    /** Multipliers can be large at will, so their rounding counts only up to this share of the objective's span. */
    private static final double OF_SPAN = 1e-12;

    /** A point beyond this may have drifted along a flat valley, so its rounding counts only up to this share of the value. */
    private static final double DRIFTED = 1e9;

    private static final double OF_DRIFTED_VALUE = 1e-6;

    /** A clash must outlast this many rounding errors, which is more than any point is excused. */
    private static final double ROUNDINGS_OF_A_CLASH = 1e4;

    /** A bound takes part in a clash if this share of its variable's terms is left for it. */
    private static final double BLAMED = 1e-9;

    private final Context context;
    private final Findings findings;
    private final Scoring scoring;
    private final Space space;
    private final @Nullable ConvexModel written;
    private final Plane atEnd;

    public Judge(Context context) {
        this.context = context;
        findings = context.findings;
        scoring = context.scoring;
        space = context.space;
        written = space.hasIntegers() ? null : context.structure.convexModel();
        atEnd = written == null ? new Plane(0, 0) : new Plane(written.variables(), written.rows());
    }

    /** Whether the problem is convex for its present data. */
    public boolean isConvex() {
        return written != null && written.isConvex();
    }

    /** Hears of a descent's end, and returns whether it has converged. */
    public boolean weigh(HeldPoint end, Evidence evidence) {
        if (evidence.ending == Ending.UNSUITED || end.violation() > 0 || !Double.isFinite(end.cost())) {
            return false;
        }
        if (written != null && written.isConvex() && evidence.ending == Ending.STATIONARY && !isProved(end)) {
            System.arraycopy(context.buffer(), end.position(), atEnd.point, 0, space.dimension());
            System.arraycopy(evidence.multipliers, 0, atEnd.weights, 1, scoring.constraints());
            System.arraycopy(atEnd.weights, 0, atEnd.earlierWeights, 0, atEnd.weights.length);
            bound(written, atEnd);
        }
        findings.isOptimal = isProved(context.best);
        boolean hasConverged = evidence.ending == Ending.STATIONARY && (isProved(end) || hasLittleLeft(end, evidence));
        if (hasConverged) {
            findings.noteMinimum(end, evidence.multipliers);
        }
        return hasConverged;
    }

    /** A point that gains by its equalities' tolerances may lie below the bound, and is no optimum either. */
    public boolean isProved(HeldPoint point) {
        double gap = point.cost() - findings.lowerBound;
        double tolerance = TINY * Math.abs(point.cost()) + findings.boundRounding;
        return point.violation() == 0 && Double.isFinite(gap) && gap <= tolerance && gap >= -LONGEST_STEP * tolerance;
    }

    private boolean hasLittleLeft(HeldPoint end, Evidence evidence) {
        double left = evidence.promise;
        for (int j = 0; j < scoring.constraints(); j++) {
            double value = context.buffer()[end.score() + Scoring.CONSTRAINTS + j * WIDTH];
            double band = j < scoring.inequalities() ? 0 : scoring.usableTolerance(j);
            left += Math.abs(evidence.multipliers[j] * (Math.abs(value) - band));
        }
        return left <= TINY * Math.abs(end.cost()) + ROUNDINGS * evidence.noise;
    }

    /** Keeps the bound that a plane gives. Returns the gap at the plane's own point, in tolerances: 1 or less closes it. */
    public double bound(ConvexModel model, Plane plane) {
        double least = least(model, plane, scoring.sign(), false) - ROUNDINGS_OF_A_BOUND * plane.rounding;
        double cost = scoring.sign() * plane.values[0];
        double change = Math.abs(plane.change);
        double gap = Math.abs(cost - least);
        double share = TINY * Math.abs(cost);
        double rounding = ROUNDINGS * plane.rounding;
        rounding = gap > share && gap <= share + rounding ? creditedRounding(model, plane) : 0;
        if (!model.isConvex() || !Double.isFinite(gap) || change > LONGEST_STEP * (share + rounding)) {
            return Double.POSITIVE_INFINITY;
        }
        boolean closes = gap <= share + rounding;
        // A poorer bound must not lend its larger rounding to a better one.
        if (closes && (least > findings.lowerBound || findings.boundRounding == 0)) {
            findings.boundRounding = rounding;
        }
        findings.lowerBound = Math.max(findings.lowerBound, least);
        return gap == 0 ? 0 : gap / (share + rounding);
    }

    /** Spoils the plane. */
    private double creditedRounding(ConvexModel model, Plane plane) {
        double whole = ROUNDINGS * plane.rounding;
        Arrays.fill(plane.weights, 1, 1 + scoring.constraints(), 0);
        Arrays.fill(plane.earlierWeights, 1, 1 + scoring.constraints(), 0);
        model.touch(plane);
        double most = ROUNDINGS * plane.rounding;
        boolean hasDrifted = false;
        for (int d = 0; d < space.dimension(); d++) {
            most += OF_SPAN * plane.terms[d] * space.width(d);
            hasDrifted |= Math.abs(plane.point[d]) > DRIFTED;
        }
        return Math.min(whole, hasDrifted ? Math.min(most, OF_DRIFTED_VALUE * Math.abs(plane.values[0])) : most);
    }

    /** Returns whether the plane's weighted rows are positive throughout the box, and a smaller clash than any before. If so, it is kept. */
    public boolean refute(ConvexModel model, Plane plane) {
        double least = least(model, plane, 0, true);
        double earlier = 0;
        for (int row = 1; row < plane.values.length; row++) {
            earlier += plane.earlierWeights[row] == 0 ? 0 : Math.abs(plane.earlierWeights[row] * plane.values[row]);
        }
        boolean hasOwnRow = false;
        for (int j = 0; j < scoring.constraints(); j++) {
            hasOwnRow |= plane.weights[1 + j] != 0;
        }
        // Slopes vanish beside the terms before the step too, so what the step has all but cancelled proves nothing.
        if (!(least > ROUNDINGS_OF_A_CLASH * plane.rounding + earlier / LONGEST_STEP
                && Double.isFinite(least)
                && hasOwnRow
                && model.isConvex())) {
            return false;
        }
        int growth = 0;
        for (int j = 0; j < scoring.constraints(); j++) {
            growth += (plane.weights[1 + j] == 0 ? 0 : 1) - findings.clashingRows[j];
        }
        for (int d = 0; d < space.dimension(); d++) {
            growth += Math.abs(blamedSide(plane, d)) - Math.abs(findings.clashingBounds[d]);
        }
        if (findings.hasClash && growth >= 0) {
            return false;
        }
        for (int j = 0; j < scoring.constraints(); j++) {
            findings.clashingRows[j] = plane.weights[1 + j] == 0 ? 0 : 1;
        }
        for (int d = 0; d < space.dimension(); d++) {
            findings.clashingBounds[d] = blamedSide(plane, d);
        }
        findings.hasClash = true;
        return true;
    }

    private int blamedSide(Plane plane, int d) {
        int side = plane.slopes[d] > 0 ? -1 : 1;
        return Math.abs(plane.slopes[d]) > BLAMED * plane.terms[d] && Double.isFinite(space.bound(d, side)) ? side : 0;
    }

    /** The least of the plane over the box, with equalities loosened by their whole tolerances or by what descents may use. */
    private double least(ConvexModel model, Plane plane, double objectiveWeight, boolean usesWholeTolerances) {
        plane.weights[0] = objectiveWeight;
        plane.earlierWeights[0] = objectiveWeight;
        for (int row = 1; row < plane.weights.length; row++) {
            plane.weights[row] = plane.weights[row] < 0 && !model.isEquality(row) ? 0 : plane.weights[row];
        }
        for (int d = 0; d < plane.point.length; d++) {
            double x = plane.point[d];
            plane.step[d] = Math.max(side(model, d, -1) - x, Math.min(side(model, d, 1) - x, plane.step[d]));
            plane.sizes[d] = d < space.dimension() ? Rounding.size(space, d, x) : Math.abs(x);
        }
        model.touch(plane);
        double least = 0;
        for (int row = 0; row < plane.weights.length; row++) {
            least += plane.weights[row] == 0 ? 0 : plane.weights[row] * plane.values[row];
        }
        for (int j = scoring.inequalities(); j < scoring.constraints(); j++) {
            least -= Math.abs(plane.weights[1 + j])
                    * (usesWholeTolerances ? scoring.tolerance(j) : scoring.usableTolerance(j));
        }
        // A step cancels a slope only to the rounding of what it was. That holds for weights that the step has hardly
        // changed.
        boolean isContinuous = plane.earlierRounding <= LONGEST_STEP * plane.rounding;
        for (int d = 0; d < plane.point.length; d++) {
            double slope = Math.abs(plane.slopes[d]);
            double room = Math.abs(side(model, d, plane.slopes[d] > 0 ? -1 : 1) - plane.point[d] - plane.step[d]);
            double terms = plane.terms[d] + (isContinuous ? plane.earlierTerms[d] : 0);
            boolean hasVanished = slope <= VANISHED * terms && Double.isFinite(terms);
            least -= slope == 0 || room == 0 ? 0 : slope * (hasVanished ? Math.min(room, plane.sizes[d]) : room);
        }
        return least;
    }

    private double side(ConvexModel model, int d, int side) {
        if (d < space.dimension()) {
            return space.bound(d, side);
        }
        return side < 0 && model.isPositive(d) ? 0 : side * Double.POSITIVE_INFINITY;
    }
}

package io.qipso.internal.plus.descent;

import io.qipso.internal.plus.phase.Outcome;
import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Workbench;

/**
 * Descents in many dimensions, on whichever group of interacting variables has been gaining fastest. A group's gradient
 * costs a fraction of the whole, and its full curvature can be learnt. All the variables together are a group too.
 */
public final class GroupPhase extends Phase {
    /** With no more variables than this, one descent learns them all. */
    public static final int FEW = 100;

    private static final int MOST_GROUPS = 128;
    private static final int SMALLEST_GROUP = 5;
    private static final int ALL = 0;
    /** While a group gains, nothing else is as quick in many dimensions. */
    private static final double SHARE = 16;
    /** The shares of the evaluations left that one descent may take. */
    private static final double SHARE_ALONE = 0.6;

    private static final double SHARE_AMONG_GROUPS = 0.2;
    /** A change of group loses the curvature, so a descent gives way only at this share of another's pace. */
    private static final double GIVE_WAY = 0.1;

    @Shared
    private final QuasiNewtonPhase descent;

    @Shared
    private final Trail trail;

    private final Grouping grouping;
    private final int[] axes;
    private final int[] ends = new int[MOST_GROUPS + 1];

    /** What each group last gained per evaluation. */
    private final double[] paces = new double[MOST_GROUPS + 1];

    private int groups;
    private int group;
    private boolean finding;
    private boolean hasStructure;

    /** The first pace of the newest group, per weight of its seed. */
    private double pacePerWeight;

    private double weight;
    private double costBefore;

    public GroupPhase(Workbench bench, QuasiNewtonPhase descent) {
        super(bench);
        this.descent = descent;
        trail = descent.trail();
        int count = bench.continuous.length > FEW && bench.scoring.constraints() == 0 && !descent.hasExactSlopes()
                ? bench.continuous.length
                : 0;
        grouping = new Grouping(bench, reach, count);
        axes = new int[Math.min(count, FullCurvature.LARGEST)];
    }

    @Override
    public void reset() {
        grouping.reset();
        groups = 0;
        hasStructure = true;
        paces[ALL] = Double.NaN;
        pacePerWeight = Double.POSITIVE_INFINITY;
    }

    private double paceOfNew() {
        return hasStructure && groups < MOST_GROUPS && grouping.nextWeight() > 0
                ? pacePerWeight * grouping.nextWeight()
                : 0;
    }

    private int fastest(int except) {
        int fastest = except == ALL ? Math.min(1, groups) : ALL;
        for (int other = 1; other <= groups; other++) {
            fastest = other != except && paces[other] > paces[fastest] ? other : fastest;
        }
        return fastest;
    }

    @Override
    public double share() {
        if (axes.length == 0) {
            return 0;
        }
        // Another phase's descent that stopped short at the best point has left work for this one.
        if (trail.isUnfinished(bench.continuous.length)) {
            paces[ALL] = trail.pace();
        }
        return paces[fastest(-1)] > 0 || (groups > 0 && paceOfNew() > 0) ? SHARE : 0;
    }

    @Override
    protected void amend(Outcome outcome) {
        outcome.wantsDescent = false;
    }

    @Override
    protected boolean start() {
        takeBest();
        group = fastest(-1);
        finding = paceOfNew() > paces[group];
        weight = 0;
        return finding ? grouping.start() || found() : descend();
    }

    private boolean descend() {
        finding = false;
        costBefore = bench.current.cost();
        int count = group == ALL ? bench.continuous.length : ends[group] - ends[group - 1];
        if (group != ALL) {
            System.arraycopy(grouping.variables, ends[group - 1], axes, 0, count);
        }

        paces[group] = 0;
        if (!descent.startOn(
                group == ALL ? bench.continuous : axes,
                count,
                terms,
                reach.scale(),
                groups > 0 ? SHARE_AMONG_GROUPS : SHARE_ALONE)) {
            return false;
        }
        descent.giveWayBelow(
                GIVE_WAY * Math.max(paces[fastest(group)], Double.isFinite(pacePerWeight) ? paceOfNew() : 0));
        return true;
    }

    @Override
    public void prepare(int tile) {
        if (finding) {
            grouping.prepare(tile);
        } else {
            descent.prepare(tile);
        }
    }

    @Override
    public boolean finish() {
        if (finding) {
            return grouping.finish(largestGroup()) || found();
        }
        if (descent.finish()) {
            return true;
        }
        paces[group] = trail.pace();
        if (weight > 0) {
            double mean = (costBefore - bench.current.cost()) / (double) (descent.spent() + bench.dimension);
            pacePerWeight = mean / weight;
        }
        trail.takeOver();
        return false;
    }

    private int largestGroup() {
        return Math.min(axes.length, bench.continuous.length * 2 / 3);
    }

    private boolean found() {
        int size = grouping.end - grouping.grouped;
        if (size > largestGroup() || size < SMALLEST_GROUP) {
            hasStructure = false;
            return false;
        }
        weight = grouping.seedWeight();
        grouping.grouped = grouping.end;
        ends[++groups] = grouping.end;
        group = groups;
        // What the last descent on all the variables gained came mostly from the heaviest.
        paces[ALL] *= 0.3;
        return descend();
    }
}

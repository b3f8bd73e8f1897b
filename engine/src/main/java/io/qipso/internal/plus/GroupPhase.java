package io.qipso.internal.plus;

/**
 * Descents in many dimensions, on whichever group of interacting variables has been gaining fastest. A group's gradient
 * costs a fraction of the whole, and its full curvature can be learnt. All the variables together are a group too.
 */
final class GroupPhase extends Phase {
    /** With no more variables than this, one descent learns them all. */
    static final int FEW = 100;

    private static final int MOST_GROUPS = 128;
    private static final int SMALLEST_GROUP = 5;
    private static final int ALL = 0;

    @Shared
    private final QuasiNewtonPhase descent;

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

    GroupPhase(Workbench bench, QuasiNewtonPhase descent) {
        super(bench);
        this.descent = descent;
        int count = bench.continuous.length > FEW && bench.scoring.constraints() == 0 ? bench.continuous.length : 0;
        grouping = new Grouping(bench, count);
        axes = new int[Math.min(count, FullCurvature.LARGEST)];
    }

    @Override
    void reset() {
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
    double share() {
        if (axes.length == 0) {
            return 0;
        }
        // Another phase's descent that stopped short at the best point has left work for this one.
        if (descent.unfinishedGain > 0
                && descent.differences.count == bench.continuous.length
                && descent.unfinishedCost <= bench.context.best.cost()) {
            paces[ALL] = descent.pace;
        }
        return paces[fastest(-1)] > 0 || (groups > 0 && paceOfNew() > 0) ? 16 : 0;
    }

    @Override
    boolean wantsDescent() {
        return false;
    }

    @Override
    boolean start() {
        bench.takeBest();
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
        bench.allow(7.0 * count * count, groups > 0 ? 0.2 : 0.6);
        paces[group] = 0;
        if (!descent.startOn(group == ALL ? bench.continuous : axes, count)) {
            return false;
        }
        descent.leastPace = 0.1 * Math.max(paces[fastest(group)], Double.isFinite(pacePerWeight) ? paceOfNew() : 0);
        return true;
    }

    @Override
    void prepare(int tile) {
        if (finding) {
            grouping.prepare(tile);
        } else {
            descent.prepare(tile);
        }
    }

    @Override
    boolean finish() {
        if (finding) {
            return grouping.finish(largestGroup()) || found();
        }
        if (descent.finish()) {
            return true;
        }
        paces[group] = descent.pace;
        if (weight > 0) {
            double mean = (costBefore - bench.current.cost()) / (double) (bench.spent() + bench.dimension);
            pacePerWeight = mean / weight;
        }
        descent.unfinishedGain = 0;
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

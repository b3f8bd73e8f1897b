package io.qipso.internal.front;

import io.qipso.internal.layout.Region;
import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.HeldPoint;
import io.qipso.internal.search.Scoring;
import java.util.Arrays;

/** Which sums of the objectives are solved before the population spreads, from where, and for how long: a balanced one, then one for each end of the front. */
final class WeightedSums implements Scratch {
    /** The balanced sum's share of the run. */
    private static final double BALANCED = 0.2;

    /** It goes on while each such share of the run gains this many of the sample's typical gaps, up to a limit. */
    private static final double WINDOW = 0.1;

    private static final double WORTHWHILE = 0.006;
    private static final double LONGEST_BALANCED = 0.6;

    /** The share for each end, sought from the balanced point; and for all together, if they must then be sought from afar. */
    private static final double NEAR_END = 0.02;

    private static final double FAR_ENDS = 0.2;
    /** A front that reaches fewer typical gaps than this from the balanced point has shown no trade-off yet. */
    private static final double TRADE_OFF = 0.1;
    /** Beside the favoured objective, the others weigh this much. */
    private static final double SLIGHTED = 0.01;
    /** Or this much from afar, since the sample's scales are then far from the front's. */
    private static final double SLIGHTED_FROM_AFAR = 0.001;
    /** A population cannot keep to curved equalities, so under any there are this many more sums, in this share of the run. */
    private static final int MORE_SUMS = 40;

    private static final double MORE = 0.5;
    /** A sum is solved once this many restarts agree. */
    private static final int AGREEMENT = 2;
    /** Or once a descent has converged and this many points have had their slopes taken. */
    private static final int MOST_SLOPES = 300;

    private static final int NONE = -1;

    private final Context context;
    private final Pareto front;
    private final int m;
    private final Region samplePoints;
    private final Region sampleScores;
    private final HeldPoint balanced;
    private final double[] scales;
    private int sampleSize;
    private int sum;
    private long slopesBefore;
    private double deadline;
    private double windowEnd;
    private double costAtWindow;

    WeightedSums(Context context, Pareto front, Region samplePoints, Region sampleScores) {
        this.context = context;
        this.front = front;
        this.samplePoints = samplePoints;
        this.sampleScores = sampleScores;
        m = front.objectives;
        balanced = context.holdPoint();
        scales = new double[m];
    }

    /** Until there is a sample, the objectives are added as they are. */
    void reset() {
        Arrays.fill(scales, 1);
        context.scoring.blend.takeLargest(false);
        for (int k = 0; k < m; k++) {
            context.scoring.blend.set(k, 0, 1);
        }
    }

    void openFirst(int sampled) {
        sampleSize = sampled;
        for (int k = 0; k < m; k++) {
            scales[k] = typicalGap(k);
        }
        sum = 0;
        open(0, 1, BALANCED);
        // It may be given more, so it plans as if it had all.
        context.budget.portion = 1;
    }

    /** Returns false if no sum is left. */
    boolean openNext() {
        if (sum == 0) {
            balanced.take(context.best);
        }
        if (++sum <= m) {
            context.best.take(balanced);
            open(sum - 1, SLIGHTED, NEAR_END);
            return true;
        }
        // On a hollow front every sum has a minimum at each end, and a descent stays at the one that it has.
        for (; sum <= 2 * m; sum++) {
            int end = sum - m - 1;
            int far = hasTradeOff() ? -1 : farthestSample(end);
            if (far >= 0) {
                context.best.take(samplePoints, sampleScores, far);
                open(end, SLIGHTED_FROM_AFAR, FAR_ENDS / m);
                return true;
            }
        }
        if (context.scoring.equalities() == 0 || sum > 2 * m + MORE_SUMS) {
            return false;
        }
        context.best.take(balanced);
        open(NONE, SLIGHTED, MORE / MORE_SUMS);
        return true;
    }

    /** With none favoured, each weight is drawn from {@code others} to 1. */
    private void open(int favoured, double others, double share) {
        for (int k = 0; k < m; k++) {
            double weight =
                    favoured == k ? 1 : favoured == NONE ? Exponentials.pow(others, context.dice.uniform()) : others;
            context.scoring.blend.set(k, 0, weight / scales[k]);
        }
        slopesBefore = context.budget.slopeEvaluations;
        deadline = context.budget.fraction() + share;
        windowEnd = deadline - WINDOW;
        costAtWindow = Double.POSITIVE_INFINITY;
        context.budget.portion = Math.min(1, deadline);
        context.findings.clear();
    }

    boolean isDone() {
        double now = context.budget.fraction();
        if (sum == 0 && now >= windowEnd) {
            double cost = context.best.violation() > 0 ? Double.POSITIVE_INFINITY : context.best.cost();
            deadline = now >= deadline && now + WINDOW < LONGEST_BALANCED && costAtWindow - cost > WORTHWHILE
                    ? now + WINDOW
                    : deadline;
            costAtWindow = cost;
            windowEnd = deadline;
        }
        // With slopes a descent takes few evaluations, and further ones would cost more time than the population does.
        long spent = context.budget.slopeEvaluations - slopesBefore;
        return now >= deadline
                || (spent > MOST_SLOPES && context.findings.leastMinimum < Double.POSITIVE_INFINITY)
                || context.findings.confirmations() >= AGREEMENT;
    }

    private double cost(int score, int k) {
        return context.scoring.sign(k) * context.buffer()[score + context.scoring.objectiveRow(k)];
    }

    /** The geometric mean of the gaps between sampled values, which a few wild ones hardly move. */
    private double typicalGap(int k) {
        double logarithms = 0;
        int gaps = 0;
        for (int i = 1; i < sampleSize; i++) {
            double gap = Math.abs(cost(sampleScores.point(i), k) - cost(sampleScores.point(i - 1), k));
            if (gap > Double.MIN_NORMAL && gap < Double.POSITIVE_INFINITY) {
                logarithms += Exponentials.log(gap);
                gaps++;
            }
        }
        return gaps == 0 ? 1 : Exponentials.exp(logarithms / gaps);
    }

    private boolean hasTradeOff() {
        boolean has = false;
        for (int k = 0; k < m; k++) {
            has |= cost(balanced.score(), k) - front.ideal[k] > TRADE_OFF * scales[k];
        }
        return has;
    }

    /** The feasible point of the sample that is worst in all objectives but one, as that one's end is; or -1. */
    private int farthestSample(int favoured) {
        double[] b = context.buffer();
        int farthest = -1;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < sampleSize; i++) {
            int score = sampleScores.point(i);
            double others = 0;
            for (int k = 0; k < m; k++) {
                others += k == favoured ? 0 : cost(score, k) / scales[k];
            }
            if (others > most && b[score + Scoring.INEQUALITY] + b[score + Scoring.EQUALITY] == 0) {
                farthest = i;
                most = others;
            }
        }
        return farthest;
    }
}

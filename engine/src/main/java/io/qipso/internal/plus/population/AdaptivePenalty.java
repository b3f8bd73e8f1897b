package io.qipso.internal.plus.population;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.math.Exponentials;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Scoring;
import java.util.Arrays;

/**
 * An augmented Lagrangian whose multipliers and stiffnesses adapt as an evolution strategy runs, after Atamna, Auger and
 * Hansen. Ranking feasible points first would stall the strategy against any active constraint.
 */
final class AdaptivePenalty implements Scratch {
    private static final double MULTIPLIER_DAMPING = 5;

    private final Workbench bench;
    private final double[] multipliers;
    private final double[] stiffnesses;
    private final double[] means;
    private final double[] lastMeans;
    private final double growth;
    private double lastCost;
    private boolean started;

    AdaptivePenalty(Workbench bench) {
        this.bench = bench;
        multipliers = new double[bench.scoring.constraints()];
        stiffnesses = new double[multipliers.length];
        means = new double[multipliers.length];
        lastMeans = new double[multipliers.length];
        growth = Exponentials.exp(0.17 / Math.sqrt(bench.dimension));
    }

    void reset() {
        started = false;
        Arrays.fill(multipliers, 0);
    }

    double merit(int point) {
        double merit = bench.cost(point);
        for (int j = 0; j < multipliers.length; j++) {
            merit += penalty(j, bench.constraint(bench.score(point), j));
        }
        return Double.isNaN(merit) ? Double.POSITIVE_INFINITY : merit;
    }

    private double penalty(int j, double value) {
        double held = j < bench.scoring.inequalities() ? Math.max(value, -multipliers[j] / stiffnesses[j]) : value;
        return held * (multipliers[j] + 0.5 * stiffnesses[j] * held);
    }

    /** Learns from the batch, whose mean values stand for those at its centre. */
    void update() {
        double cost = mean(Scoring.COST);
        double change = cost - lastCost;
        for (int j = 0; j < multipliers.length; j++) {
            lastMeans[j] = means[j];
            means[j] = mean(Scoring.CONSTRAINTS + j * WIDTH);
            change += started ? penalty(j, means[j]) - penalty(j, lastMeans[j]) : 0;
        }
        lastCost = cost;
        double costSpread = started ? 0 : spread(Scoring.COST, cost);
        for (int j = 0; j < multipliers.length; j++) {
            if (started) {
                adapt(j, Math.abs(change));
            } else {
                double spread = spread(Scoring.CONSTRAINTS + j * WIDTH, means[j]);
                double stiffness = 10 * costSpread / spread / spread / bench.dimension;
                stiffnesses[j] = stiffness > 0 && Double.isFinite(stiffness) ? stiffness : 1;
            }
        }
        started = true;
    }

    private void adapt(int j, double change) {
        double force = multipliers[j] + stiffnesses[j] * means[j];
        boolean isInequality = j < bench.scoring.inequalities();
        double multiplier = multipliers[j] + stiffnesses[j] * means[j] / MULTIPLIER_DAMPING;
        multipliers[j] = isInequality ? Math.max(0, multiplier) : multiplier;
        if (force > 0 || !isInequality) {
            boolean tooSoft = stiffnesses[j] * means[j] * means[j] < 10 * change / bench.dimension
                    || 5 * Math.abs(means[j] - lastMeans[j]) < Math.abs(lastMeans[j]);
            stiffnesses[j] =
                    Math.min(1e200, stiffnesses[j] * (tooSoft ? growth : 1 / (growth * growth * growth * growth)));
        }
    }

    private double mean(int row) {
        double sum = 0;
        int count = 0;
        for (int point = 0; point < bench.batch(); point++) {
            double value = bench.buffer()[bench.score(point) + row];
            sum += Double.isFinite(value) ? value : 0;
            count += Double.isFinite(value) ? 1 : 0;
        }
        return sum / Math.max(1, count);
    }

    private double spread(int row, double mean) {
        double sum = 0;
        for (int point = 0; point < bench.batch(); point++) {
            double offset = Math.abs(bench.buffer()[bench.score(point) + row] - mean);
            sum += Double.isFinite(offset) ? offset : 0;
        }
        return sum / bench.batch();
    }
}

package io.qipso.internal.plus.surrogate;

import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Scoring;
import java.util.Arrays;

/**
 * The best step on the models, and the merit by which it is judged. Under constraints it minimizes an augmented Lagrangian of the
 * models, which costs no evaluation. Each constraint counts in its typical rises, and the merit in the cost's units.
 */
final class ModelStep implements Scratch {
    /** Each round updates the multipliers and doubles the penalty. A stiff start stalls on curved constraints. */
    private static final int ROUNDS = 12;

    private static final int MOST_ROUNDS = 18;
    private static final double FIRST_STIFFNESS = 0.3;

    private static final int NEWTON_STEPS = 3;
    private static final int HALVINGS = 10;

    /** The merit charges a violation this many times its multiplier, and this much more, for those that come as a surprise. */
    private static final double MARKUP = 1.5;

    private static final double LEAST_PRICE = 0.1;

    /** Only a feasible point can be the answer, so in the last rounds a step gives up this share of its gain to stay inside. */
    private static final double CAUTION = 0.15;

    private static final int CAUTIOUS_ROUNDS = 2;
    /** A point this few typical rises outside was aimed inside. */
    private static final double NEAR_MISS = 0.01;

    /** Flattening makes a deep violation look cheap, so no gain pays for this many typical rises more of one. */
    private static final double WILD = 0.5;

    /** The cost's model with each constraint's added by its multiplier, as of the last step. */
    final Quadratic lagrangian;

    private final Workbench bench;
    private final int n;

    @Shared
    private final LocalModel model;

    @Shared
    private final TrustRegion region;

    private final double[] multipliers;
    private final double[] prices;
    private final double[] slope;
    private final double[] trial;
    private double stiffness;
    private int round;
    private double margin;

    ModelStep(Workbench bench, LocalModel model, TrustRegion region) {
        this.bench = bench;
        this.model = model;
        this.region = region;
        n = bench.continuous.length;
        lagrangian = new Quadratic(n, 0);
        multipliers = new double[model.constraints.length];
        prices = new double[multipliers.length];
        slope = new double[n];
        trial = new double[n];
    }

    void open(double[] step) {
        Arrays.fill(step, 0);
        Arrays.fill(multipliers, 0);
        margin = 0;
        stiffness = FIRST_STIFFNESS;
        round = 0;
    }

    /** Does one piece of the search for the step, and returns whether that was the last. */
    boolean work(double[] step) {
        if (multipliers.length == 0) {
            region.minimize(model.cost.gradient, model.cost.hessian, 1, step);
            return true;
        }
        if (round == ROUNDS - CAUTIOUS_ROUNDS) {
            setMargin(step);
        }
        int taken = 0;
        while (taken < NEWTON_STEPS && improve(step)) {
            taken++;
        }
        for (int j = 0; j < multipliers.length; j++) {
            multipliers[j] = force(j, step);
        }
        stiffness *= 2;
        return ++round >= ROUNDS && (round == MOST_ROUNDS || isInside(step));
    }

    private boolean isInside(double[] step) {
        boolean isInside = true;
        for (int j = 0; j < multipliers.length; j++) {
            isInside &= excess(j, model.constraints[j].predict(step)) <= 0;
        }
        return isInside;
    }

    /** Sets the merit by the step that was found, and returns the rise of merit that it promises. */
    double conclude(double[] step) {
        lagrangian.clear();
        lagrangian.add(model.cost, 1);
        // Mending a miss must repay the margin on every constraint.
        double mending = 0;
        double miss = miss();
        for (int j = 0; miss > 0 && j < multipliers.length; j++) {
            mending += MARKUP * multipliers[j];
        }
        for (int j = 0; j < multipliers.length; j++) {
            prices[j] = MARKUP * multipliers[j] + LEAST_PRICE + (excess(j, 0) > 0 ? mending : 0);
            addConstraint(j, multipliers[j]);
        }
        return promise(step);
    }

    private double promise(double[] step) {
        double rise = model.cost.predict(step);
        for (int j = 0; j < prices.length; j++) {
            rise += charge(j, model.constraints[j].predict(step));
        }
        return rise;
    }

    /** The rise of merit from the current point to an evaluated one; infinite if that is wild. */
    double rise(int score) {
        double rise = model.cost.flattened(bench.buffer()[score + Scoring.COST] - bench.current.cost());
        for (int j = 0; j < prices.length; j++) {
            double change = bench.constraint(score, j) - bench.constraint(bench.current.score(), j);
            boolean isWild = Math.min(change, bench.constraint(score, j)) > WILD * model.constraints[j].typicalRise;
            rise += isWild ? Double.POSITIVE_INFINITY : charge(j, model.constraints[j].flattened(change));
        }
        return rise;
    }

    private double charge(int j, double rise) {
        return prices[j] * model.cost.typicalRise * (Math.max(0, excess(j, rise)) - Math.max(0, excess(j, 0)));
    }

    /** How far a constraint is past its limit after a flattened rise. One that has not been seen to change is left out. */
    private double excess(int j, double rise) {
        Quadratic constraint = model.constraints[j];
        return constraint.typicalRise == 0
                ? Double.NEGATIVE_INFINITY
                : (rise - constraint.flattened(-bench.constraint(bench.current.score(), j))) / constraint.typicalRise;
    }

    private double force(int j, double[] step) {
        return Math.max(0, multipliers[j] + stiffness * (excess(j, model.constraints[j].predict(step)) + margin));
    }

    private void setMargin(double[] step) {
        double total = 0;
        for (int j = 0; j < multipliers.length; j++) {
            total += multipliers[j];
            prices[j] = MARKUP * multipliers[j];
        }
        double gain = -promise(step) / model.cost.typicalRise;
        margin = total > 0 && gain > 0 ? CAUTION * gain / Math.max(total, LEAST_PRICE) : 0;
        margin = Math.max(margin, miss());
    }

    /** How far the current point is outside after a near miss; else 0. The next step may miss by as much. */
    private double miss() {
        double miss = 0;
        for (int j = 0; j < multipliers.length; j++) {
            miss = Math.max(miss, excess(j, 0));
        }
        return miss < NEAR_MISS ? miss : 0;
    }

    private double augmented(double[] step) {
        double sum = model.cost.predict(step) / model.cost.typicalRise;
        for (int j = 0; j < multipliers.length; j++) {
            double force = force(j, step);
            sum += force * force / (2 * stiffness);
        }
        return sum;
    }

    private void addConstraint(int j, double multiplier) {
        if (multiplier > 0) {
            lagrangian.add(
                    model.constraints[j], multiplier * model.cost.typicalRise / model.constraints[j].typicalRise);
        }
    }

    /** One damped step of Newton's on the augmented Lagrangian. Returns whether it gained. */
    private boolean improve(double[] step) {
        lagrangian.clear();
        lagrangian.add(model.cost, 1);
        for (int j = 0; j < multipliers.length; j++) {
            double force = force(j, step);
            addConstraint(j, force);
            if (force > 0) {
                stiffen(model.constraints[j], step);
            }
        }
        region.minimize(lagrangian.gradient, lagrangian.hessian, 1, trial);
        double before = augmented(step);
        for (int halving = 0; halving < HALVINGS; halving++) {
            if (augmented(trial) < before) {
                System.arraycopy(trial, 0, step, 0, n);
                return true;
            }
            for (int i = 0; i < n; i++) {
                trial[i] = 0.5 * (trial[i] + step[i]);
            }
        }
        return false;
    }

    /** Adds the penalty's own bend: across the constraint, about the step so far. */
    private void stiffen(Quadratic constraint, double[] step) {
        for (int i = 0; i < n; i++) {
            slope[i] = (constraint.gradient[i] + Dense.dot(constraint.hessian, i * n, step, 0, n))
                    / constraint.typicalRise;
        }
        double weight = stiffness * model.cost.typicalRise;
        double along = Dense.dot(slope, 0, step, 0, n);
        lagrangian.addBend(slope, 0, weight / 2);
        for (int i = 0; i < n; i++) {
            lagrangian.gradient[i] -= weight * along * slope[i];
        }
    }
}

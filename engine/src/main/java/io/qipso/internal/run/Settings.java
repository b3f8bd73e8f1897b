package io.qipso.internal.run;

import io.qipso.Algorithm;
import io.qipso.BoundRule;
import io.qipso.Neighbourhood;
import io.qipso.internal.layout.StateTransfer;
import io.qipso.internal.layout.Wording;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The choices that decide a run's result. A checkpoint keeps them. */
public final class Settings implements Cloneable {
    static final int DEFAULT_SIZE = 0;
    public static final int DEFAULT_FRONT_SIZE = 100;

    public Algorithm algorithm = Algorithm.QIPSO_PLUS;
    /** Drawn below 2^53, so that any JSON reader keeps it whole. */
    public long seed = ThreadLocalRandom.current().nextLong(1L << 53);

    public int swarmSize = DEFAULT_SIZE;
    public double firstInertia = 0.9;
    public double lastInertia = 0.4;
    public double cognitive = 1.8;
    public double social = 1.8;
    public double velocityLimit = 0.15;
    public BoundRule boundRule = BoundRule.CLAMP;
    public Neighbourhood neighbourhood = Neighbourhood.GLOBAL;
    public double lowDiversity = 5e-6;
    public double highDiversity = 0.25;
    public boolean relativeDiversity;
    public int offspring = 8;

    public boolean usesSlopes = true;
    public Scope scope = Scope.GLOBAL;
    public int workers = 1;
    public int frontSize = DEFAULT_FRONT_SIZE;
    public @Nullable PenaltySettings penalty;

    public List<double[]> startPoints = List.of();

    public long maxIterations = Budget.UNLIMITED;
    public long maxEvaluations = Budget.UNLIMITED;
    public long maxNanos = Budget.UNLIMITED;
    /** Whether the budget is the default algorithm's own, of which a run need not spend all. */
    public boolean hasDefaultBudget;

    /** Whether the run ends once it has settled, whatever other rules it has. */
    public boolean stopsWhenSettled;

    public double target = Double.NaN;
    public long stallIterations = Budget.UNLIMITED;
    public double stallTolerance;
    public long confirmations = Budget.UNLIMITED;

    /** Lists every setting but the penalty's weights, which are code. */
    public void transfer(StateTransfer state, int dimension) {
        transferCourse(state, dimension);
        transferRules(state);
    }

    private void transferCourse(StateTransfer state, int dimension) {
        algorithm = state.sync("algorithm", algorithm);
        seed = state.sync("seed", seed);
        swarmSize = state.sync("swarmSize", swarmSize);
        firstInertia = state.sync("firstInertia", firstInertia);
        lastInertia = state.sync("lastInertia", lastInertia);
        cognitive = state.sync("cognitive", cognitive);
        social = state.sync("social", social);
        velocityLimit = state.sync("velocityLimit", velocityLimit);
        boundRule = state.sync("boundRule", boundRule);
        neighbourhood = state.sync("neighbourhood", neighbourhood);
        lowDiversity = state.sync("lowDiversity", lowDiversity);
        highDiversity = state.sync("highDiversity", highDiversity);
        relativeDiversity = state.sync("relativeDiversity", relativeDiversity);
        offspring = state.sync("offspring", offspring);
        workers = state.sync("workers", workers);
        frontSize = state.sync("frontSize", frontSize);
        usesSlopes = state.sync("usesSlopes", usesSlopes);
        scope = state.sync("scope", scope);
        transferStartPoints(state, dimension);
        transferPenalty(state);
    }

    private void transferRules(StateTransfer state) {
        maxIterations = state.sync("maxIterations", maxIterations);
        maxEvaluations = state.sync("maxEvaluations", maxEvaluations);
        maxNanos = state.sync("maxNanos", maxNanos);
        hasDefaultBudget = state.sync("hasDefaultBudget", hasDefaultBudget);
        stopsWhenSettled = state.sync("stopsWhenSettled", stopsWhenSettled);
        target = state.sync("target", target);
        stallIterations = state.sync("stallIterations", stallIterations);
        stallTolerance = state.sync("stallTolerance", stallTolerance);
        confirmations = state.sync("confirmations", confirmations);
    }

    private void transferStartPoints(StateTransfer state, int dimension) {
        List<double[]> points = new ArrayList<>();
        int count = state.sync("startPoints", startPoints.size());
        for (int i = 0; i < count; i++) {
            points.add(i < startPoints.size() ? startPoints.get(i).clone() : new double[dimension]);
            state.sync("startPoint" + i, points.get(i));
        }
        startPoints = points;
    }

    private void transferPenalty(StateTransfer state) {
        double coefficient = state.sync("penaltyCoefficient", penalty == null ? 0 : penalty.coefficient());
        double exponent = state.sync("penaltyExponent", penalty == null ? 0 : penalty.exponent());
        boolean weighted = state.sync("penaltyWeights", penalty != null && penalty.weighted());
        penalty = coefficient == 0
                ? null
                : new PenaltySettings(
                        coefficient, exponent, weighted, weighted && penalty != null ? penalty.weights() : null);
    }

    /** A copy with the defaults that depend on the problem filled in. */
    public Settings resolve(Definition problem) {
        int dimension = problem.dimension();
        Settings copy;
        try {
            copy = (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
        if (swarmSize == DEFAULT_SIZE) {
            copy.swarmSize = Math.max(Searches.defaultSwarmSize(algorithm, dimension, workers), startPoints.size());
        }
        if (maxIterations == Budget.UNLIMITED && maxEvaluations == Budget.UNLIMITED && maxNanos == Budget.UNLIMITED) {
            Searches.setDefaultBudget(copy, problem);
        }
        return copy;
    }

    /** A user who has given any rule for stopping gets that rule. */
    boolean endsWhenSettled() {
        return stopsWhenSettled || scope != Scope.GLOBAL || (hasDefaultBudget && !hasOwnRule());
    }

    /** Whether a rule other than a budget may end the run at any time. */
    boolean mayEndEarly() {
        return stopsWhenSettled || scope != Scope.GLOBAL || hasDefaultBudget || hasOwnRule();
    }

    private boolean hasOwnRule() {
        return !Double.isNaN(target) || stallIterations != Budget.UNLIMITED || confirmations != Budget.UNLIMITED;
    }

    /** What a resumed run cannot change, by name. */
    public Map<String, String> course(int dimension) {
        Wording wording = new Wording();
        transferCourse(wording, dimension);
        return wording.fields();
    }
}

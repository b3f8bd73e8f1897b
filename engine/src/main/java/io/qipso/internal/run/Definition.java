package io.qipso.internal.run;

import io.qipso.Algorithm;
import io.qipso.internal.model.Structure;
import io.qipso.internal.search.Scoring;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A problem as the run loop sees it. Its builder fills it in, and nothing changes it afterwards. */
public final class Definition {
    public final double[] lower;
    public final double[] upper;
    public final boolean[] integer;
    /** The problem's own start point, or empty. */
    public final double[] start;

    /** Empty if the variables have only numbers. */
    public final List<String> variableNames;

    /** The first of the objectives. */
    public final Term objective;

    public final List<Term> objectives;
    public final List<String> objectiveNames;

    /** Inequalities, then equalities. */
    public final List<Term> constraints;

    public final Scoring scoring;
    public final Structure structure;
    public final boolean guarded;
    public final String name;
    public final Supplier<String> fingerprint;

    /** Differs from its last value whenever the functions' data has changed. */
    public final LongSupplier revision;

    public Definition(
            double[] lower,
            double[] upper,
            boolean[] integer,
            double[] start,
            List<String> variableNames,
            List<Term> objectives,
            List<String> objectiveNames,
            List<Term> constraints,
            Scoring scoring,
            Structure structure,
            boolean guarded,
            String name,
            Supplier<String> fingerprint,
            LongSupplier revision) {
        this.lower = lower;
        this.upper = upper;
        this.integer = integer;
        this.start = start;
        this.variableNames = variableNames;
        this.objectives = objectives;
        this.objectiveNames = objectiveNames;
        objective = objectives.get(0);
        this.constraints = constraints;
        this.scoring = scoring;
        this.structure = structure;
        this.guarded = guarded;
        this.name = name;
        this.fingerprint = fingerprint;
        this.revision = revision;
    }

    public int dimension() {
        return lower.length;
    }

    /** Whether some function takes one point at a time. */
    boolean hasLambdas() {
        return Stream.concat(objectives.stream(), constraints.stream()).anyMatch(term -> term.ofPoint() != null);
    }

    public boolean hasSeveralObjectives() {
        return scoring.objectives() > 1;
    }

    public void requireFunctions() {
        if (objective.isExternal()) {
            throw new IllegalStateException(
                    "the objective is evaluated elsewhere, so the run must be driven by ask and tell");
        }
    }

    public void requireInside(String what, double[] point) {
        Require.length(what, point, dimension());
        for (int d = 0; d < point.length; d++) {
            if (!(point[d] >= lower[d] && point[d] <= upper[d])
                    || Double.isInfinite(point[d])
                    || (integer[d] && point[d] != Math.rint(point[d]))) {
                throw new IllegalArgumentException(
                        "variable " + (variableNames.isEmpty() ? d : variableNames.get(d)) + " of " + what + " must be "
                                + (integer[d] ? "a whole number " : Double.isFinite(point[d]) ? "" : "finite and ")
                                + "in [" + lower[d] + ", " + upper[d] + "], got " + point[d]);
            }
        }
    }

    /** Only the default algorithm follows a single point, and only for a single objective. */
    public void requireDescents(String what, Algorithm algorithm) {
        if (hasSeveralObjectives()) {
            throw new IllegalArgumentException(what + " needs one objective, and the problem has several");
        } else if (algorithm != Algorithm.QIPSO_PLUS) {
            throw new IllegalArgumentException(
                    what + " needs the default algorithm, qipso-plus, and not " + algorithm.id());
        }
    }
}

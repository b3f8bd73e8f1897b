package io.qipso.internal.plus.schedule;

import io.qipso.internal.plus.phase.Workbench;

/** What the choice of methods goes by: a problem's kind, and what a step of each method would cost in multiply-adds. */
final class Traits {
    /** A fit of the trust region takes milliseconds beyond these, and still lacks points. Each constraint has its own. */
    private static final int MOST_FITTED_VARIABLES = 24;

    private static final int MOST_FITTED_CONSTRAINTS = 40;

    /** Up to this cost, a dense step is as quick as a sparse one, and surer of a poor start. */
    private static final double CHEAP = 2e5;

    /** The same holds only up to this many slopes, which a dense step goes through many times. */
    private static final double FEW_SLOPES = 2_000;

    /** Up to this, dense steps are worth a try where sparse ones are stuck. Dearer ones would take the time of many restarts. */
    private static final double WORTH_A_TRY = 2e6;

    /** Up to this, they come before a Lagrangian's many cheap ones. */
    private static final double AFFORDABLE = 1e7;

    /** Beyond this, the matrices take over 20 MB, and a step a tenth of a second. */
    private static final double DEAREST = 6.5e8;

    /** With an equality for so few variables they are likely a chain, which defeats a Lagrangian. */
    private static final int VARIABLES_PER_CHAINED = 4;

    /** With more, eight descents abreast would take more memory than the swarm. */
    private static final int MOST_ABREAST = 5_000;

    /** Beyond these variables or this cost of a step, sparse factors are sooner done even from a cold start. */
    private static final int MOST_IN_NEWTON = 200;

    private static final double MOST_FOR_NEWTON = 2e7;

    private final Workbench bench;
    private final int variables;
    private final int constraints;

    Traits(Workbench bench) {
        this.bench = bench;
        variables = bench.continuous.length;
        constraints = bench.scoring.constraints();
    }

    boolean isConstrained() {
        return constraints > 0;
    }

    boolean isConvex() {
        return variables > 0 && bench.judge.isConvex();
    }

    boolean isSmallBlackBox() {
        return !bench.hasSlopes
                && variables > 0
                && variables <= MOST_FITTED_VARIABLES
                && bench.integers.length == 0
                && bench.scoring.equalities() == 0
                && constraints <= MOST_FITTED_CONSTRAINTS;
    }

    /** Whether sparse steps on second derivatives would do better than dense or quasi-Newton ones. */
    boolean favoursSparse() {
        boolean isLarge =
                isConstrained() && (denseStep(variables) > CHEAP || (double) variables * constraints > FEW_SLOPES);
        return variables > 0 && (isLarge || bench.context.structure.hasKinks());
    }

    private double denseStep(int axes) {
        return (double) (axes + constraints) * axes * axes;
    }

    boolean isDenseWorthATry() {
        return denseStep(variables) <= WORTH_A_TRY;
    }

    boolean isDenseAffordable() {
        return denseStep(variables) <= AFFORDABLE;
    }

    /** The same for dives, which take the integers in too. */
    boolean isDivingAffordable() {
        return isConstrained() && denseStep(variables + bench.integers.length) <= 3 * AFFORDABLE;
    }

    boolean suitsRounding() {
        return isConstrained() && bench.integers.length > 0;
    }

    boolean needsDense() {
        return bench.scoring.equalities() * VARIABLES_PER_CHAINED >= variables && denseStep(variables) <= DEAREST;
    }

    boolean suitsGaussNewton() {
        return !isConstrained()
                && variables > 0
                && bench.scoring.objectives() == 1
                && bench.dimension <= MOST_IN_NEWTON
                && !bench.context.structure.hasKinks();
    }

    /** It takes slopes a hair from the points that were evaluated, which a guard may forbid. */
    boolean suitsNewton() {
        return bench.dimension <= MOST_IN_NEWTON
                && denseStep(bench.dimension) <= MOST_FOR_NEWTON
                && !bench.context.budget.isGuarded
                && !bench.context.structure.hasKinks();
    }

    boolean canDescendAbreast() {
        return !isConstrained() && bench.integers.length == 0 && variables > 0 && bench.dimension <= MOST_ABREAST;
    }
}

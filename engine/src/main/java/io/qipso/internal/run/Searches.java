package io.qipso.internal.run;

import io.qipso.Algorithm;
import io.qipso.Neighbourhood;
import io.qipso.internal.front.BlendedStructure;
import io.qipso.internal.front.FrontSearch;
import io.qipso.internal.front.Pareto;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.layout.Arena;
import io.qipso.internal.model.Structure;
import io.qipso.internal.plus.PlusSearch;
import io.qipso.internal.plus.integer.IntegerSearchPhase;
import io.qipso.internal.proof.Runaways;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.CostRanking;
import io.qipso.internal.search.FeasibilityRanking;
import io.qipso.internal.search.LatchSettings;
import io.qipso.internal.search.PaperSearch;
import io.qipso.internal.search.PenaltyRanking;
import io.qipso.internal.search.Ranking;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Search;
import io.qipso.internal.search.SizingFirst;
import io.qipso.internal.search.Space;
import io.qipso.internal.search.SwarmSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns settings into an algorithm. */
final class Searches {
    private static final long PAPER_ITERATIONS = 10_000;
    private static final long PLUS_EVALUATIONS_PER_VARIABLE = 20_000;
    private static final long FRONT_EVALUATIONS = 50_000;
    private static final long FRONT_EVALUATIONS_PER_VARIABLE = 2_000;
    private static final int PLUS_SWARM_SIZE = 48;

    private Searches() {}

    static int defaultSwarmSize(Algorithm algorithm, int dimension, int workers) {
        return Budget.wholeRounds(algorithm == Algorithm.QIPSO_PLUS ? PLUS_SWARM_SIZE : 2 * dimension, workers);
    }

    static void setDefaultBudget(Settings settings, Definition problem) {
        int dimension = problem.dimension();
        if (problem.hasSeveralObjectives()) {
            settings.maxEvaluations = FRONT_EVALUATIONS + FRONT_EVALUATIONS_PER_VARIABLE * dimension;
        } else if (settings.algorithm == Algorithm.QIPSO_PLUS) {
            settings.hasDefaultBudget = true;
            settings.maxEvaluations = Math.max(PLUS_EVALUATIONS_PER_VARIABLE * dimension, wholeGrid(problem));
        } else {
            settings.maxIterations = PAPER_ITERATIONS;
        }
    }

    /** The evaluations that search a small grid whole, with room for an opening that repeats some points; or 0. */
    private static long wholeGrid(Definition problem) {
        double size = 1;
        for (int d = 0; d < problem.dimension(); d++) {
            double width = problem.upper[d] - problem.lower[d];
            size *= (problem.integer[d] || width == 0) ? width + 1 : Double.POSITIVE_INFINITY;
        }
        return size <= IntegerSearchPhase.SMALL_GRID ? 2 * (long) size : 0;
    }

    static Context context(Definition problem, Settings settings, Kernels kernels) {
        Arena arena = new Arena();
        Space space = new Space(arena, problem.lower, problem.upper, problem.integer, settings.startPoints);
        Scoring scoring = problem.scoring.forOneRun();
        Budget budget = new Budget(settings.maxIterations, settings.maxEvaluations, settings.maxNanos);
        budget.endsWhenSettled = settings.endsWhenSettled();
        budget.workers = settings.workers;
        budget.scope = settings.scope;
        budget.hasCostlyPoints = problem.objective.isExternal() || settings.workers > 1;
        budget.isGuarded = problem.guarded;
        Structure offered = settings.usesSlopes ? problem.structure : Structure.BLACK_BOX;
        return new Context(
                arena,
                kernels,
                space,
                scoring,
                ranking(scoring, settings.penalty),
                budget,
                problem.hasSeveralObjectives() && offered != Structure.BLACK_BOX
                        ? new BlendedStructure(offered, scoring, problem.dimension())
                        : offered);
    }

    private static Ranking ranking(Scoring scoring, @Nullable PenaltySettings penalty) {
        if (scoring.constraints() == 0) {
            return new CostRanking();
        }
        return penalty == null
                ? new FeasibilityRanking(scoring)
                : new PenaltyRanking(scoring, penalty.exponent(), penalty::factor);
    }

    static Search allocate(Context context, Settings settings, @Nullable Pareto front) {
        SwarmSettings swarm = new SwarmSettings(
                settings.swarmSize,
                settings.firstInertia,
                settings.lastInertia,
                settings.cognitive,
                settings.social,
                settings.velocityLimit,
                SwarmSettings.Walls.valueOf(settings.boundRule.name()),
                settings.neighbourhood == Neighbourhood.RING,
                settings.startPoints);
        Search search =
                switch (settings.algorithm) {
                    case BPSO -> new PaperSearch(context, swarm, latch(settings, LatchSettings.Response.NONE));
                    case ARPSO -> new PaperSearch(context, swarm, latch(settings, LatchSettings.Response.REPEL));
                    case QIPSO -> new PaperSearch(context, swarm, latch(settings, LatchSettings.Response.BREED));
                    case QIPSO_PLUS -> new PlusSearch(context, swarm);
                };
        if (front != null) {
            search = new FrontSearch(context, search, front, settings.startPoints);
        }
        if (context.space.hasOpenSides()) {
            search = new Runaways(context, search);
        }
        if (context.scoring.needsSizes()) {
            search = new SizingFirst(context, search, settings.startPoints);
        }
        context.allocate(
                "a swarm of " + settings.swarmSize + " particles in " + context.space.dimension() + " dimensions");
        return search;
    }

    private static LatchSettings latch(Settings settings, LatchSettings.Response response) {
        return new LatchSettings(
                response,
                settings.lowDiversity,
                settings.highDiversity,
                settings.relativeDiversity,
                settings.offspring);
    }

    /** The classes of the vector kernels that an algorithm may call. */
    static List<String> kernelOwners(Algorithm algorithm, Definition problem) {
        if (problem.hasSeveralObjectives()) {
            return List.of(Kernels.SWARM, Kernels.MOVES, Kernels.ALGEBRA, Kernels.WALKS, Kernels.FRONT);
        }
        if (algorithm != Algorithm.QIPSO_PLUS) {
            return List.of(Kernels.SWARM, Kernels.MOVES);
        }
        return problem.structure == Structure.BLACK_BOX
                ? List.of(Kernels.SWARM, Kernels.MOVES, Kernels.ALGEBRA)
                : List.of(Kernels.SWARM, Kernels.MOVES, Kernels.ALGEBRA, Kernels.WALKS);
    }
}

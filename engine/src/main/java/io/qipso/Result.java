package io.qipso;

import static io.qipso.internal.layout.Tiles.WIDTH;

import io.qipso.internal.front.Selection;
import io.qipso.internal.proof.Rounding;
import io.qipso.internal.run.RunLoop;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Findings;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The best feasible point that a run evaluated or, if there was none, the least violating one. A point where the
 * objective gave NaN is chosen only if it gave NaN everywhere. With several objectives, the point is a compromise on the {@linkplain #front() front}. Immutable.
 */
public final class Result {
    private final double[] position;
    private final Evaluation evaluation;
    private final List<FrontPoint> front;
    private final Algorithm algorithm;
    private final long seed;
    private final long evaluations;
    private final long nanEvaluations;
    private final long slopeEvaluations;
    private final long iterations;
    private final StopReason stopReason;
    private final String kernels;
    private final Duration elapsed;
    private final long foundAt;
    private final @Nullable Estimate estimate;
    private final int confirmations;
    private final Survey survey;
    private final double resolution;
    private final int[] variablesOnBounds;
    private final double[] equalityTolerances;
    private final double gap;
    private final double @Nullable [] shadowPrices;
    private final @Nullable Clash clash;

    Result(Problem problem, RunLoop loop, Algorithm algorithm, StopReason stopReason) {
        Context context = loop.context;
        long start = loop.front == null ? 0 : System.nanoTime();
        Selection selection = loop.front == null ? null : loop.front.select(loop);
        long choosing = loop.front == null ? 0 : System.nanoTime() - start;
        Selection.Member compromise = selection == null ? null : selection.compromise;
        if (compromise == null) {
            position = new double[context.space.dimension()];
            loop.best.copyPosition(position);
            evaluation = evaluationOfBest(context);
        } else {
            position = compromise.position();
            evaluation = new Evaluation(context.scoring, compromise.score(), 0);
        }
        front = selection == null
                ? List.of()
                : selection.members.stream()
                        .map(member -> new FrontPoint(
                                member.position(), new Evaluation(context.scoring, member.score(), 0).values()))
                        .toList();
        this.algorithm = algorithm;
        this.stopReason = stopReason;
        seed = loop.seed();
        evaluations = context.budget.evaluations;
        nanEvaluations = loop.best.nanEvaluations();
        slopeEvaluations = context.budget.slopeEvaluations;
        iterations = context.budget.iterations;
        kernels = context.kernels.name();
        elapsed = Duration.ofNanos(context.budget.nanos + choosing);
        foundAt = selection == null ? loop.best.foundAt() : evaluations;
        estimate = selection == null && context.findings.estimateSamples > 0 ? new Estimate(context) : null;
        confirmations = selection == null ? context.findings.confirmations() : 0;
        survey = new Survey(context.findings.census);
        resolution = selection != null ? 0 : context.resolution.of(0, evaluation.value());
        variablesOnBounds = IntStream.range(0, position.length)
                .filter(d -> isOnABound(problem, d))
                .toArray();
        equalityTolerances = IntStream.range(problem.inequalityCount(), context.scoring.constraints())
                .mapToDouble(context.scoring::tolerance)
                .toArray();
        Findings findings = context.findings;
        gap = isFeasible() && selection == null ? Math.max(0, context.best.cost() - findings.lowerBound) : Double.NaN;
        shadowPrices = selection == null && estimate == null && findings.hasMultipliers()
                ? shadowPrices(problem, context)
                : null;
        clash = findings.hasClash ? new Clash(findings) : null;
    }

    private Evaluation evaluationOfBest(Context context) {
        int from = context.best.score();
        double[] score = Arrays.copyOfRange(context.buffer(), from, from + context.scoring.rows() * WIDTH);
        if (context.best.violation() > 0 && Double.isFinite(context.best.violation())) {
            context.scoring.excuse(
                    score,
                    0,
                    new Rounding(context.space, context.scoring, context.structure).measure(position, 0).sizes);
        }
        return new Evaluation(context.scoring, score, 0);
    }

    private static double[] shadowPrices(Problem problem, Context context) {
        double[] prices = context.findings.multipliers.clone();
        // Adding zero turns -0.0 into 0.0.
        Arrays.setAll(prices, j -> (problem.reversedLimits.get(j) ? 1 : -1) * context.scoring.sign() * prices[j] + 0.0);
        return prices;
    }

    private boolean isOnABound(Problem problem, int d) {
        double lower = problem.lowerBound(d);
        double upper = problem.upperBound(d);
        double rounding = Math.min(1e-12 * Math.abs(position[d]), 1e-9 * (upper - lower));
        return lower < upper
                && Math.min(position[d] - lower, upper - position[d]) <= (problem.isInteger(d) ? 0 : rounding);
    }

    /** Returns a copy of the point; all NaN if the run was cancelled before its first evaluation. */
    public double[] position() {
        return position.clone();
    }

    /** Returns what the objective gave at the point, with no penalty and in its own sign. */
    public double value() {
        return evaluation.value();
    }

    /** Returns a copy of each objective's value at {@link #position()}. {@link #value()} is the first. */
    public double[] values() {
        return evaluation.values();
    }

    /**
     * Returns a well-spread choice of the best trades between several objectives, in the order of the first, the best first. It is
     * empty with one objective, or if no feasible point was found. {@link #position()} is the one whose worst objective is nearest its best.
     */
    public List<FrontPoint> front() {
        return front;
    }

    /** Returns whether the value is neither NaN nor infinite. If not, the run found nothing usable. */
    public boolean hasFiniteValue() {
        return Double.isFinite(value());
    }

    /** Returns whether the point meets every constraint. */
    public boolean isFeasible() {
        return evaluation.isFeasible();
    }

    /** Returns the sum of how far each constraint is past its limit. */
    public double violation() {
        return evaluation.violation();
    }

    /** Returns a copy of each constraint's value, inequalities first. */
    public double[] constraints() {
        return evaluation.constraints();
    }

    /** Returns the most by which any feasible point could be better, if the problem is a convex formula and that was proved. */
    public OptionalDouble gap() {
        return Double.isFinite(gap) ? OptionalDouble.of(gap) : OptionalDouble.empty();
    }

    /**
     * Returns each constraint's shadow price, if a descent converged at this point: the rate at which the best value rises
     * with the constraint's limit. For {@code g(x) <= 0} and {@code h(x) = 0} the limit is the 0, unless it is
     * {@linkplain ProblemBuilder#reversedLimits reversed}. A constraint with slack has the price 0.
     */
    public Optional<double[]> shadowPrices() {
        return Optional.ofNullable(shadowPrices).map(double[]::clone);
    }

    /** Returns constraints and bounds that cannot all be met, if the problem is a convex formula and that was proved. */
    public Optional<Clash> clash() {
        return Optional.ofNullable(clash);
    }

    /** Returns how far from 0 each equality was allowed to be in this run. */
    public double[] equalityTolerances() {
        return equalityTolerances.clone();
    }

    /** Returns the number, from 1, of the evaluation that first reached the value, to about eight digits. One near the end suggests a larger budget. */
    public long foundAt() {
        return foundAt;
    }

    /** Returns how many independent restarts ended at this value. The paper's algorithms never restart, and give 0. */
    public int confirmations() {
        return confirmations;
    }

    /** Returns where the run's descents ended. Its counts are 0 for the paper's algorithms, which make none. */
    public Survey survey() {
        return survey;
    }

    /** Returns the step in which {@code QIPSO_PLUS} found the objective's values to come, as when they are rounded, or 0. No smaller gain can be seen. */
    public double resolution() {
        return resolution;
    }

    /** Returns the variables, other than fixed ones, that lie on a bound. A wider range may hold a better point. */
    public int[] variablesOnBounds() {
        return variablesOnBounds.clone();
    }

    /** Returns the point with the best estimated mean, if {@code QIPSO_PLUS} found noise. {@link #value()} and {@link #isFeasible()} are then lucky draws. */
    public Optional<Estimate> estimate() {
        return Optional.ofNullable(estimate);
    }

    /** Returns the algorithm that ran. */
    public Algorithm algorithm() {
        return algorithm;
    }

    /** Returns the seed, whether it was given or drawn. */
    public long seed() {
        return seed;
    }

    /** Returns how many points were evaluated. */
    public long evaluations() {
        return evaluations;
    }

    /** Returns how many of those points had their exact slopes worked out too. */
    public long slopeEvaluations() {
        return slopeEvaluations;
    }

    /** Returns at how many points the objective gave NaN. */
    public long nanEvaluations() {
        return nanEvaluations;
    }

    /** Returns how many iterations were completed. */
    public long iterations() {
        return iterations;
    }

    /** Returns why the run ended. */
    public StopReason stopReason() {
        return stopReason;
    }

    /** Returns {@code scalar}, or {@code vector-} and the width in bits if vector kernels took over. */
    public String kernels() {
        return kernels;
    }

    /** Returns the time from the run's first work to its end, and then to choose any front. */
    public Duration elapsed() {
        return elapsed;
    }

    @Override
    public String toString() {
        return (hasFiniteValue() ? "value " : "no finite value: ") + value()
                + (isFeasible() ? "" : ", infeasible by " + violation()) + " after " + evaluations + " evaluations ("
                + stopReason.id() + ", seed " + seed + ")";
    }
}

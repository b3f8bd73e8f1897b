package io.qipso;

import io.qipso.internal.model.Structure;
import io.qipso.internal.run.Definition;
import io.qipso.internal.run.Require;
import io.qipso.internal.run.Term;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Problem}. Not safe to share between threads.
 *
 * <p>A function of one point gets an array that it may overwrite but must not keep. It may return NaN where it is
 * undefined, and such a point loses to every other. With {@link OptimizerBuilder#threads} it must be thread-safe.
 */
public final class ProblemBuilder {
    static final int MAX_DIMENSION = 10_000_000;
    private static final double DEFAULT_TOLERANCE = 1e-4;

    private final double[] lower;
    private final double[] upper;
    private final boolean[] integer;
    private final List<Term> inequalities = new ArrayList<>();
    private final List<Term> equalities = new ArrayList<>();
    private final Objectives objectives = new Objectives();
    private double tolerance = Double.NaN;
    private final Map<Integer, Double> ownTolerances = new HashMap<>();
    private double[] start = {};
    private List<String> variableNames = List.of();
    private final BitSet reversedLimits = new BitSet();
    private boolean guarded;
    private String name = "problem";
    private Supplier<String> fingerprint = () -> "";
    private LongSupplier revision = () -> 0;

    private final Map<Integer, GivenSlopes.Row> inequalityGradients = new HashMap<>();
    private final Map<Integer, GivenSlopes.Row> equalityGradients = new HashMap<>();

    ProblemBuilder(double[] lower, double[] upper) {
        Require.that(
                lower.length == upper.length, "lower and upper", "equally long", lower.length + " and " + upper.length);
        Require.that(
                lower.length >= 1 && lower.length <= MAX_DIMENSION,
                "dimension",
                "from 1 to " + MAX_DIMENSION,
                lower.length);
        this.lower = lower.clone();
        this.upper = upper.clone();
        integer = new boolean[lower.length];
        for (int d = 0; d < lower.length; d++) {
            if (!(lower[d] < Double.POSITIVE_INFINITY && upper[d] > Double.NEGATIVE_INFINITY)) {
                throw badBounds(d, "be numbers, and infinite only on their own side");
            } else if (lower[d] > upper[d]) {
                throw badBounds(d, "have lower <= upper");
            } else if (Double.isInfinite(lower[d]) != Double.isInfinite(upper[d])
                    && Math.min(Math.abs(lower[d]), Math.abs(upper[d])) > Space.FAR / 1e10) {
                throw badBounds(d, "lie within 1e90 of zero if the other is missing");
            } else if (Double.isFinite(lower[d])
                    && Double.isFinite(upper[d])
                    && Double.isInfinite(upper[d] - lower[d])) {
                throw badBounds(d, "have a width that does not overflow");
            }
        }
    }

    private IllegalArgumentException badBounds(int d, String rule) {
        return new IllegalArgumentException(
                "the bounds of variable " + d + " must " + rule + ", got [" + lower[d] + ", " + upper[d] + "]");
    }

    private ProblemBuilder objective(Goal goal, Term objective) {
        objectives.set(goal, objective);
        return this;
    }

    /** Sets an objective to minimize. */
    public ProblemBuilder minimize(ToDoubleFunction<double[]> objective) {
        return objective(Goal.MINIMIZE, Term.of(objective));
    }

    /** Sets an objective to maximize. Values and targets keep its sign. */
    public ProblemBuilder maximize(ToDoubleFunction<double[]> objective) {
        return objective(Goal.MAXIMIZE, Term.of(objective));
    }

    /** Minimizes the sum of the squares of {@code count} residuals, which Gauss-Newton does in few steps. Each call counts as an evaluation. */
    public ProblemBuilder minimizeSquares(int count, ResidualFunction residuals) {
        squares(new GivenSquares(count, residuals, null, lower, upper));
        return this;
    }

    /** The same, with exact slopes in the place of differences. */
    public ProblemBuilder minimizeSquares(int count, ResidualFunction residuals, ResidualSlopes jacobian) {
        GivenSquares squares =
                new GivenSquares(count, residuals, Objects.requireNonNull(jacobian, "jacobian"), lower, upper);
        squares(squares);
        return gradient(squares::gradient);
    }

    private void squares(GivenSquares squares) {
        minimize(squares::value);
        objectives.squares = squares;
    }

    /** Sets an objective to minimize that takes a batch at a time. */
    public ProblemBuilder minimizeBatch(BatchFunction objective) {
        return objective(Goal.MINIMIZE, Term.of(1, new BatchAdapter(objective)));
    }

    /** Sets an objective to maximize that takes a batch at a time. */
    public ProblemBuilder maximizeBatch(BatchFunction objective) {
        return objective(Goal.MAXIMIZE, Term.of(1, new BatchAdapter(objective)));
    }

    /** Minimizes an objective whose values come through {@link Optimizer#askTell()}. */
    public ProblemBuilder minimizeExternal() {
        return objective(Goal.MINIMIZE, Term.external(1));
    }

    /** Maximizes an objective whose values come through {@link Optimizer#askTell()}. */
    public ProblemBuilder maximizeExternal() {
        return objective(Goal.MAXIMIZE, Term.external(1));
    }

    /** Adds one of up to ten objectives. With several, a run's result is a {@linkplain Result#front() front}. */
    public ProblemBuilder addObjective(Goal goal, ToDoubleFunction<double[]> objective) {
        objectives.add(Term.of(objective), goal);
        return this;
    }

    /** Adds an objective with its gradient. Gradients are used only if every objective has one. */
    public ProblemBuilder addObjective(Goal goal, ToDoubleFunction<double[]> objective, Gradient gradient) {
        GivenSlopes.Row slopes = row(gradient);
        addObjective(goal, objective);
        objectives.gradients.put(objectives.goals.size() - 1, slopes);
        return this;
    }

    /** Adds objectives that are evaluated together, a batch at a time, with a row of results for each goal. */
    public ProblemBuilder addObjectives(BatchFunction function, Goal... goals) {
        objectives.add(Term.of(goals.length, new BatchAdapter(function)), goals);
        return this;
    }

    /** Adds objectives whose values come through {@link AskTell#tellObjectives}. There can then be no others. */
    public ProblemBuilder addExternalObjectives(Goal... goals) {
        objectives.add(Term.external(goals.length), goals);
        return this;
    }

    /** Names the objectives, for reports. They default to {@code f1}, {@code f2} and so on. */
    public ProblemBuilder objectiveNames(List<String> names) {
        objectives.names = List.copyOf(names);
        return this;
    }

    /** Adds the constraint {@code g(x) <= 0}. NaN breaks it. */
    public ProblemBuilder inequality(ToDoubleFunction<double[]> g) {
        inequalities.add(Term.of(g));
        return this;
    }

    /** Adds the constraint {@code h(x) = 0}, to within the {@linkplain #equalityTolerance tolerance}. */
    public ProblemBuilder equality(ToDoubleFunction<double[]> h) {
        equalities.add(Term.of(h));
        return this;
    }

    /** Adds {@code count} inequalities that are evaluated together, a batch at a time. */
    public ProblemBuilder inequalities(int count, BatchFunction g) {
        inequalities.add(Term.of(count, new BatchAdapter(g)));
        return this;
    }

    /** Adds {@code count} equalities that are evaluated together, a batch at a time. */
    public ProblemBuilder equalities(int count, BatchFunction h) {
        equalities.add(Term.of(count, new BatchAdapter(h)));
        return this;
    }

    /** Adds constraints whose values come with an external objective's. There can then be no others. */
    public ProblemBuilder externalConstraints(int inequalityCount, int equalityCount) {
        Require.atLeast(0, "inequalityCount", inequalityCount);
        Require.atLeast(0, "equalityCount", equalityCount);
        inequalities.add(Term.external(inequalityCount));
        equalities.add(Term.external(equalityCount));
        return this;
    }

    /**
     * Gives the objective's gradient, in its own sign, which saves the default algorithm's descents an evaluation for
     * each variable. Under constraints it is used only if they all have theirs too.
     */
    public ProblemBuilder gradient(Gradient gradient) {
        objectives.gradients.put(0, row(gradient));
        return this;
    }

    /**
     * Gives the slopes of an inequality that has been added. They count from 0, in the order in which they were added.
     *
     * @param variables the only ones that it depends on, or none for all. The slopes then have a place for each of these,
     *     and only these are set in the point.
     */
    public ProblemBuilder inequalityGradient(int inequality, Gradient gradient, int... variables) {
        requireIndex("inequality", inequality, inequalities);
        inequalityGradients.put(inequality, row(gradient, variables));
        return this;
    }

    /** Gives the slopes of an equality that has been added, as {@link #inequalityGradient} does. */
    public ProblemBuilder equalityGradient(int equality, Gradient gradient, int... variables) {
        requireIndex("equality", equality, equalities);
        equalityGradients.put(equality, row(gradient, variables));
        return this;
    }

    private static void requireIndex(String kind, int index, List<Term> terms) {
        Require.that(index >= 0 && index < count(terms), "the " + kind + "'s index", "below " + count(terms), index);
    }

    private GivenSlopes.Row row(Gradient gradient, int... variables) {
        Require.that(
                Arrays.stream(variables)
                                .filter(d -> d >= 0 && d < lower.length)
                                .distinct()
                                .count()
                        == variables.length,
                "a gradient's variables",
                "different, and from 0 to " + (lower.length - 1),
                Arrays.toString(variables));
        return new GivenSlopes.Row(
                Objects.requireNonNull(gradient, "gradient"),
                variables.length == 0 ? IntStream.range(0, lower.length).toArray() : variables.clone());
    }

    private Structure structure() {
        GivenSquares squares = objectives.squares;
        boolean[] pinned = integer.clone();
        if (squares == null
                && objectives.gradients.isEmpty()
                && inequalityGradients.isEmpty()
                && equalityGradients.isEmpty()) {
            return objectives.structure();
        }
        List<GivenSlopes.@Nullable Row> rows = new ArrayList<>();
        IntStream.range(0, count(inequalities)).forEach(j -> rows.add(inequalityGradients.get(j)));
        IntStream.range(0, count(equalities)).forEach(j -> rows.add(equalityGradients.get(j)));
        return new GivenSlopes(
                lower.length,
                Map.copyOf(objectives.gradients),
                rows,
                () -> squares == null ? null : squares.open(pinned));
    }

    /** Sets how far from 0 one equality may be. They count from 0, in the order in which they were added. */
    public ProblemBuilder equalityTolerance(int equality, double tolerance) {
        requireIndex("equality", equality, equalities);
        ownTolerances.put(equality, Require.notNegative("equalityTolerance", tolerance));
        return this;
    }

    /**
     * Sets how far from 0 the equalities may be and still be met. By default that is 1e-4, and less for one that a fixed
     * sample of 24 points shows to be small; see {@link Result#equalityTolerances()}.
     */
    public ProblemBuilder equalityTolerance(double tolerance) {
        this.tolerance = Require.notNegative("equalityTolerance", tolerance);
        return this;
    }

    /**
     * Marks constraints that are written as a limit less what it limits, such as {@code 5 - x} for x at least 5, so that
     * their {@linkplain Result#shadowPrices() shadow prices} are for a rise of that limit. Call it once all have been added.
     *
     * @param constraints their places among all the constraints, inequalities first
     */
    public ProblemBuilder reversedLimits(int... constraints) {
        int count = count(inequalities) + count(equalities);
        for (int j : constraints) {
            Require.that(j >= 0 && j < count, "a constraint's index", "at least 0 and below " + count, j);
            reversedLimits.set(j);
        }
        return this;
    }

    /** Never shows the objective a point that breaks an inequality. Such a point still counts as an evaluation. */
    public ProblemBuilder guardObjective() {
        guarded = true;
        return this;
    }

    /** Makes variables take whole values only, and narrows their bounds to whole numbers. */
    public ProblemBuilder integers(int... variables) {
        for (int d : variables) {
            Require.that(
                    d >= 0 && d < lower.length, "an integer variable's index", "from 0 to " + (lower.length - 1), d);
            if (Math.ceil(lower[d]) > upper[d]) {
                throw badBounds(d, "hold a whole number");
            } else if (isTooLargeForAnInteger(lower[d]) || isTooLargeForAnInteger(upper[d])) {
                throw badBounds(d, "lie within 2^51 of zero for an integer");
            }
            integer[d] = true;
            lower[d] = Math.ceil(lower[d]);
            upper[d] = Math.floor(upper[d]);
        }
        return this;
    }

    private static boolean isTooLargeForAnInteger(double bound) {
        return Double.isFinite(bound) && Math.abs(bound) > Space.LARGEST_INTEGER;
    }

    /** Sets the point that runs start from, unless they are {@linkplain OptimizerBuilder#startPoints given others}. It is copied. */
    public ProblemBuilder startPoint(double... point) {
        Require.length("the start point", point, lower.length);
        start = point.clone();
        return this;
    }

    /** Names the variables, for messages about them. */
    public ProblemBuilder variableNames(List<String> names) {
        Require.that(
                names.size() == lower.length,
                "the names",
                "one for each of the " + lower.length + " variables",
                names.size());
        variableNames = List.copyOf(names);
        return this;
    }

    /** Names the problem, for reports and checkpoints. */
    public ProblemBuilder name(String name) {
        this.name = Objects.requireNonNull(name, "name");
        return this;
    }

    /**
     * Identifies what the functions compute, such as a version or a hash of their data. The engine cannot look inside
     * them, so this is how a checkpoint of other functions with the same name and bounds gets refused.
     */
    public ProblemBuilder fingerprint(String fingerprint) {
        Objects.requireNonNull(fingerprint, "fingerprint");
        return fingerprint(() -> fingerprint, () -> 0);
    }

    /**
     * Identifies functions whose data can change. If it has changed since a run began, that run's checkpoint resumes
     * with a {@linkplain Optimizer#warmRestart warm restart}, so that no stale value is taken for true.
     *
     * @param fingerprint gives the present fingerprint, when a checkpoint is saved or opened
     * @param revision counts the changes; it is read whenever the run is driven, which starts over from its best point if it has changed. It must not allocate
     */
    public ProblemBuilder fingerprint(Supplier<String> fingerprint, LongSupplier revision) {
        this.revision = Objects.requireNonNull(revision, "revision");
        this.fingerprint = Objects.requireNonNull(fingerprint, "fingerprint");
        return this;
    }

    /**
     * Returns the problem.
     *
     * @throws IllegalStateException if there is no objective, or external constraints meet something they exclude
     */
    public Problem build() {
        List<String> objectiveNames = objectives.checkedNames();
        List<Term> constraints = new ArrayList<>(inequalities);
        constraints.addAll(equalities);
        long external = constraints.stream().filter(Term::isExternal).count();
        if (external > 0
                && (external < constraints.size() || !objectives.terms.get(0).isExternal() || guarded)) {
            throw new IllegalStateException(
                    "external constraints need an external objective, no other constraints and no guard");
        }
        double[] tolerances = new double[count(equalities)];
        Arrays.setAll(tolerances, j -> ownTolerances.getOrDefault(j, tolerance));
        Scoring scoring = new Scoring(
                objectives.signs(),
                count(inequalities),
                Double.isNaN(tolerance) ? DEFAULT_TOLERANCE : tolerance,
                tolerances);
        Definition definition = new Definition(
                lower.clone(),
                upper.clone(),
                integer.clone(),
                start,
                variableNames,
                List.copyOf(objectives.terms),
                objectiveNames,
                constraints,
                scoring,
                structure(),
                guarded,
                name,
                fingerprint,
                revision);
        if (start.length > 0) {
            definition.requireInside("the start point", start);
        }
        return new Problem(definition, (BitSet) reversedLimits.clone());
    }

    private static int count(List<Term> terms) {
        return terms.stream().mapToInt(Term::count).reduce(0, Math::addExact);
    }
}

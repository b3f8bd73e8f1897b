package io.qipso;

import io.qipso.internal.checkpoint.CheckpointFault;
import io.qipso.internal.checkpoint.Checkpoints;
import io.qipso.internal.run.Definition;
import io.qipso.internal.run.Hosting;
import io.qipso.internal.run.Require;
import io.qipso.internal.run.RunLoop;
import io.qipso.internal.run.Settings;
import io.qipso.internal.search.Budget;
import io.qipso.internal.search.Scope;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SystemNanoClock;
import org.jspecify.annotations.Nullable;

/**
 * Builds an {@link Optimizer}. Every setting has a default, and a bad value throws {@link IllegalArgumentException} at
 * once. Not safe to share between threads.
 *
 * <p>Stop rules combine, and the first that is met ends the run. Any budget that is given (iterations, evaluations or
 * time) replaces the default: for {@code QIPSO_PLUS}, until more work is unlikely to pay and at most 20,000 evaluations
 * per variable, and 10,000 iterations for the
 * paper's algorithms. Schedules follow whichever count is nearer its end, and follow time only if there is no count.
 */
public final class OptimizerBuilder {
    /** Choosing among the points kept for more would take seconds. */
    private static final int LARGEST_FRONT = 5_000;

    private static final int MAX_THREADS = 1024;
    private static final int MAX_OFFSPRING = 1 << 20;

    private final Problem problem;
    private final Definition definition;
    private final Settings settings = new Settings();
    private KernelMode kernels = KernelMode.AUTO;
    /** 0 until it is given. */
    private int threads;

    private Supplier<IdleStrategy> idleStrategies = BackoffIdleStrategy::new;
    private NanoClock clock = SystemNanoClock.INSTANCE;
    private @Nullable ProgressListener listener;
    private @Nullable Path checkpoint;

    OptimizerBuilder(Problem problem) {
        this.problem = Objects.requireNonNull(problem, "problem");
        definition = problem.definition;
        settings.startPoints = definition.start.length == 0 ? List.of() : List.of(definition.start);
    }

    /** Sets the algorithm. Defaults to {@code QIPSO_PLUS}. */
    public OptimizerBuilder algorithm(Algorithm algorithm) {
        settings.algorithm = Objects.requireNonNull(algorithm, "algorithm");
        return this;
    }

    /**
     * Sets the seed. By default one is drawn, and the result reports it. Within a release, a seed gives the same bits
     * on every JDK, kernel path, thread count and driver, unless a clock ends or schedules the run.
     */
    public OptimizerBuilder seed(long seed) {
        settings.seed = seed;
        return this;
    }

    /** Sets the number of particles. Defaults to 48 for {@code QIPSO_PLUS} and to two per variable for the others. */
    public OptimizerBuilder swarmSize(int particles) {
        settings.swarmSize = (int) Require.atLeast(1, "swarmSize", particles);
        return this;
    }

    /** Sets the inertia weight, which moves linearly from the first value to the last. Defaults to 0.9 and 0.4. */
    public OptimizerBuilder inertia(double first, double last) {
        Require.finite("the last inertia", last);
        settings.firstInertia = Require.finite("the first inertia", first);
        settings.lastInertia = last;
        return this;
    }

    /** Sets the pull toward a particle's own best (c1) and toward its neighbourhood's (c2). Both default to 1.8. */
    public OptimizerBuilder acceleration(double cognitive, double social) {
        Require.notNegative("the social acceleration", social);
        settings.cognitive = Require.notNegative("the cognitive acceleration", cognitive);
        settings.social = social;
        return this;
    }

    /** Caps each move at a share, in (0, 1], of that variable's range. Defaults to 0.15. */
    public OptimizerBuilder velocityLimit(double fraction) {
        Require.that(fraction > 0 && fraction <= 1, "velocityLimit", "in (0, 1]", fraction);
        settings.velocityLimit = fraction;
        return this;
    }

    /** Sets what happens to a particle that leaves the bounds. Defaults to {@link BoundRule#CLAMP}. */
    public OptimizerBuilder boundRule(BoundRule rule) {
        settings.boundRule = Objects.requireNonNull(rule, "rule");
        return this;
    }

    /** Sets whose best a particle follows. Defaults to {@link Neighbourhood#GLOBAL}. */
    public OptimizerBuilder neighbourhood(Neighbourhood neighbourhood) {
        settings.neighbourhood = Objects.requireNonNull(neighbourhood, "neighbourhood");
        return this;
    }

    /** Sets the diversities at which the latch of ARPSO and QIPSO turns on and off. Defaults to 5e-6 and 0.25. */
    public OptimizerBuilder diversityThresholds(double low, double high) {
        Require.notNegative("the low diversity threshold", low);
        Require.that(
                high >= low && Double.isFinite(high),
                "the high diversity threshold",
                "finite and at least " + low,
                high);
        settings.lowDiversity = low;
        settings.highDiversity = high;
        return this;
    }

    /** Sets whether the diversity thresholds are shares of the box's diagonal. Defaults to false, as in the paper. */
    public OptimizerBuilder relativeDiversity(boolean relative) {
        settings.relativeDiversity = relative;
        return this;
    }

    /** Sets how many offspring QIPSO breeds in an iteration, up to the swarm's size less 2. Defaults to 8. */
    public OptimizerBuilder offspring(int count) {
        Require.that(count >= 1 && count <= MAX_OFFSPRING, "offspring", "from 1 to " + MAX_OFFSPRING, count);
        settings.offspring = count;
        return this;
    }

    /** Sets whether {@code QIPSO_PLUS} uses the slopes and structure that a problem offers, or takes it for a black box. Defaults to true. */
    public OptimizerBuilder slopes(boolean used) {
        settings.usesSlopes = used;
        return this;
    }

    /** Handles constraints by a penalty. The default needs no tuning: feasibility first, then the objective. */
    public OptimizerBuilder penalty(Penalty penalty) {
        settings.penalty = Objects.requireNonNull(penalty, "penalty").settings;
        return this;
    }

    /** Starts from these points, in the place of the problem's own. They must be within the bounds, and are copied. {@code QIPSO_PLUS} descends from each before it explores. */
    public OptimizerBuilder startPoints(double[]... points) {
        for (int i = 0; i < points.length; i++) {
            definition.requireInside("start point " + i, points[i]);
        }
        settings.startPoints = Arrays.stream(points).map(double[]::clone).toList();
        return this;
    }

    /** Stops after this many iterations. Scoring the first swarm is not one. */
    public OptimizerBuilder maxIterations(long iterations) {
        settings.maxIterations = Require.atLeast(1, "maxIterations", iterations);
        settings.hasDefaultBudget = false;
        return this;
    }

    /** Stops after exactly this many evaluations. */
    public OptimizerBuilder maxEvaluations(long evaluations) {
        settings.maxEvaluations = Require.atLeast(1, "maxEvaluations", evaluations);
        settings.hasDefaultBudget = false;
        return this;
    }

    /** Stops this long after the run's first work, at most one point or one batch call late. */
    public OptimizerBuilder timeLimit(Duration limit) {
        settings.maxNanos = Require.positiveNanos("timeLimit", limit);
        settings.hasDefaultBudget = false;
        return this;
    }

    /** Stops at the end of the batch in which a feasible point is at least this good. */
    public OptimizerBuilder target(double value) {
        settings.target = Require.finite("target", value);
        return this;
    }

    /** Stops once the best has gained no more than {@code tolerance} over this many iterations, at least 2. */
    public OptimizerBuilder stopOnStall(long iterations, double tolerance) {
        Require.notNegative("the stall tolerance", tolerance);
        settings.stallIterations = Require.atLeast(2, "the stall's iterations", iterations);
        settings.stallTolerance = tolerance;
        return this;
    }

    /** Stops once this many independent restarts, at least 2, have reached the best value. Only {@code QIPSO_PLUS} restarts. */
    public OptimizerBuilder stopWhenConfirmed(int times) {
        settings.confirmations = Require.atLeast(2, "the number of confirmations", times);
        return this;
    }

    /**
     * Keeps the stops of a run that has no rule, {@link StopReason#OPTIMAL} and {@link StopReason#SETTLED}, beside any budget
     * or rule. Without this, a budget that is given is spent. Only {@code QIPSO_PLUS} with one objective has those stops.
     */
    public OptimizerBuilder stopWhenSettled() {
        settings.stopsWhenSettled = true;
        return this;
    }

    /**
     * Descends from the start, or after a {@linkplain Optimizer#warmRestart() warm restart} from the last answer, and looks no further. The run ends as {@link StopReason#CONVERGED},
     * {@link StopReason#OPTIMAL} or {@link StopReason#STUCK}, unless a budget or rule ends it first. Integers keep their start values.
     */
    public OptimizerBuilder local() {
        settings.scope = Scope.LOCAL;
        return this;
    }

    /**
     * Solves as {@link #local()} does, and gives the rest of the budget to global search, so that a loop finds a better basin over its ticks. The run ends as {@link StopReason#CONVERGED}
     * unless that search has just found a better point, which the next tick sharpens.
     */
    public OptimizerBuilder localFirst() {
        settings.scope = Scope.LOCAL_FIRST;
        return this;
    }

    /** Sets the kernels. Defaults to {@link KernelMode#AUTO}. */
    public OptimizerBuilder kernels(KernelMode mode) {
        kernels = Objects.requireNonNull(mode, "mode");
        return this;
    }

    /**
     * Shares each batch between this many threads, the caller's among them: eight points at a time, or one by one if a lambda is
     * slow. Any number gives the same bits. Defaults to the {@linkplain #workers workers}.
     * The others start at {@link #build()} and end at {@link Optimizer#close()}. Those beyond the number of
     * cores sleep unless the functions are slow, as when they wait for something.
     */
    public OptimizerBuilder threads(int count) {
        Require.that(count >= 1 && count <= MAX_THREADS, "threads", "from 1 to " + MAX_THREADS, count);
        threads = count;
        return this;
    }

    /**
     * Says that this many points cost the time of one, so that the search fills each batch with that many, or a multiple.
     * It saves time and spends more evaluations. Unlike {@link #threads} it changes the run's course. Defaults to 1.
     */
    public OptimizerBuilder workers(int count) {
        Require.that(count >= 1 && count <= MAX_THREADS, "workers", "from 1 to " + MAX_THREADS, count);
        settings.workers = count;
        return this;
    }

    /** Sets how many points the {@linkplain Result#front() front} of several objectives may have. Defaults to 100. */
    public OptimizerBuilder frontSize(int points) {
        Require.that(points >= 1 && points <= LARGEST_FRONT, "frontSize", "from 1 to " + LARGEST_FRONT, points);
        settings.frontSize = points;
        return this;
    }

    /** Sets how each thread waits when it has no work. Defaults to {@link BackoffIdleStrategy}. */
    public OptimizerBuilder idleStrategy(Supplier<IdleStrategy> strategies) {
        idleStrategies = Objects.requireNonNull(strategies, "strategies");
        return this;
    }

    /** Sets the clock for time limits and slices, which all the run's threads read. Defaults to the system's. */
    public OptimizerBuilder clock(NanoClock clock) {
        this.clock = Objects.requireNonNull(clock, "clock");
        return this;
    }

    /** Sets the one listener. */
    public OptimizerBuilder listener(ProgressListener listener) {
        this.listener = Objects.requireNonNull(listener, "listener");
        return this;
    }

    /**
     * Continues from a checkpoint, taking its algorithm, seed, parameters and stop rules. Afterwards stop rules may be
     * changed, and schedules follow; a change to the rest is refused by {@link #build()}. A penalty with weights must
     * be given again. The file is only read.
     *
     * @throws CheckpointException if the file is missing, cut, altered, too new or for another problem
     */
    public OptimizerBuilder resumeFrom(Path file) {
        try {
            Checkpoints.readSettings(file, definition, settings);
        } catch (CheckpointFault fault) {
            throw new CheckpointException(file, fault);
        }
        checkpoint = file;
        return this;
    }

    /**
     * Allocates all that the run will need.
     *
     * @throws IllegalArgumentException if the swarm does not fit, a thread cannot start, or vector kernels are demanded
     *     and cannot run
     * @throws CheckpointException if the settings differ from those of the checkpoint
     */
    public Optimizer build() {
        Settings resolved = settings.resolve(definition);
        if (definition.hasSeveralObjectives()) {
            requireSuitsSeveral(resolved);
        } else if (resolved.frontSize != Settings.DEFAULT_FRONT_SIZE) {
            throw new IllegalArgumentException("a front needs several objectives, and the problem has one");
        }
        Require.that(
                resolved.confirmations == Budget.UNLIMITED || resolved.algorithm == Algorithm.QIPSO_PLUS,
                "the algorithm",
                "qipso-plus to stop when confirmed, since the others never restart",
                resolved.algorithm.id());
        Require.that(
                !resolved.stopsWhenSettled || resolved.algorithm == Algorithm.QIPSO_PLUS,
                "the algorithm",
                "qipso-plus to stop when settled, since the others cannot tell",
                resolved.algorithm.id());
        requireSuitsScope(resolved);
        int given = resolved.startPoints.size();
        Require.that(
                given <= resolved.swarmSize,
                "swarmSize",
                "at least the " + given + " start points",
                resolved.swarmSize);
        RunLoop loop = new RunLoop(
                definition,
                resolved,
                new Hosting(
                        kernels,
                        threads > 0 ? threads : definition.objective.isExternal() ? 1 : resolved.workers,
                        idleStrategies,
                        clock,
                        listener));
        if (checkpoint != null) {
            try {
                Checkpoints.restore(checkpoint, definition, resolved, loop);
            } catch (CheckpointFault fault) {
                throw new CheckpointException(checkpoint, fault);
            }
        }
        loop.startThreads();
        return new Optimizer(problem, resolved, loop);
    }

    private void requireSuitsScope(Settings resolved) {
        if (resolved.scope != Scope.GLOBAL) {
            definition.requireDescents("a local solve", resolved.algorithm);
            Require.that(
                    IntStream.range(0, definition.dimension())
                            .anyMatch(d -> !definition.integer[d] && definition.lower[d] < definition.upper[d]),
                    "a local solve's continuous variables",
                    "at least one",
                    0);
        }
    }

    private static void requireSuitsSeveral(Settings settings) {
        String cause = settings.algorithm != Algorithm.QIPSO_PLUS
                ? settings.algorithm.id() + " follows one best point; use the default, qipso-plus"
                : !Double.isNaN(settings.target)
                        ? "there is no one value for a target to judge; stop by a budget or on a stall"
                        : settings.confirmations != Budget.UNLIMITED || settings.stopsWhenSettled
                                ? "there is no one value for restarts to confirm or to settle on; stop by a budget or on a stall"
                                : settings.penalty != null
                                        ? "there is no one value to add a penalty to; leave it out, and feasibility comes first"
                                        : null;
        if (cause != null) {
            throw new IllegalArgumentException("the problem has several objectives, and " + cause);
        }
    }
}

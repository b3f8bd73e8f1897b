package io.qipso;

import io.qipso.internal.checkpoint.CheckpointFault;
import io.qipso.internal.checkpoint.Checkpoints;
import io.qipso.internal.run.Require;
import io.qipso.internal.run.RunLoop;
import io.qipso.internal.run.Settings;
import io.qipso.internal.run.WarmUp;
import java.nio.file.Path;
import java.time.Duration;

/**
 * One run of an algorithm on a problem.
 *
 * <pre>{@code
 * Problem problem = Problem.builder(lower, upper).minimize(x -> cost(x)).build();
 * Result result = Optimizer.builder(problem).seed(42).maxEvaluations(200_000).build().run();
 * }</pre>
 *
 * <p>{@link #run}, {@link #step}, {@link #runUntil} and {@link #askTell} drive the same machine: they can be mixed, and
 * give the same result. If a function throws, the caller gets that exception, and the run can be read or continued.
 *
 * <p>One thread at a time may drive an optimizer. Any thread may call {@link #cancel}, {@link #readBest} and
 * {@link #close}. Once
 * warm, nothing allocates but results and checkpoints. Closing matters only if threads were asked for.
 */
public final class Optimizer implements AutoCloseable {
    private final Problem problem;
    private final Settings settings;
    private final RunLoop loop;
    private final AskTell askTell;

    Optimizer(Problem problem, Settings settings, RunLoop loop) {
        this.problem = problem;
        this.settings = settings;
        this.loop = loop;
        askTell = new AskTell(problem.definition, loop);
    }

    /** Starts building an optimizer. */
    public static OptimizerBuilder builder(Problem problem) {
        return new OptimizerBuilder(problem);
    }

    /** Returns the problem. */
    public Problem problem() {
        return problem;
    }

    /** Returns how many points the search takes to cost the time of one, as given or as a checkpoint had it. */
    public int workers() {
        return settings.workers;
    }

    /** Runs to the end. An interrupt of the calling thread ends the run as cancelled, and the flag stays set. */
    public Result run() {
        loop.advance(RunLoop.Drive.RUN, 0);
        return result();
    }

    /** Does one iteration, after scoring the first swarm if need be. Returns whether there is more to do. */
    public boolean step() {
        return loop.advance(RunLoop.Drive.STEP, 0);
    }

    /**
     * Works until the {@linkplain OptimizerBuilder#clock clock} reads {@code deadlineNanos}, yielding between tiles
     * or, for a lambda, between points. Each call does some work, even if it is late. Returns whether there is more.
     */
    public boolean runUntil(long deadlineNanos) {
        return loop.advance(RunLoop.Drive.SLICE, deadlineNanos);
    }

    /** Returns the driver for points that the caller evaluates; the same one each time. */
    public AskTell askTell() {
        return askTell;
    }

    /** Ends the run as soon as the call in hand returns. Safe from any thread. A reset clears it. */
    public void cancel() {
        loop.stops.cancel();
    }

    /** Returns whether a stop rule has ended the run. */
    public boolean isFinished() {
        return loop.isFinished();
    }

    /** Returns a live view of the run's counters. */
    public Progress progress() {
        return loop;
    }

    /**
     * Copies the best point so far with its own value, and returns false if there is none yet. Safe from any thread,
     * without locks or allocation.
     */
    public boolean readBest(BestSoFar into) {
        return loop.best.read(into.snapshot);
    }

    /**
     * Returns the result of the finished run.
     *
     * @throws IllegalStateException if it is not finished; {@link #readBest} gives the best so far
     */
    public Result result() {
        StopReason reason = loop.stopReason();
        if (reason == null) {
            throw new IllegalStateException("the run is not finished; readBest gives the best so far");
        }
        return new Result(problem, loop, settings.algorithm, reason);
    }

    /** Starts over, exactly as a new optimizer with this seed would. */
    public void reset(long seed) {
        loop.reset(seed);
    }

    /**
     * Starts over from the points found so far, after the functions' data has changed. They are scored again and given
     * new velocities; the best so far, the budgets and the schedules are cleared.
     */
    public void warmRestart() {
        loop.warmRestart(null);
    }

    /**
     * Like {@link #warmRestart()}, but from a point of your own, such as the last plan shifted by one step. It copies the point, and does not allocate.
     *
     * @throws IllegalArgumentException if the point is outside the bounds, the algorithm is not the default, or there are several objectives
     */
    public void warmRestart(double[] start) {
        problem.definition.requireDescents("a warm restart from a point", settings.algorithm);
        problem.definition.requireInside("the start point", start);
        loop.warmRestart(start);
    }

    /** Whether the run has ended as {@link StopReason#CONVERGED} or {@link StopReason#OPTIMAL}. Unlike a result, it allocates nothing. */
    public boolean hasConverged() {
        return loop.stopReason() == StopReason.CONVERGED || loop.stopReason() == StopReason.OPTIMAL;
    }

    /**
     * Loads what the run could need and gets its vector kernels compiled, rehearsing on a small separate swarm that calls
     * the problem's functions. This run's state is untouched. For a local solve it also sets a formula's parameters to the values that they have, so nothing else may use the formula meanwhile. From here on it spends nothing on compiling, and never allocates.
     *
     * @return false if the kernels are scalar, or were not all compiled within the limit
     */
    public boolean warmUp(Duration limit) {
        return WarmUp.run(
                OptimizerAgent.class,
                problem.definition,
                settings,
                loop.context.kernels,
                Require.positiveNanos("limit", limit));
    }

    /**
     * Writes the whole run to a file, atomically: after a crash the file holds the old checkpoint or the new one. Call
     * it between calls that drive the run, or from the listener. See {@link OptimizerBuilder#resumeFrom}.
     *
     * @throws CheckpointException if it cannot be written, or would replace a file that is not a checkpoint
     */
    public void saveCheckpoint(Path file) {
        try {
            Checkpoints.save(file, problem.definition, settings, loop);
        } catch (CheckpointFault fault) {
            throw new CheckpointException(file, fault);
        }
    }

    /** Ends any threads, after cancelling and awaiting work that another thread is driving. The result stays readable. */
    @Override
    public void close() {
        loop.close();
    }

    void workUnattended(long nanos) {
        loop.workUnattended(nanos);
    }
}

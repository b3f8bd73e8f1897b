package io.qipso.internal.run;

import io.qipso.Progress;
import io.qipso.ProgressListener;
import io.qipso.StopReason;
import io.qipso.internal.kernel.Kernels;
import io.qipso.internal.layout.Sections;
import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Context;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Search;
import io.qipso.internal.search.Sweep;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The one state machine of a run. Running, stepping, slicing and ask and tell all drive it. */
public final class RunLoop implements Progress, AutoCloseable {
    /** How far one call takes the run. */
    public enum Drive {
        RUN,
        STEP,
        SLICE,
        /** A slice with no caller to decide what a function's failure means. */
        UNATTENDED
    }

    private static final long CLOSING_POLL_NANOS = 100_000;

    public final Context context;
    public final BestTracker best;
    /** Null with one objective. */
    public final @Nullable FrontKeeper front;

    final SweepWork work;
    public final StopRules stops;
    final RunClock clock;

    private final Definition problem;
    private final Search search;
    private final TileEvaluator[] evaluators;
    private final Workers workers;
    private final @Nullable PointShares points;
    /** Whether the units that threads are being handed are points, and not tiles. */
    private boolean isByPoint;

    private final BooleanSupplier pause = this::shouldPause;
    private final @Nullable ProgressListener listener;

    private long seed;
    private boolean atIterationEnd;

    /** Whether an iteration has just ended here, and not in a checkpoint, so that its points and scores agree. */
    private boolean showsPoints;

    private @Nullable StopReason stopReason;
    /** Changes whenever a sweep ends or is dropped, so that ask and tell can see that its batch is gone. */
    private long generation;

    private final AtomicReference<@Nullable Thread> driver = new AtomicReference<>();
    private volatile boolean closed;
    private Drive drive = Drive.STEP;

    /** The revision of the functions' data with which this run began. */
    private long revision;

    private boolean stale;

    /** Still set if opening a sweep threw, as a penalty's weights can. */
    private boolean opening;

    public RunLoop(Definition problem, Settings settings, Hosting hosting) {
        this.problem = problem;
        context = Searches.context(problem, settings, new Kernels(Hosting.kernelPolicy(hosting.kernels())));
        front = problem.hasSeveralObjectives() ? new FrontKeeper(context, settings.frontSize) : null;
        search = Searches.allocate(context, settings, front == null ? null : front.points);
        Sweep sweep = new Sweep();
        best = new BestTracker(context, sweep, problem.guarded);
        work = new SweepWork(context, search, sweep, best);
        stops = new StopRules(context, best, front, settings);
        clock = new RunClock(hosting.clock(), context.budget);
        listener = hosting.listener();
        boolean splitsTiles = hosting.threads() > 1 && (problem.hasLambdas() || settings.workers > 1);
        evaluators = new TileEvaluator[Math.min(hosting.threads(), splitsTiles ? work.maxPoints() : search.maxUnits())];
        points = splitsTiles ? new PointShares(work, evaluators.length) : null;
        for (int thread = 0; thread < evaluators.length; thread++) {
            evaluators[thread] = new TileEvaluator(
                    problem, context.scoring, context.arena, context.space, sweep, context.kernels, work::noise);
        }
        workers = new Workers(evaluators.length, hosting.idleStrategies(), this::process);
        if (!settings.mayEndEarly()) {
            context.kernels.track(context.budget::nearestEnd);
        }
        reset(settings.seed);
    }

    public void startThreads() {
        workers.start();
    }

    public void reset(long seed) {
        requireIdle();
        this.seed = seed;
        context.seed(seed);
        context.scoring.loosen();

        forgetProgress();
        search.restart();
        best.clear();
    }

    /** Starts from a point, or from the best so far. */
    public void warmRestart(double @Nullable [] start) {
        requireIdle();
        if (start != null) {
            System.arraycopy(start, 0, context.buffer(), context.best.position(), start.length);
        }
        forgetProgress();
        search.rescore();
        best.clear();
    }

    /** Scores from before a change of the data are void. A run under way keeps its counters, so that it still ends. */
    boolean followData() {
        if (context.budget.evaluations == 0
                || revision == problem.revision.getAsLong()
                || (stopReason == null && stops.isCancelled())) {
            return false;
        }
        revision = problem.revision.getAsLong();
        if (stopReason == null && context.budget.evaluations < context.budget.maxEvaluations) {
            forgetScores();
        } else {
            forgetProgress();
        }
        search.rescore();
        best.clear();
        return true;
    }

    private void forgetScores() {
        work.close();
        generation++;
        stops.forgetGains();
        context.findings.clear();
        context.scoring.forgetPrice();
        context.scoring.stopExcusing();
        if (front != null) {
            front.points.clear();
        }
        showsPoints = false;
    }

    private void forgetProgress() {
        forgetScores();
        clock.reset();
        context.budget.iterations = 0;
        context.budget.evaluations = 0;
        context.budget.slopeEvaluations = 0;
        context.budget.nanos = 0;
        atIterationEnd = false;
        stopReason = null;
        stops.reset();
    }

    /** Works until the run ends, or an iteration does, or the slice does. Returns whether the run goes on. */
    public boolean advance(Drive how, long sliceEnd) {
        problem.requireFunctions();
        // A close from another thread may fall between two calls of a loop that it has cancelled.
        if (!tryEnter(how, sliceEnd)) {
            requireState(closed && stops.isCancelled() && driver.get() != Thread.currentThread());
            checkStop();
            return false;
        }
        try {
            if (followData()) {
                clock.startWork(how == Drive.SLICE || how == Drive.UNATTENDED, sliceEnd);
            }
            while (openSweep()) {
                compute();
                boolean endedIteration = closeSweepIfComplete();
                if (how == Drive.STEP ? endedIteration : how != Drive.RUN && clock.isTimeToPause()) {
                    break;
                }
            }
            return !isFinished();
        } finally {
            leave();
        }
    }

    /** Works for one slice. A failure that brought the run no further would only recur, so it cancels the run. */
    public void workUnattended(long nanos) {
        long before = generation + context.budget.evaluations;
        try {
            advance(Drive.UNATTENDED, clock.now() + nanos);
        } catch (Throwable thrown) {
            if (generation + context.budget.evaluations == before || opening) {
                stops.cancel();
                checkStop();
            }
            throw thrown;
        }
    }

    void enter(Drive how, long sliceEnd) {
        requireState(tryEnter(how, sliceEnd));
    }

    private boolean tryEnter(Drive how, long sliceEnd) {
        if (!driver.compareAndSet(null, Thread.currentThread())) {
            return false;
        }
        if (closed) {
            leave();
            return false;
        }
        drive = how;
        clock.startWork(how == Drive.SLICE || how == Drive.UNATTENDED, sliceEnd);
        return true;
    }

    void leave() {
        driver.lazySet(null);
    }

    private void requireIdle() {
        requireState(!closed && driver.get() == null);
    }

    private void requireState(boolean usable) {
        if (!usable) {
            throw new IllegalStateException(
                    closed
                            ? "the optimizer is closed"
                            : "the optimizer is already at work: a listener, an objective or a second thread cannot drive it");
        }
    }

    /** Makes sure that a sweep is under way, unless the run is over. */
    boolean openSweep() {
        if (!checkStop() && !work.isOpen()) {
            if (context.budget.evaluations == 0) {
                revision = problem.revision.getAsLong();
            }
            opening = true;
            showsPoints = false;
            work.open();
            opening = false;
            atIterationEnd = false;
        }
        return stopReason == null;
    }

    void compute() {
        int from = work.firstUndone();
        PointShares shares = points;
        isByPoint = shares != null && shares.isWorthIt();
        if (shares != null && isByPoint) {
            computeByPoint(shares, from, work.affordableUnits());
            return;
        }
        try {
            workers.run(from, work.affordableUnits());
        } finally {
            work.count(from, workers.reached());
        }
    }

    private void computeByPoint(PointShares shares, int from, int to) {
        shares.open(from, to);
        try {
            workers.run(work.firstUnscored(), work.affordablePoints());
        } finally {
            shares.close(from, to);
            work.count(from, to);
        }
    }

    private boolean process(int unit, int thread) {
        PointShares shares = points;
        boolean discardsFailures = drive == Drive.UNATTENDED;
        if (shares == null) {
            work.process(unit, evaluators[thread], pause, discardsFailures);
        } else if (isByPoint) {
            shares.process(unit, thread, evaluators[thread], pause, discardsFailures);
        } else {
            long start = unit == 0 ? System.nanoTime() : 0;
            work.process(unit, evaluators[thread], pause, discardsFailures);
            if (unit == 0 && work.sweep.points() > 0) {
                shares.time(System.nanoTime() - start, Math.min(Tiles.WIDTH, work.sweep.points()));
            }
        }
        return !shouldPause();
    }

    private boolean shouldPause() {
        return stops.isCancelled() || clock.isTimeToPause() || isInterrupted();
    }

    /** The other drivers soon return to a caller, whose interrupt it is to handle. */
    private boolean isInterrupted() {
        Thread thread = driver.getPlain();
        return drive == Drive.RUN && thread != null && thread.isInterrupted();
    }

    /** Returns whether that ended an iteration. */
    boolean closeSweepIfComplete() {
        boolean complete = work.isComplete();
        if (complete) {
            work.close();
            generation++;
            if (search.changesFeasibility()) {
                work.judgeAgain();
            }
            context.scoring.stopExcusing();
            best.endSweep();
            if (front != null) {
                front.points.offer(work.sweep);
            }
            atIterationEnd = search.finish(work.sweep);
        }
        if (complete && atIterationEnd) {
            context.budget.iterations++;
            showsPoints = true;
            stops.noteIteration();
            if (listener != null) {
                listener.onIteration(this);
            }
        }
        checkStop();
        return complete && atIterationEnd;
    }

    private boolean checkStop() {
        if (stopReason == null) {
            if (isInterrupted()) {
                stops.cancel();
            }
            clock.updateIfLimited();
            stopReason = stops.check(!work.isOpen(), work.isOpen() ? work.sweep.points() > 0 : atIterationEnd);
            if (stopReason != null) {
                clock.update();
            }
        }
        return stopReason != null;
    }

    public boolean isFinished() {
        return stopReason != null;
    }

    public @Nullable StopReason stopReason() {
        return stopReason;
    }

    public long seed() {
        return seed;
    }

    long generation() {
        return generation;
    }

    TileEvaluator callerEvaluator() {
        return evaluators[0];
    }

    @Override
    public long iterations() {
        return context.budget.iterations;
    }

    @Override
    public long evaluations() {
        return context.budget.evaluations;
    }

    @Override
    public double fraction() {
        return context.budget.fraction();
    }

    @Override
    public double bestValue() {
        return best.value();
    }

    @Override
    public double bestViolation() {
        return best.violation();
    }

    @Override
    public double hypervolume() {
        return front == null ? Double.NaN : front.hypervolume();
    }

    @Override
    public double diversity() {
        return search.diversity();
    }

    @Override
    public String phase() {
        return search.phase();
    }

    @Override
    public int points() {
        return showsPoints ? search.latest().points() : 0;
    }

    @Override
    public void point(int index, double[] out) {
        Require.length("the array for the point", out, problem.dimension());
        search.latest().positions().read(context.buffer(), shown(index), out, 0);
        context.space.round(out, 0, 1);
    }

    @Override
    public double value(int index) {
        return context.buffer()[search.latest().scores().point(shown(index)) + Scoring.VALUE];
    }

    @Override
    public double violation(int index) {
        return context.scoring.violation(
                context.buffer(), search.latest().scores().point(shown(index)));
    }

    private int shown(int index) {
        if (index < 0 || index >= points()) {
            throw new IllegalArgumentException(
                    "index must be at least 0 and below points(), " + points() + ", got " + index);
        }
        return index;
    }

    /** Writes the run's sections. */
    public void save(Sections sections) {
        if (stopReason == null) {
            clock.update();
        }
        stale = context.budget.evaluations > 0 && revision != problem.revision.getAsLong();
        transfer(sections);
    }

    /** The reason for stopping is not kept: a restored run finds it again, under rules that may have changed. */
    public void restore(Sections sections) {
        transfer(sections);
        revision = problem.revision.getAsLong();
        if (stale) {
            warmRestart(null);
        }
        checkStop();
    }

    private void transfer(Sections sections) {
        sections.section("counters", 1, state -> {
            seed = state.sync("seed", seed);
            atIterationEnd = state.sync("atIterationEnd", atIterationEnd);
            stale = state.sync("stale", stale);

            context.scoring.transfer(state);
            context.findings.transfer(state);
            context.budget.transfer(state);
            best.transferCounters(state);
            stops.transfer(state);
        });
        sections.section("best", 1, best::transfer);
        if (front != null) {
            sections.section("front", 1, front.points::transfer);
        }
        sections.section("random", 1, context::transferRandom);
        sections.section("ranking", 1, context.ranking::transfer);
        if (search.transfer(sections)) {
            sections.section("batch", 1, work::transfer);
        } else {
            // The values told in the dropped batch are already in the counters and the best point.
            atIterationEnd = context.budget.evaluations > 0;
            context.scoring.stopExcusing();
        }
    }

    @Override
    public void close() {
        requireState(closed || (driver.get() != Thread.currentThread() && !workers.includes(Thread.currentThread())));
        closed = true;
        if (driver.get() != null) {
            stops.cancel();
        }
        while (driver.get() != null && driver.get() != Thread.currentThread()) {
            LockSupport.parkNanos(CLOSING_POLL_NANOS);
        }
        workers.close();
    }
}

package io.qipso.cli.run;

import io.qipso.CheckpointException;
import io.qipso.Progress;
import io.qipso.ProgressListener;
import io.qipso.cli.output.Labels;
import io.qipso.cli.output.Numbers;
import io.qipso.cli.output.PointLog;
import io.qipso.cli.output.ProgressBar;
import io.qipso.cli.report.Gains;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What goes on beside a single run: the progress bar, the history, the report's gains and checkpoints. A file that
 * cannot be written is reported once, and the run goes on, since its result matters more.
 */
public final class RunMonitor implements ProgressListener {
    private final PrintWriter err;
    private final ProgressBar bar;
    private final Set<String> failures = new HashSet<>();
    private @Nullable Gains gains;
    private @Nullable History history;
    private @Nullable PointLog points;
    private @Nullable Runnable saveCheckpoint;
    private long checkpointNanos;
    private long nextCheckpoint;

    /** Something that writes a file. */
    public interface Write {
        void run() throws IOException;
    }

    public RunMonitor(PrintWriter err) {
        this.err = err;
        bar = new ProgressBar(err);
    }

    /** {@code keptIterations} is how far a resumed run has come, or negative for a new run. */
    public void writeHistory(Path file, long keptIterations, boolean hasFront) {
        attempt(() -> history = new History(file, keptIterations, hasFront));
    }

    /** {@code keptEvaluations} is how far a resumed run has come, or negative for a new run. */
    public void writePoints(Path file, Labels labels, long keptEvaluations) throws IOException {
        points = new PointLog(file, labels, keptEvaluations, err);
    }

    public Optional<PointLog> points() {
        return Optional.ofNullable(points);
    }

    /** Saves at once too, so that a bad path shows before any work is done. */
    public void saveCheckpoints(Runnable save, Duration interval) {
        checkpointNanos = interval.toNanos();
        syncHistory();
        try {
            save.run();
        } catch (CheckpointException e) {
            // A file that cannot be made is bad input. A full disk may clear, and the next save reports it.
            if (e.getCause() instanceof FileSystemException) {
                throw e;
            }
        }
        saveCheckpoint = save;
        nextCheckpoint = System.nanoTime() + checkpointNanos;
    }

    public Gains followGains() {
        gains = new Gains();
        return gains;
    }

    private void syncHistory() {
        History rows = history;
        if (rows != null && !attempt(rows::sync)) {
            closeHistory();
        }
    }

    /** Returns false if a checkpoint is not due yet. */
    public boolean saveIfDue() {
        boolean isDue = saveCheckpoint != null && System.nanoTime() - nextCheckpoint >= 0;
        if (isDue) {
            checkpoint();
        }
        return isDue;
    }

    private void checkpoint() {
        syncHistory();
        points().ifPresent(log -> attempt(log::sync));
        if (saveCheckpoint != null) {
            attempt(saveCheckpoint::run);
        }
        nextCheckpoint = System.nanoTime() + checkpointNanos;
    }

    @Override
    public void onIteration(Progress progress) {
        if (gains != null) {
            gains.onIteration(progress);
        }
        History rows = history;
        if (rows != null && !attempt(() -> rows.add(progress))) {
            closeHistory();
        }
        saveIfDue();
        if (bar.isDue(progress.fraction())) {
            bar.draw(
                    progress.fraction(),
                    (Double.isNaN(progress.hypervolume())
                                    ? "best " + Numbers.brief(progress.bestValue(), 7)
                                    : "hypervolume " + Numbers.brief(progress.hypervolume(), 7))
                            + (progress.bestViolation() > 0 ? " (infeasible)" : ""));
        }
    }

    /** Returns whether the write succeeded. */
    public boolean attempt(Write write) {
        try {
            write.run();
            return true;
        } catch (IOException | CheckpointException e) {
            if (failures.add(String.valueOf(e.getMessage()))) {
                bar.clear();
                err.println("qipso: " + e.getMessage());
            }
            return false;
        }
    }

    private void closeHistory() {
        History rows = history;
        history = null;
        if (rows != null) {
            attempt(rows::close);
        }
    }

    /** Writes the last rows and the last checkpoint. */
    public void finish(boolean isOutOfStep) {
        bar.clear();
        checkpoint();
        points().ifPresent(log -> attempt(() -> {
            try (log) {
                if (isOutOfStep) {
                    log.rollBack(err);
                }
            }
        }));
        closeHistory();
    }

    public boolean hasFailed() {
        return !failures.isEmpty();
    }

    /** For a run with one objective. */
    public void writeHistory(Path file, long keptIterations) {
        writeHistory(file, keptIterations, false);
    }

    /** For a run whose values can all be trusted. */
    public void finish() {
        finish(false);
    }
}

package io.qipso.cli.program;

import io.qipso.AskTell;
import io.qipso.Evaluation;
import io.qipso.Optimizer;
import io.qipso.Result;
import io.qipso.cli.output.Numbers;
import io.qipso.cli.run.Ledger;
import io.qipso.cli.run.RunMonitor;
import io.qipso.formula.Formula;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Drives a run by ask and tell, with copies of a program as the objective. Any failure of theirs cancels the run. */
public final class ProgramRun {
    private static final int MOST_COPIES = 1_024;
    private static final long POLL_MILLIS = 100;
    private static final long SURVEY_NANOS = 1_000_000_000;
    private static final long HINT_NANOS = 10_000_000_000L;
    private static final int LONGEST_POINT = 4_000;
    private static final String BUFFERS =
            "it must end and flush each line, and must not buffer its input, as mawk does without -W interactive";

    private final Formula formula;
    private final List<String> words;
    private final Duration timeout;
    private final int usualCopies;

    private final PrintWriter err;
    private final Family family = new Family();
    private final List<Child> children = new ArrayList<>();

    /** Bounded, so that a program that floods its output waits. */
    private final BlockingQueue<Child.Said> said;

    private volatile boolean interrupted;
    private long surveyedAt = System.nanoTime();
    private boolean hasHinted;
    private boolean isUnsaved;
    private boolean isOutOfStep;
    private @Nullable Child culprit;
    private String cause = "";

    public ProgramRun(Formula formula, CommandOptions options, PrintWriter err) {
        this(formula, options, 1, err);
    }

    /** {@code usualCopies} are started unless a run names another number. */
    public ProgramRun(Formula formula, CommandOptions options, int usualCopies, PrintWriter err) {
        requireCopies("--threads", usualCopies);
        this.usualCopies = usualCopies;
        this.formula = formula;
        this.err = err;
        words = options.words();
        timeout = options.timeout();
        said = new ArrayBlockingQueue<>(2 * MOST_COPIES + 2);
    }

    /** Ends the run without waiting for answers. Safe from any thread. */
    public void interrupt() {
        interrupted = true;
    }

    /** Runs with no checkpoint and no file of points. */
    public Result run(Optimizer optimizer) {
        return run(optimizer, usualCopies, new Ledger(optimizer, formula, new RunMonitor(err)));
    }

    public boolean hasFailed() {
        return culprit != null;
    }

    /** Whether the program wrote more answers than it was asked for, so that any value may belong to another point. */
    public boolean isOutOfStep() {
        return isOutOfStep;
    }

    /** No process is left when this returns. */
    public Result run(Optimizer optimizer, int copies, Ledger ledger) {
        try {
            try {
                start(copies);
                AskTell exchange = optimizer.askTell();
                int count = exchange.ask();
                while (count > 0 && answerBatch(optimizer, count, ledger)) {
                    count = exchange.ask();
                }
            } finally {
                stop();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!optimizer.isFinished()) {
            optimizer.cancel();
            optimizer.askTell().ask();
        }
        report();
        return optimizer.result();
    }

    public static void requireCopies(String flag, int copies) {
        if (copies < 1 || copies > MOST_COPIES) {
            throw new IllegalArgumentException(
                    "with --command, " + flag + " must be from 1 to " + MOST_COPIES + ", got " + copies);
        }
    }

    private void start(int copies) {
        try {
            while (children.size() < copies) {
                children.add(new Child(family.start(words), said));
            }
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "--command cannot start '" + Lines.shown(words.get(0), 200) + "': "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                            + ". It gets no shell, so name an executable file, or an interpreter and a script",
                    e);
        }
    }

    /** Returns whether the run goes on. Each value is told as it comes, so none is lost to a later failure. */
    private boolean answerBatch(Optimizer optimizer, int count, Ledger ledger) throws InterruptedException {
        Queue<Integer> unasked = new ArrayDeque<>();
        for (int index = 0; index < count && !optimizer.isFinished(); index++) {
            double[] position = ledger.position(index);
            double[] known = ledger.recall(position);
            if (known == null) {
                unasked.add(index);
            } else {
                ledger.tell(index, formula.evaluate(position, known));
            }
        }
        for (int untold = unasked.size(); untold > 0; ) {
            for (Child child : children) {
                if (child.isFree() && !unasked.isEmpty() && said.isEmpty()) {
                    double[] position = ledger.position(unasked.element());
                    child.ask(unasked.remove(), position, Lines.of(formula.valuesAt(position)));
                }
            }
            Child.Said next = said.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            untold -= next != null && hear(next, ledger) ? 1 : 0;
            watch(next == null);
            isUnsaved = isUnsaved && culprit == null && !ledger.saveIfDue();
            if (culprit != null || interrupted || optimizer.isFinished()) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether it was an answer. */
    private boolean hear(Child.Said next, Ledger ledger) throws InterruptedException {
        Child child = next.child();
        String line = next.line();
        double[] outputs = line == null ? new double[0] : Lines.numbers(line);
        if (line == null) {
            failAtEnd(child);
        } else if (child.index < 0) {
            failUnasked(child, line);
        } else if (outputs.length != formula.outputNames().size()) {
            List<String> names = formula.outputNames();
            fail(
                    child,
                    "answered '" + Lines.shown(line.strip(), 200) + "', where the formula expects "
                            + (names.size() == 1 ? "one number" : names.size() + " numbers") + " ("
                            + Lines.shown(String.join(" ", names), 200) + ")"
                            + "; " + Lines.advice(line, names.size()));
        } else {
            Evaluation evaluation = formula.evaluate(child.position, outputs);
            int index = child.index;
            child.noteAnswer();
            isUnsaved = true;
            ledger.keep(child.position, outputs, evaluation);
            ledger.tell(index, evaluation);
            return true;
        }
        return false;
    }

    private void watch(boolean isQuiet) throws InterruptedException {
        long now = System.nanoTime();
        for (Child child : children) {
            long waited = child.index < 0 ? 0 : now - child.askedAt;
            if (isQuiet && !child.process.isAlive() && said.isEmpty()) {
                // A process that it started may hold its output open.
                failAtEnd(child);
            } else if (waited > timeout.toNanos() && said.isEmpty()) {
                fail(
                        child,
                        "gave no answer within " + Numbers.seconds(timeout) + " s; " + BUFFERS
                                + "; --command-timeout allows longer");
            } else if (waited > HINT_NANOS && child.answers == 0 && !hasHinted) {
                hasHinted = true;
                err.println("qipso: waiting for the program's first answer; " + BUFFERS);
            }
        }
        if (now - surveyedAt > SURVEY_NANOS) {
            family.survey();
            surveyedAt = now;
        }
    }

    private void failAtEnd(Child child) throws InterruptedException {
        boolean ended = child.process.waitFor(1, TimeUnit.SECONDS);
        // Ctrl-C reaches the program too, perhaps first.
        Thread.sleep(POLL_MILLIS);
        if (!interrupted) {
            fail(
                    child,
                    !ended
                            ? "closed its output"
                            : "ended with status " + child.process.exitValue()
                                    + (child.process.exitValue() == 0
                                            ? ", but it must go on reading until its input ends"
                                            : ""));
        }
    }

    private void failUnasked(Child child, String line) {
        isOutOfStep |= Lines.numbers(line).length > 0;
        fail(
                child,
                "wrote more lines than it was given points, so values may belong to other points; the line was '"
                        + Lines.shown(line.strip(), 200) + "'");
    }

    private void fail(Child child, String why) {
        if (culprit == null) {
            culprit = child;
            cause = why;
        }
    }

    private void stop() throws InterruptedException {
        family.survey();
        children.forEach(Child::dismiss);
        family.stop(
                children.stream().anyMatch(child -> child.index < 0),
                interrupted || culprit != null
                        ? 0
                        : Math.min(
                                timeout.toNanos(),
                                children.stream()
                                        .mapToLong(Child::nanosToEnd)
                                        .max()
                                        .orElse(0)));
        for (Child child : children) {
            child.drain();
            for (Child.Said late = said.poll(); late != null; late = said.poll()) {
                // A farewell does no harm, but a further answer shows that the others were out of step.
                if (late.line() != null && late.child().index < 0 && Lines.numbers(late.line()).length > 0) {
                    failUnasked(late.child(), late.line());
                }
            }
        }
    }

    private void report() {
        Child child = culprit;
        if (child != null) {
            err.println("qipso: the program " + cause);
            if (!child.question.isEmpty()) {
                err.println("  " + (child.index < 0 ? "after" : "at") + " the point: "
                        + Lines.shown(child.question, LONGEST_POINT));
            }
            err.println(child.lastWords().isEmpty() ? "  it wrote nothing to standard error" : "  its last words:");
            child.lastWords().forEach(line -> err.println("    " + line));
            err.flush();
        }
    }
}

package io.qipso.cli.program;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** One running copy of the program. Each of its pipes has a thread, so that a program that stops reading or writing blocks nothing else. */
final class Child {
    private static final int LONGEST_LINE = 4 << 20;
    private static final int LAST_WORDS = 2_000;
    private static final int SUSPECT_RATIO = 2;
    private static final int SLOWEST_PER_LONGEST = 4;
    private static final long UNKNOWN_NANOS = 10_000_000_000L;

    /** A line that a child wrote, or null for the end of its output. */
    record Said(Child child, @Nullable String line) {}

    final Process process;

    /** The batch's index of the point in hand, or -1. */
    int index = -1;

    double[] position = {};
    String question = "";
    long askedAt;
    long answers;
    private long firstNanos;
    private long longestNanos;
    /** It gets no point before this instant. */
    private long heldUntil = System.nanoTime();

    private final BlockingQueue<String> questions = new LinkedBlockingQueue<>();
    private final StringBuilder lastWords = new StringBuilder();
    private final Thread writer;
    private final Thread reader;
    private final Thread errorReader;

    Child(Process process, BlockingQueue<Said> said) {
        this.process = process;
        writer = started(this::write);
        reader = started(() -> read(said));
        errorReader = started(this::keepLastWords);
    }

    private interface Pipework {
        void run() throws IOException, InterruptedException;
    }

    private static Thread started(Pipework work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (IOException | InterruptedException ended) {
                        // The program has gone or is being stopped, and the driver reports that.
                    }
                },
                "qipso-command");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    void ask(int point, double[] at, String line) {
        index = point;
        position = at;
        question = line;
        askedAt = System.nanoTime();
        questions.add(line);
    }

    /**
     * A first answer includes the program's start, so one that came far sooner than the second may have been a greeting.
     * The copy then waits once, long enough for a surplus line to show.
     */
    void noteAnswer() {
        long now = System.nanoTime();
        long took = now - askedAt;
        index = -1;
        longestNanos = Math.max(longestNanos, took);
        if (++answers == 1) {
            firstNanos = took;
        } else if (answers == 2 && took > SUSPECT_RATIO * firstNanos) {
            heldUntil = now + SUSPECT_RATIO * took;
        }
    }

    boolean isFree() {
        return index < 0 && System.nanoTime() - heldUntil >= 0;
    }

    /** How long it may need to end, if it is one answer behind and so still at work. One answer may not be its own. */
    long nanosToEnd() {
        return answers == 1 ? UNKNOWN_NANOS : SLOWEST_PER_LONGEST * longestNanos;
    }

    private void write() throws IOException, InterruptedException {
        try (Writer in = process.outputWriter(StandardCharsets.US_ASCII)) {
            while (true) {
                in.write(questions.take() + "\n");
                in.flush();
            }
        }
    }

    private void read(BlockingQueue<Said> said) throws IOException, InterruptedException {
        StringBuilder line = new StringBuilder();
        try (Reader out = process.inputReader(StandardCharsets.UTF_8)) {
            for (int c = out.read(); c >= 0; c = out.read()) {
                if (c != '\n' && line.length() < LONGEST_LINE) {
                    line.append((char) c);
                } else {
                    if (!line.toString().isBlank()) {
                        said.put(new Said(this, c == '\n' ? line.toString() : line + "..."));
                    }
                    line.setLength(0);
                }
            }
        } finally {
            remember(line);
            said.put(new Said(this, null));
        }
    }

    private void keepLastWords() throws IOException {
        try (Reader errors = process.errorReader(StandardCharsets.UTF_8)) {
            char[] chunk = new char[LAST_WORDS];
            for (int count = errors.read(chunk); count >= 0; count = errors.read(chunk)) {
                remember(new String(chunk, 0, count));
            }
        }
    }

    private synchronized void remember(CharSequence text) {
        lastWords.append(text);
        lastWords.delete(0, Math.max(0, lastWords.length() - LAST_WORDS));
    }

    /** The end of what it wrote to standard error, and any line of output that it left unfinished. */
    synchronized List<String> lastWords() {
        return lastWords
                .toString()
                .strip()
                .lines()
                .map(line -> Lines.shown(line, LAST_WORDS))
                .toList();
    }

    /** Closes its input, which tells it to end. */
    void dismiss() {
        writer.interrupt();
    }

    /** Once it has ended, waits a moment for what is left in its pipes. */
    void drain() throws InterruptedException {
        errorReader.join(200);
        reader.join(200);
        reader.interrupt();
    }
}

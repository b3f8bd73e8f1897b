package io.qipso.cli.output;

import java.io.PrintWriter;
import java.util.Locale;

/** One line on standard error, redrawn in place, and only on a terminal. */
public final class ProgressBar {
    private static final boolean ON_TERMINAL =
            Boolean.getBoolean("qipso.terminal") || (Runtime.version().feature() < 22 && hasConsole());
    private static final long REDRAW_NANOS = 100_000_000;
    private static final int WIDTH = 24;

    private final PrintWriter err;
    private final long start = System.nanoTime();
    private long nextDraw = start + REDRAW_NANOS;
    private double firstFraction = Double.NaN;
    private boolean drawn;

    public ProgressBar(PrintWriter err) {
        this.err = err;
    }

    /** From JDK 22 there may be a console without a terminal, so there only the launcher's word counts. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }

    /** Whether it is worth building a message. */
    public boolean isDue(double fraction) {
        // A resumed run starts part of the way along, which must not count toward its speed.
        firstFraction = Double.isNaN(firstFraction) ? fraction : firstFraction;
        return ON_TERMINAL && System.nanoTime() - nextDraw >= 0;
    }

    public void draw(double fraction, String message) {
        long now = System.nanoTime();
        nextDraw = now + REDRAW_NANOS;
        drawn = true;
        int filled = (int) (fraction * WIDTH);
        long left = Math.round((now - start) / 1e9 * (1 - fraction) / (fraction - firstFraction));
        String remaining =
                fraction > firstFraction ? String.format(Locale.ROOT, "%d:%02d left", left / 60, left % 60) : "";
        err.printf(
                Locale.ROOT,
                "\r[%s%s] %3.0f%%  %s  %s\u001B[K",
                "#".repeat(filled),
                " ".repeat(WIDTH - filled),
                100 * fraction,
                message,
                remaining);
        err.flush();
    }

    public void clear() {
        if (drawn) {
            err.print("\r\u001B[K");
            err.flush();
        }
    }
}

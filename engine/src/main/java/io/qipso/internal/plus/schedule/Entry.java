package io.qipso.internal.plus.schedule;

import io.qipso.internal.plus.phase.Phase;
import io.qipso.internal.plus.phase.Scratch;
import java.util.List;

/** A phase on the roster, with the account of its turns. */
final class Entry implements Scratch {
    /** Phases that are off, to measure what they add, as in {@code -Dqipso.skip=multistart}. Not part of the API. */
    private static final List<String> SKIPPED =
            List.of(System.getProperty("qipso.skip", "").split(",", -1));
    /** The weight of the latest turn in the moving mean of successes. */
    private static final double LATEST = 0.5;

    final String name;
    final int version;
    final Phase phase;
    final boolean isOn;
    /** The part of the buffer that the phase reserved. */
    final int from;

    final int to;
    /** Its work so far. */
    double served;
    /** A moving mean of whether its turns found a new best point. */
    double successes;
    /** What its last turn gained per evaluation. */
    double pace;

    Entry(String name, int version, Phase phase, int from, int to) {
        this.name = name;
        this.version = version;
        this.phase = phase;
        this.from = from;
        this.to = to;
        isOn = !SKIPPED.contains(name);
    }

    void reset() {
        served = 0;
        successes = 0;
        pace = 0;
        phase.reset();
    }

    void account(double work, boolean gained, double gain) {
        served += work;
        pace = gained && gain / work > 0 && Double.isFinite(gain / work) ? gain / work : 0;
        successes += LATEST * ((gained ? 1 : 0) - successes);
    }
}

package io.qipso;

import java.util.Locale;

/** The search algorithms. */
public enum Algorithm {
    /** Basic particle swarm optimization, as in Pant, Thangaraj and Singh (2008). */
    BPSO,
    /** Attraction and repulsion: while diversity is low, particles flee the bests. */
    ARPSO,
    /** The paper's algorithm: while diversity is low, quadratic interpolation breeds offspring. */
    QIPSO,
    /** The default, which needs no tuning: descents, evolution strategies and a swarm share the budget by their gains. */
    QIPSO_PLUS;

    /** Returns the name used on the command line and in reports, such as {@code qipso-plus}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

package io.qipso.cli.study;

import io.qipso.Algorithm;
import io.qipso.cli.output.Resources;

/**
 * The release in which an algorithm's results last changed. It is part of each run's key, so a study goes on with the
 * rows that today's code would repeat, and with no others.
 */
final class Revisions {
    static final String FIRST = "0.1.0";

    private Revisions() {}

    /** The tolerance that a run picks for a formula's equalities changes every algorithm's results. */
    static String of(Algorithm algorithm, boolean picksTolerances) {
        return algorithm == Algorithm.QIPSO_PLUS || picksTolerances ? Resources.version() : FIRST;
    }
}

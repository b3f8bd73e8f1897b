package io.qipso;

import io.qipso.internal.search.Findings;
import java.util.stream.IntStream;

/** Constraints and bounds of a convex problem that no point can meet together. Immutable. */
public final class Clash {
    private final int[] constraints;
    private final int[] lowerBounds;
    private final int[] upperBounds;

    Clash(Findings findings) {
        constraints = placesOf(findings.clashingRows, 1);
        lowerBounds = placesOf(findings.clashingBounds, -1);
        upperBounds = placesOf(findings.clashingBounds, 1);
    }

    private static int[] placesOf(int[] marks, int mark) {
        return IntStream.range(0, marks.length).filter(i -> marks[i] == mark).toArray();
    }

    /** Returns the constraints' places among all the constraints, inequalities first. */
    public int[] constraints() {
        return constraints.clone();
    }

    /** Returns the variables whose lower bounds take part. */
    public int[] lowerBounds() {
        return lowerBounds.clone();
    }

    /** Returns the variables whose upper bounds take part. */
    public int[] upperBounds() {
        return upperBounds.clone();
    }
}

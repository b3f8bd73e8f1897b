package io.qipso.internal.plus.interior;

import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.search.Findings;
import java.util.Arrays;

/** Narrows a clash down, by leaving out some of its constraints or bounds and asking whether the rest still clash. */
final class Suspects implements Scratch {
    /** Each question is a solve. The clash is as small as can be unless these run out. */
    private static final int MOST_QUESTIONS = 60;

    private static final int CLEARED = 0;
    private static final int OPEN = 1;
    private static final int LEFT_OUT = 2;
    private static final int NEEDED = 3;

    private final int variables;

    /** For each lower and upper bound, and then each constraint. The last are asked about first. */
    private final int[] states;

    private int questions;
    private int group;

    Suspects(int constraints, int variables) {
        this.variables = constraints == 0 ? 0 : variables;
        states = new int[2 * this.variables + constraints];
    }

    void open() {
        Arrays.fill(states, OPEN);
        questions = 0;
        group = states.length;
    }

    boolean hasConstraint(int j) {
        return isIn(2 * variables + j);
    }

    boolean hasBound(int d, int side) {
        return isIn(2 * d + (side < 0 ? 0 : 1));
    }

    private boolean isIn(int suspect) {
        return states[suspect] == OPEN || states[suspect] == NEEDED;
    }

    /** Takes the smallest clash that is known, and returns whether there is another question to ask. */
    boolean narrow(Findings findings) {
        int open = 0;
        boolean stands = false;
        for (int j = 0; j < states.length; j++) {
            boolean clashes = j < 2 * variables
                    ? findings.clashingBounds[j / 2] == 2 * (j % 2) - 1
                    : findings.clashingRows[j - 2 * variables] != 0;
            boolean wasMissed = states[j] == LEFT_OUT && clashes;
            stands |= wasMissed;
            states[j] = !clashes ? CLEARED : wasMissed ? (group == 1 ? NEEDED : OPEN) : states[j];
            open += states[j] == OPEN ? 1 : 0;
        }
        group = Math.max(1, Math.min(stands ? group / 2 : group, open / 2));
        for (int j = states.length - 1, left = group; j >= 0 && left > 0; j--) {
            left -= states[j] == OPEN ? 1 : 0;
            states[j] = states[j] == OPEN ? LEFT_OUT : states[j];
        }
        return open > 0 && questions++ < MOST_QUESTIONS;
    }
}

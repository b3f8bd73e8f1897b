package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;

/** For each node of a tape, whether the problem is only ever better off if the node is smaller, or if it is larger. */
final class Leanings {
    /** A leaning is also the bend that leaves the problem convex. */
    private static final int SMALLER = Convexity.CONVEX;

    private static final int LARGER = Convexity.CONCAVE;
    private static final int NEITHER = SMALLER | LARGER;

    private final Tape tape;
    private final int[] ofRoots;
    private final int[] leanings;
    private final Convexity convexity;
    private boolean isConvex;

    /** The revision of the constants that all this holds for. */
    private volatile long revision;

    /** The roots are the objective, the inequalities and the equalities. */
    Leanings(Tape tape, Ranges ranges, boolean maximizes, int inequalities) {
        this.tape = tape;
        ofRoots = new int[tape.roots.size()];
        Arrays.fill(ofRoots, NEITHER);
        Arrays.fill(ofRoots, 0, 1 + inequalities, SMALLER);
        ofRoots[0] = maximizes ? LARGER : SMALLER;
        leanings = new int[tape.size()];
        convexity = new Convexity(tape, ranges);
        refresh();
    }

    /** Follows the tape's constants, if they have changed. */
    void follow() {
        tape.constants.follow();
        if (revision != tape.constants.revision) {
            synchronized (tape.graph) {
                if (revision != tape.constants.revision) {
                    refresh();
                    revision = tape.constants.revision;
                }
            }
        }
    }

    private void refresh() {
        Arrays.fill(leanings, 0);
        convexity.refresh();
        isConvex = true;
        for (int row = 0; row < ofRoots.length; row++) {
            leanings[tape.roots.get(row)] |= ofRoots[row];
            int bend = convexity.bend(tape.roots.get(row));
            isConvex &= bend == Convexity.AFFINE || (bend == ofRoots[row] && bend != NEITHER);
        }
        for (int node = leanings.length - 1; node >= 0; node--) {
            boolean rises = tape.kind(node) == Graph.Kind.FOLD || isExtreme(node) || convexity.risesThroughout(node);
            for (int edge = tape.start(node); leanings[node] != 0 && edge < tape.start(node + 1); edge++) {
                leanings[tape.operand(edge)] |= rises
                        ? Convexity.flipped(leanings[node], tape.constants.weight(tape.weight(edge)) < 0)
                        : NEITHER;
            }
        }
    }

    private boolean isExtreme(int node) {
        return tape.is(node, BinaryOperation.MAX) || tape.is(node, BinaryOperation.MIN);
    }

    /** Whether the node is a kink that the problem presses on, so that a bound on its pieces can stand in for it. */
    boolean isPressedKink(int node) {
        if (tape.is(node, BinaryOperation.MIN)) {
            return leanings[node] == LARGER;
        }
        return leanings[node] == SMALLER && (tape.is(node, BinaryOperation.MAX) || tape.is(node, UnaryOperation.ABS));
    }

    /** The same for a Euclidean length, which has a kink at 0 and is too flat for Newton far from there. With many minima to hop between, it is better left as it is. */
    boolean isPressedNorm(int node) {
        return isConvex && leanings[node] == SMALLER && convexity.isNorm(node);
    }

    /** The same for a concave root or logarithm, whose operand must be kept above 0. */
    boolean isPressedEdge(int node) {
        return isConvex && leanings[node] == LARGER && convexity.hasEdge(node);
    }

    boolean isEquality(int row) {
        return ofRoots[row] == NEITHER;
    }

    boolean isConvex() {
        follow();
        return isConvex;
    }
}

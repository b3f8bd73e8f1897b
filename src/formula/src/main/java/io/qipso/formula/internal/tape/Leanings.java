package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;

/** For each node of a tape, whether the problem is only ever better off if the node is smaller, or if it is larger. */
final class Leanings {
    static final int SMALLER = 1;
    static final int LARGER = 2;
    private static final int NEITHER = SMALLER | LARGER;

    private final Tape tape;
    private final int[] ofRoots;
    private final int[] leanings;

    /** The roots are the objective, the inequalities and the equalities. */
    Leanings(Tape tape, boolean maximizes, int inequalities) {
        this.tape = tape;
        ofRoots = new int[tape.roots.size()];
        Arrays.fill(ofRoots, NEITHER);
        Arrays.fill(ofRoots, 0, 1 + inequalities, SMALLER);
        ofRoots[0] = maximizes ? LARGER : SMALLER;
        leanings = new int[tape.size()];
        refresh();
    }

    private static int flipped(int leaning, boolean isFlipped) {
        return isFlipped && (leaning == SMALLER || leaning == LARGER) ? leaning ^ NEITHER : leaning;
    }

    /** Follows the signs of the tape's weights. */
    void refresh() {
        Arrays.fill(leanings, 0);
        for (int row = 0; row < ofRoots.length; row++) {
            leanings[tape.roots.get(row)] |= ofRoots[row];
        }
        for (int node = leanings.length - 1; node >= 0; node--) {
            boolean rises = tape.kind(node) == Graph.Kind.FOLD || isExtreme(node) || tape.is(node, UnaryOperation.EXP);
            for (int edge = tape.start(node); leanings[node] != 0 && edge < tape.start(node + 1); edge++) {
                leanings[tape.operand(edge)] |=
                        rises ? flipped(leanings[node], tape.constants.weight(tape.weight(edge)) < 0) : NEITHER;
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

    /**
     * Whether the problem is convex by the rules of composition. {@code bends} is scratch, with a place for each node:
     * SMALLER there means convex, and LARGER concave.
     */
    boolean isConvex(int[] bends) {
        for (int node = 0; node < bends.length; node++) {
            int inner = 0;
            for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
                inner |= flipped(bends[tape.operand(edge)], tape.constants.weight(tape.weight(edge)) < 0);
            }
            bends[node] = tape.start(node) == tape.start(node + 1) || tape.kind(node) == Graph.Kind.FOLD
                    ? inner
                    : bend(node, inner);
        }
        for (int row = 0; row < ofRoots.length; row++) {
            int allowed = ofRoots[row] == NEITHER ? 0 : ofRoots[row];
            if ((bends[tape.roots.get(row)] & ~allowed) != 0) {
                return false;
            }
        }
        return true;
    }

    private int bend(int node, int inner) {
        int edge = tape.start(node);
        boolean isSquare = tape.is(node, BinaryOperation.MULTIPLY) && tape.operand(edge) == tape.operand(edge + 1);
        if (isSquare || tape.is(node, UnaryOperation.ABS) || tape.is(node, UnaryOperation.COSH)) {
            return inner == 0 ? SMALLER : NEITHER;
        } else if (tape.is(node, BinaryOperation.MAX) || tape.is(node, UnaryOperation.EXP)) {
            return inner | SMALLER;
        }
        boolean isConcave = tape.is(node, BinaryOperation.MIN)
                || tape.is(node, UnaryOperation.LOG)
                || tape.is(node, UnaryOperation.SQRT);
        return isConcave ? inner | LARGER : NEITHER;
    }
}

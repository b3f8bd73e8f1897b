package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;

/** What the rules of composition show of each node of a tape. A node that is neither convex nor concave by them has both marks. */
final class Convexity {
    static final int AFFINE = 0;
    static final int CONVEX = 1;
    static final int CONCAVE = 2;
    private static final int UNKNOWN = CONVEX | CONCAVE;

    /** A sum of squares of affine terms, whose root is convex; and one of exponentials of convex terms, whose logarithm is. */
    private static final int SQUARES = 4;

    private static final int EXPONENTIALS = 8;

    private final Tape tape;
    private final int[] marks;

    Convexity(Tape tape) {
        this.tape = tape;
        marks = new int[tape.size()];
    }

    /** Whether a graph's operations leave any hope, which is far cheaper to see than a tape is to make. */
    static boolean isPossible(Graph graph) {
        boolean isPossible = true;
        for (int node = 0; isPossible && node < graph.size(); node++) {
            isPossible = !graph.varies(node)
                    || !(graph.is(node, UnaryOperation.SIN)
                            || graph.is(node, UnaryOperation.COS)
                            || graph.is(node, BinaryOperation.POWER)
                            || (graph.is(node, BinaryOperation.DIVIDE) && graph.varies(graph.operand(node, 1))));
        }
        return isPossible;
    }

    /** Follows the signs of the tape's constants. */
    void refresh() {
        for (int node = 0; node < marks.length; node++) {
            int inner = AFFINE;
            int sum = SQUARES | EXPONENTIALS;

            for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
                boolean isNegated = tape.constants.weight(tape.weight(edge)) < 0;
                int bend = bend(tape.operand(edge));
                inner |= isNegated && (bend == CONVEX || bend == CONCAVE) ? bend ^ UNKNOWN : bend;
                sum &= isNegated ? 0 : marks[tape.operand(edge)];
            }
            marks[node] = switch (tape.kind(node)) {
                case VARIABLE -> AFFINE;
                case CONSTANT -> markConstant(tape.constants.values[tape.code(node)]);
                case FOLD -> inner | sum;
                default -> mark(node, inner, sum);
            };
        }
    }

    private static int markConstant(double value) {
        return value >= 0 ? SQUARES | EXPONENTIALS : AFFINE;
    }

    int bend(int node) {
        return marks[node] & UNKNOWN;
    }

    /** Whether it is a Euclidean length. */
    boolean isNorm(int node) {
        return tape.is(node, UnaryOperation.SQRT) && (marks[tape.operand(tape.start(node))] & SQUARES) != 0;
    }

    /** Whether it is a root or a logarithm that has no value once its operand is below 0. */
    boolean hasEdge(int node) {
        return (tape.is(node, UnaryOperation.SQRT) || tape.is(node, UnaryOperation.LOG)) && bend(node) == CONCAVE;
    }

    private int mark(int node, int inner, int sum) {
        if (tape.is(node, BinaryOperation.MULTIPLY)) {
            int first = tape.operand(tape.start(node));
            int second = tape.operand(tape.start(node) + 1);
            return first == second && inner == AFFINE
                    ? CONVEX | SQUARES
                    : isEntropy(first, second) || isEntropy(second, first) ? CONVEX : UNKNOWN;
        } else if (tape.is(node, UnaryOperation.ABS) || tape.is(node, UnaryOperation.COSH)) {
            return inner == AFFINE ? CONVEX : UNKNOWN;
        } else if (tape.is(node, UnaryOperation.EXP)) {
            return (inner & CONCAVE) == 0 ? CONVEX | EXPONENTIALS : UNKNOWN;
        } else if (tape.is(node, UnaryOperation.LOG)) {
            return (sum & EXPONENTIALS) != 0 ? CONVEX : inner | CONCAVE;
        } else if (tape.is(node, UnaryOperation.SQRT)) {
            return (sum & SQUARES) != 0 ? CONVEX : inner | CONCAVE;
        }
        return inner
                | (tape.is(node, BinaryOperation.MAX)
                        ? CONVEX
                        : tape.is(node, BinaryOperation.MIN) ? CONCAVE : UNKNOWN);
    }

    /** Whether the second factor is the logarithm of the first, which is affine. */
    private boolean isEntropy(int first, int second) {
        return bend(first) == AFFINE
                && tape.is(second, UnaryOperation.LOG)
                && tape.operand(tape.start(second)) == first;
    }
}

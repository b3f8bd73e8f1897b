package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.operation.Profile;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What the rules of composition show of each node of a tape, within the variables' bounds. A node that is neither convex nor
 * concave by them has both marks. Outside its domain a function is NaN, and so as bad as can be.
 */
final class Convexity {
    static final int AFFINE = 0;
    static final int CONVEX = 1;
    static final int CONCAVE = 2;
    static final int UNKNOWN = CONVEX | CONCAVE;

    /** A sum of squares of affine terms, whose root is a length; and one of exponentials of convex terms, whose logarithm is convex. */
    private static final int SQUARES = 4;

    private static final int EXPONENTIALS = 8;

    private final Tape tape;
    private final Ranges ranges;
    private final QuadraticForms forms;
    private final int[] marks;

    /** For a node that is never negative, the highest root of it that is convex, or 0. That of a sum of squares is 2. */
    private final double[] degrees;

    Convexity(Tape tape, Ranges ranges) {
        this.tape = tape;
        this.ranges = ranges;
        marks = new int[tape.size()];
        degrees = new double[tape.size()];
        forms = new QuadraticForms(tape);
    }

    /** Whether a graph's operations leave any hope, which is far cheaper to see than a tape is to make. */
    static boolean isPossible(Graph graph, int[] roots) {
        BitSet bent = new BitSet();
        BitSet hopeless = new BitSet();
        for (int node = 0; node < graph.size(); node++) {
            int body = graph.kind(node) == Graph.Kind.LOOP ? graph.loop(graph.code(node)).body : -1;
            int array = graph.kind(node) == Graph.Kind.STRIDE
                    ? graph.loop(graph.loopOf(node)).stride(graph, node).array()
                    : -1;
            for (int i = -1; graph.varies(node) && i < graph.arity(node); i++) {
                int input = i < 0 ? Math.max(body, array) : graph.operand(node, i);
                bent.set(node, bent.get(node) || (input >= 0 && bent.get(input)));
                hopeless.set(node, hopeless.get(node) || (input >= 0 && hopeless.get(input)));
            }
            if (graph.varies(node) && graph.isOperation(node) && !isLinear(graph, node)) {
                hopeless.set(node, hopeless.get(node) || isHopeless(graph, node, bent));
                bent.set(node);
            } else if (graph.varies(node)
                    && (graph.kind(node) == Graph.Kind.SELECT || graph.kind(node) == Graph.Kind.LOOKUP)) {
                hopeless.set(node);
            }
        }
        return Arrays.stream(roots).noneMatch(hopeless::get);
    }

    private static boolean isLinear(Graph graph, int node) {
        return graph.scaledOperand(node) >= 0
                || graph.is(node, BinaryOperation.ADD)
                || graph.is(node, BinaryOperation.SUBTRACT)
                || graph.is(node, UnaryOperation.NEGATE);
    }

    /** A product with a bent factor can only be a power or an entropy, in which that factor is made of the other. */
    private static boolean isHopeless(Graph graph, int node, BitSet bent) {
        int a = graph.operand(node, 0);
        int b = graph.operand(node, graph.arity(node) - 1);
        if (graph.is(node, BinaryOperation.MULTIPLY)) {
            return (bent.get(a) || bent.get(b))
                    && graph.scaledTwin(node) < 0
                    && !stemsFrom(graph, a, b)
                    && !stemsFrom(graph, b, a);
        } else if (graph.is(node, BinaryOperation.DIVIDE)) {
            return graph.varies(a) && !bent.get(a);
        }
        return graph.arity(node) == 1 && graph.operation(node).profile.above().bend == 0;
    }

    private static boolean stemsFrom(Graph graph, int node, int base) {
        int stem = node;
        while (stem > base && (graph.is(stem, BinaryOperation.MULTIPLY) || graph.is(stem, UnaryOperation.LOG))) {
            stem = graph.operand(stem, 0);
        }
        return stem == base;
    }

    /** Follows the tape's constants. */
    void refresh() {
        forms.refresh();
        for (int node = 0; node < marks.length; node++) {
            ranges.take(node);
            degrees[node] = 0;
            marks[node] = switch (tape.kind(node)) {
                case VARIABLE -> AFFINE;
                case CONSTANT -> ranges.least[node] >= 0 ? SQUARES | EXPONENTIALS : AFFINE;
                case FOLD -> markSum(node);
                case UNARY, BINARY -> markOperation(node);
                default -> UNKNOWN;
            };
            if (bend(node) == UNKNOWN && forms.has(node)) {
                marks[node] = forms.bend(node, this);
                degrees[node] = marks[node] == CONVEX && forms.wasHomogeneous() ? 2 : 0;
                ranges.least[node] = degrees[node] > 0 ? Math.max(0, ranges.least[node]) : ranges.least[node];
            }
            if (ranges.least[node] >= 0 && (bend(node) & CONCAVE) == 0) {
                degrees[node] =
                        tape.kind(node) == Graph.Kind.CONSTANT ? Double.POSITIVE_INFINITY : Math.max(1, degrees[node]);
            }
        }
    }

    int bend(int node) {
        return marks[node] & UNKNOWN;
    }

    static int flipped(int bend, boolean isFlipped) {
        return isFlipped && (bend == CONVEX || bend == CONCAVE) ? bend ^ UNKNOWN : bend;
    }

    /** Whether it is a Euclidean length. */
    boolean isNorm(int node) {
        return tape.is(node, UnaryOperation.SQRT) && (marks[tape.first(node)] & SQUARES) != 0;
    }

    /** Whether it is concave, and has no value where its concave operand falls below 0, as the bounds do not rule out. */
    boolean hasEdge(int node) {
        int operand = ranges.argumentOf(node);
        return operand >= 0
                && operand == tape.first(node)
                && ranges.profileOf(node).from() == 0
                && bend(node) == CONCAVE
                && (bend(operand) & CONVEX) == 0
                && !(tape.kind(operand) == Graph.Kind.VARIABLE && ranges.least[operand] >= 0);
    }

    /** Whether it rises and bends one way wherever it has a value, so that a bound on its operand can stand in for that. */
    boolean risesThroughout(int node) {
        Profile profile = ranges.argumentOf(node) < 0 ? null : ranges.profileOf(node);
        return profile != null
                && profile.below() == profile.above()
                && profile.above().direction > 0
                && (profile.above().bend < 0 || profile.from() == Double.NEGATIVE_INFINITY)
                && !tape.is(node, BinaryOperation.MULTIPLY);
    }

    private int markSum(int node) {
        int bend = AFFINE;
        int kinds = SQUARES | EXPONENTIALS;
        double degree = Double.POSITIVE_INFINITY;
        for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
            boolean isNegated = tape.constants.weight(tape.weight(edge)) < 0;
            bend |= flipped(bend(tape.operand(edge)), isNegated);
            kinds &= isNegated ? 0 : marks[tape.operand(edge)];
            degree = Math.min(degree, isNegated ? 0 : degrees[tape.operand(edge)]);
        }
        degrees[node] = degree;
        return bend | kinds;
    }

    private int markOperation(int node) {
        int a = tape.first(node);
        int b = tape.last(node);
        if (tape.is(node, BinaryOperation.MAX) || tape.is(node, BinaryOperation.MIN)) {
            return bend(a) | bend(b) | (tape.is(node, BinaryOperation.MAX) ? CONVEX : CONCAVE);
        } else if (ranges.argumentOf(node) >= 0) {
            return markFunction(node, ranges.argumentOf(node));
        } else if (tape.is(node, BinaryOperation.MULTIPLY)) {
            return isEntropy(a, b) || isEntropy(b, a) ? CONVEX : UNKNOWN;
        }
        boolean isSquareOverConcave = tape.is(node, BinaryOperation.DIVIDE) && degrees[a] >= 2 && isPositiveConcave(b);
        return isSquareOverConcave ? CONVEX : UNKNOWN;
    }

    private int markFunction(int node, int x) {
        double power = ranges.powerOf(node);
        int bend = flipped(compose(ranges.profileOf(node), x), ranges.factorOf(node) < 0);
        if (power > 0 && degrees[x] * power >= 1) {
            degrees[node] = degrees[x] * power;
            bend = CONVEX;
        } else if (power > 0 && power % 2 == 0 && bend(x) == AFFINE) {
            degrees[node] = power;
        } else if (power > 0
                && power <= 0.5
                && tape.is(x, BinaryOperation.MULTIPLY)
                && isPositiveConcave(tape.first(x))
                && isPositiveConcave(tape.last(x))) {
            bend = CONCAVE;
        }
        if (tape.is(node, UnaryOperation.LOG) && (marks[x] & EXPONENTIALS) != 0) {
            return CONVEX;
        }
        boolean isSquare = tape.is(node, BinaryOperation.MULTIPLY) && power == 2 && bend(x) == AFFINE;
        return bend
                | (isSquare ? SQUARES : 0)
                | (tape.is(node, UnaryOperation.EXP) && bend == CONVEX ? EXPONENTIALS : 0);
    }

    /** A domain must cut a convex set out of the box, which it does on the side that the operand bends toward. */
    private int compose(Profile profile, int x) {
        Profile.Run run = profile.over(ranges.least[x], ranges.most[x]);
        boolean isCutUp = (!(ranges.least[x] >= profile.from()) && (bend(x) & CONVEX) != 0)
                || (!(ranges.most[x] <= profile.to()) && (bend(x) & CONCAVE) != 0);
        if (isCutUp || run.bend == 0 || (run.direction == 0 && bend(x) != AFFINE)) {
            return UNKNOWN;
        }
        return flipped(bend(x), run.direction < 0) | (run.bend > 0 ? CONVEX : CONCAVE);
    }

    private boolean isPositiveConcave(int node) {
        return ranges.least[node] >= 0 && (bend(node) & CONVEX) == 0;
    }

    /** Whether the second factor is the logarithm of the first, which is affine. */
    private boolean isEntropy(int first, int second) {
        return bend(first) == AFFINE && tape.is(second, UnaryOperation.LOG) && tape.first(second) == first;
    }
}

package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.internal.model.IntList;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Rewrites a tape as the smooth, sparse problem that it hides. A kink that the problem presses on becomes a variable that
 * bounds its pieces. A node of many variables that is bent or shared becomes a variable that equals it, so that neither the
 * Hessian nor a recurrence's Jacobian fills in.
 */
final class Lifting {
    /** A node of more variables than this is not worth a dense block. */
    private static final int FEW = 12;

    /** How many levels of weighted sums under a length are taken apart. */
    private static final int DEEPEST_SUM = 3;

    private static final int[] NO_VARIABLES = {};
    private static final int[] MANY = new int[FEW + 1];

    final Tape plain;
    final Tape smooth;
    /** For each added variable, its node on the plain tape and its first row. */
    final IntList sources = new IntList();

    final IntList definingRows = new IntList();
    /** The added rows that are equalities. */
    final BitSet equalities = new BitSet();

    /** The added variables that must stay above 0: lengths, and the operands of roots and logarithms. */
    final BitSet positives = new BitSet();

    /** For each added variable that equals a node of the smooth tape, that node; for the others, -1. */
    final IntList equals = new IntList();

    /** Pairs of a node that divides a square by its length, and that length's row. */
    final IntList quotients = new IntList();

    final Leanings leanings;
    /** The plain nodes that were taken for pressed kinks. */
    private final BitSet kinks = new BitSet();

    private final BitSet norms = new BitSet();
    private final BitSet edges = new BitSet();

    private final int[] places;
    private final int[][] variables;
    private final int[] uses;
    /** Nodes that something other than a sum reads. */
    private final BitSet bent = new BitSet();
    /** Kinks whose one reader is a kink of the same way round, and takes their pieces. */
    private final BitSet merged = new BitSet();

    Lifting(Tape plain, Leanings leanings) {
        this.plain = plain;
        this.leanings = leanings;
        leanings.follow();
        smooth = new Tape(plain.graph, plain.constants);
        places = new int[plain.size()];
        variables = new int[plain.size()][];
        uses = new int[plain.size()];
        for (int row = 0; row < plain.roots.size(); row++) {
            smooth.roots.add(0);
            uses[plain.roots.get(row)]++;
        }
        survey();
        for (int node = 0; node < plain.size(); node++) {
            if (norms.get(node)) {
                boundNorm(node);
            } else if (edges.get(node)) {
                boundEdge(node);
            } else if (!kinks.get(node)) {
                copy(node);
            } else if (!merged.get(node)) {
                bound(node);
            }
        }
        for (int row = 0; row < plain.roots.size(); row++) {
            smooth.roots.set(row, places[plain.roots.get(row)]);
        }
    }

    private void survey() {
        for (int edge = 0; edge < plain.start(plain.size()); edge++) {
            uses[plain.operand(edge)]++;
        }
        for (int node = 0; node < plain.size(); node++) {
            kinks.set(node, leanings.isPressedKink(node));
            norms.set(node, leanings.isPressedNorm(node));
            edges.set(node, leanings.isPressedEdge(node));
            for (int edge = plain.start(node);
                    plain.kind(node) != Graph.Kind.FOLD && edge < plain.start(node + 1);
                    edge++) {
                int operand = plain.operand(edge);
                if (norms.get(node)) {
                    markTerms(operand);
                } else if (!kinks.get(node) && !edges.get(node)) {
                    bent.set(operand);
                } else if (kinks.get(node) && kinks.get(operand) && uses[operand] == 1) {
                    merged.set(operand);
                }
            }
        }
    }

    /** A length's row bends each term of its sum of squares, and not the sum. */
    private void markTerms(int squares) {
        for (int edge = plain.start(squares);
                plain.kind(squares) == Graph.Kind.FOLD && edge < plain.start(squares + 1);
                edge++) {
            bent.set(plain.operand(edge));
        }
    }

    boolean hasKinks() {
        return !kinks.isEmpty() || !norms.isEmpty();
    }

    /** Whether the kinks are still pressed, after the leanings have followed a change of the parameters. */
    boolean isValid() {
        leanings.follow();
        for (int node = kinks.nextSetBit(0); node >= 0; node = kinks.nextSetBit(node + 1)) {
            if (!leanings.isPressedKink(node)) {
                return false;
            }
        }
        for (int node = 0; node < plain.size(); node++) {
            if ((norms.get(node) && !leanings.isPressedNorm(node))
                    || (edges.get(node) && !leanings.isPressedEdge(node))) {
                return false;
            }
        }
        return true;
    }

    boolean isEquality(int row) {
        return row < plain.roots.size() ? leanings.isEquality(row) : equalities.get(row);
    }

    private void copy(int node) {
        if (plain.kind(node) == Graph.Kind.VARIABLE) {
            takeVariable(node);
            return;
        }
        variables[node] = NO_VARIABLES;
        for (int edge = plain.start(node); edge < plain.start(node + 1); edge++) {
            smooth.link(places[plain.operand(edge)], plain.weight(edge));
            variables[node] = union(variables[node], variables[plain.operand(edge)]);
        }
        places[node] = smooth.close(plain.kind(node), plain.code(node));
        if (variables[node].length > FEW && (bent.get(node) || uses[node] > 1)) {
            int value = places[node];
            addVariable(node);
            equals.set(equals.size() - 1, value);
            equalities.set(smooth.roots.size());
            addRow(value, Constants.ONE, places[node], Constants.MINUS_ONE);
        }
    }

    private static int[] union(int[] first, int[] second) {
        if (first.length > FEW || second.length > FEW) {
            return MANY;
        }
        int[] both = Arrays.copyOf(first, first.length + second.length);
        int count = first.length;
        for (int variable : second) {
            int at = 0;
            while (at < first.length && first[at] != variable) {
                at++;
            }
            both[count] = variable;
            count += at == first.length ? 1 : 0;
        }
        return Arrays.copyOf(both, count);
    }

    private void takeVariable(int node) {
        variables[node] = new int[] {smooth.variables};
        places[node] = smooth.addVariable();
    }

    private void addVariable(int node) {
        sources.add(node);
        equals.add(-1);
        definingRows.add(smooth.roots.size());
        takeVariable(node);
    }

    private void addRow(int first, int firstWeight, int second, int secondWeight) {
        smooth.roots.add(
                smooth.link(first, firstWeight).link(second, secondWeight).close(Graph.Kind.FOLD, 0));
    }

    private void bound(int kink) {
        addVariable(kink);
        int side = plain.is(kink, BinaryOperation.MIN) ? Constants.MINUS_ONE : Constants.ONE;
        IntList pending = new IntList().add(kink);
        while (pending.size() > 0) {
            int node = pending.pop();
            for (int edge = plain.start(node); edge < plain.start(node + 1); edge++) {
                int piece = plain.operand(edge);
                if (merged.get(piece)) {
                    pending.add(piece);
                    continue;
                }
                addRow(places[piece], side, places[kink], ~side);
                if (plain.is(node, UnaryOperation.ABS)) {
                    addRow(places[piece], ~side, places[kink], ~side);
                }
            }
        }
    }

    /** A root or logarithm takes a variable of its own, which lies between 0 and the operand. So its domain has a barrier. */
    private void boundEdge(int node) {
        int operand = plain.operand(plain.start(node));
        positives.set(smooth.variables);
        addVariable(node);
        sources.set(sources.size() - 1, operand);
        addRow(places[node], Constants.ONE, places[operand], Constants.MINUS_ONE);
        smooth.link(places[node], Constants.ONE);
        if (plain.kind(node) == Graph.Kind.BINARY) {
            smooth.link(places[plain.last(node)], Constants.ONE);
        }
        places[node] = smooth.close(plain.kind(node), plain.code(node));
    }

    /** A length t of squares q gets the row q / t - t <= 0, which is smooth and convex for t above 0 (Vanderbei and Yurttan). */
    private void boundNorm(int norm) {
        positives.set(smooth.variables);
        addVariable(norm);
        int quotient = divide(plain.operand(plain.start(norm)), places[norm], DEEPEST_SUM);
        addRow(quotient, Constants.ONE, places[norm], Constants.MINUS_ONE);
    }

    /** Term by term, so that no block of the Hessian spans the whole sum. */
    private int divide(int squares, int length, int depth) {
        if (plain.kind(squares) != Graph.Kind.FOLD || depth == 0) {
            int quotient = smooth.link(places[squares], Constants.ONE)
                    .link(length, Constants.ONE)
                    .close(Graph.Kind.BINARY, BinaryOperation.DIVIDE.ordinal());
            if (smooth.is(places[squares], BinaryOperation.MULTIPLY)) {
                quotients.add(quotient).add(smooth.roots.size());
            }
            return quotient;
        }
        int first = plain.start(squares);
        int[] terms = new int[plain.start(squares + 1) - first];
        Arrays.setAll(terms, i -> divide(plain.operand(first + i), length, depth - 1));
        for (int i = 0; i < terms.length; i++) {
            smooth.link(terms[i], plain.weight(first + i));
        }
        return smooth.close(Graph.Kind.FOLD, 0);
    }
}

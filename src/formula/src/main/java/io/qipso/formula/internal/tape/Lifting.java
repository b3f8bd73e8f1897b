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

    private static final int[] NO_VARIABLES = {};
    private static final int[] MANY = new int[FEW + 1];

    final Tape plain;
    final Tape smooth;
    /** For each added variable, its node on the plain tape and its first row. */
    final IntList sources = new IntList();

    final IntList definingRows = new IntList();
    /** The added rows that are equalities. */
    final BitSet equalities = new BitSet();

    /** The added variables that stand for lengths, and so must stay above 0. */
    final BitSet positives = new BitSet();

    private final Leanings leanings;
    /** The plain nodes that were taken for pressed kinks. */
    private final BitSet kinks = new BitSet();

    private final BitSet norms = new BitSet();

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
            for (int edge = plain.start(node);
                    plain.kind(node) != Graph.Kind.FOLD && edge < plain.start(node + 1);
                    edge++) {
                int operand = plain.operand(edge);
                if (norms.get(node)) {
                    markTerms(operand);
                } else if (!kinks.get(node)) {
                    bent.set(operand);
                } else if (kinks.get(operand) && uses[operand] == 1) {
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
        for (int node = kinks.nextSetBit(0); node >= 0; node = kinks.nextSetBit(node + 1)) {
            if (!leanings.isPressedKink(node)) {
                return false;
            }
        }
        for (int node = norms.nextSetBit(0); node >= 0; node = norms.nextSetBit(node + 1)) {
            if (!leanings.isPressedNorm(node)) {
                return false;
            }
        }
        return true;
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

    /** A length t of squares q gets the row q / t - t <= 0, which is smooth and convex for t above 0 (Vanderbei and Yurttan). */
    private void boundNorm(int norm) {
        positives.set(smooth.variables);
        addVariable(norm);
        int squares = plain.operand(plain.start(norm));
        boolean isSum = plain.kind(squares) == Graph.Kind.FOLD;
        int first = plain.start(squares);
        int[] quotients = new int[isSum ? plain.start(squares + 1) - first : 1];
        for (int i = 0; i < quotients.length; i++) {
            quotients[i] = smooth.link(places[isSum ? plain.operand(first + i) : squares], Constants.ONE)
                    .link(places[norm], Constants.ONE)
                    .close(Graph.Kind.BINARY, BinaryOperation.DIVIDE.ordinal());
        }
        for (int i = 0; i < quotients.length; i++) {
            smooth.link(quotients[i], isSum ? plain.weight(first + i) : Constants.ONE);
        }
        smooth.roots.add(smooth.link(places[norm], Constants.MINUS_ONE).close(Graph.Kind.FOLD, 0));
    }
}

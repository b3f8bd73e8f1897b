package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.internal.model.ConvexModel;
import io.qipso.internal.model.Plane;
import io.qipso.math.BinaryOperation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tangent planes of a tape, in reverse mode, on one thread. An added variable that equals a node is worked out from that
 * node and takes no part, since the equality would hide that a logarithm of a sum of exponentials is convex.
 */
final class Tangents implements ConvexModel {
    private static final double ULP = 0x1p-52;

    /** Below this many meetings of paths, terms are not carried on, since a recurrence would make them grow without end. */
    private static final int MOST_MEETINGS = 6;

    private final Tape tape;
    private final Leanings leanings;
    private final @Nullable Lifting lifting;

    /** The node that a variable's node stands for, or -1. */
    private final int[] equals;

    /** Each node's value before the step, what the step adds, and their sum. */
    private final double[] before;

    private final double[] moves;
    private final double[] after;

    /** The size that each node's rounding goes by. */
    private final double[] sizes;

    private final double[] partials;

    /** The weighted sum's slope in each node, and the sizes of what was added up to that. */
    private final double[] slopes;

    private final double[] terms;
    /** The most nodes with several readers on a path from a row down to each node. */
    private final int[] meetings;

    /** For a square over its length: the length's row, and the ratio of the square's root to the length where the plane touches. */
    private final int[] lengthRows;

    private final double[] ratios;

    Tangents(Tape tape, Leanings leanings, @Nullable Lifting lifting) {
        this.tape = tape;
        this.leanings = leanings;
        this.lifting = lifting;
        equals = new int[tape.size()];
        int[] readers = new int[tape.size()];
        meetings = new int[tape.size()];
        for (int node = 0; node < equals.length; node++) {
            int added = lifting == null || tape.kind(node) != Graph.Kind.VARIABLE
                    ? -1
                    : tape.code(node) - lifting.plain.variables;
            equals[node] = lifting == null || added < 0 ? -1 : lifting.equals.get(added);
            for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
                readers[tape.operand(edge)]++;
            }
        }
        for (int node = meetings.length - 1; node >= 0; node--) {
            meetings[node] += readers[node] > 1 ? 1 : 0;
            for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
                meetings[tape.operand(edge)] = Math.max(meetings[tape.operand(edge)], meetings[node]);
            }
            if (equals[node] >= 0) {
                meetings[equals[node]] = Math.max(meetings[equals[node]], meetings[node]);
            }
        }
        lengthRows = new int[tape.size()];
        ratios = new double[tape.size()];
        for (int i = 0; lifting != null && i < lifting.quotients.size(); i += 2) {
            lengthRows[lifting.quotients.get(i)] = lifting.quotients.get(i + 1);
        }
        before = new double[tape.size()];
        moves = new double[tape.size()];
        after = new double[tape.size()];
        sizes = new double[tape.size()];
        slopes = new double[tape.size()];
        terms = new double[tape.size()];
        partials = new double[tape.start(tape.size())];
    }

    @Override
    public int variables() {
        return tape.variables;
    }

    @Override
    public int rows() {
        return tape.roots.size();
    }

    @Override
    public boolean isEquality(int row) {
        return lifting == null ? leanings.isEquality(row) : lifting.isEquality(row);
    }

    @Override
    public boolean isPositive(int variable) {
        return lifting != null && lifting.positives.get(variable);
    }

    @Override
    public boolean isConvex() {
        return leanings.isConvex() && (lifting == null || lifting.isValid());
    }

    @Override
    public void touch(Plane plane) {
        tape.constants.follow();
        for (int node = 0; node < before.length; node++) {
            evaluate(node, plane);
        }
        for (int row = 0; row < rows(); row++) {
            plane.values[row] = after[tape.roots.get(row)];
        }
        plane.change = moves[tape.roots.get(0)];
        plane.earlierRounding = passDown(false, plane);
        plane.rounding = passDown(true, plane);
    }

    private void evaluate(int node, Plane plane) {
        int same = equals[node];
        if (tape.kind(node) == Graph.Kind.VARIABLE) {
            before[node] = same < 0 ? plane.point[tape.code(node)] : before[same];
            moves[node] = same < 0 ? plane.step[tape.code(node)] : moves[same];
            after[node] = same < 0 ? before[node] + moves[node] : after[same];
            sizes[node] = same < 0 ? plane.sizes[tape.code(node)] : sizes[same];
            return;
        }
        before[node] = tape.compute(node, before);
        if (tape.kind(node) == Graph.Kind.FOLD) {
            moves[node] = tape.compute(node, moves);
            after[node] = before[node] + moves[node];
            sizes[node] = 0;
            for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
                int operand = tape.operand(edge);
                // Sizes are not summed through sums, where a recurrence would make them grow without end.
                double size = tape.kind(operand) == Graph.Kind.FOLD ? Math.abs(after[operand]) : sizes[operand];
                sizes[node] += Math.abs(tape.constants.weight(tape.weight(edge))) * size;
            }
        } else {
            after[node] = lengthRows[node] > 0 ? touchCone(node, plane) : tape.compute(node, after);
            moves[node] = after[node] - before[node];
            sizes[node] = Math.abs(after[node]);
        }
    }

    /**
     * A step may end at a length's kink, where r / t is 0 / 0. But r² / t is at least 2 u r - u² t for any u, so the plane takes the
     * u that the step foresees.
     */
    private double touchCone(int node, Plane plane) {
        int root = tape.first(tape.first(node));
        int length = tape.last(node);
        double ratio = before[root] / before[length];
        double kept = plane.earlierWeights[lengthRows[node]] / plane.weights[lengthRows[node]];
        ratios[node] =
                ratio + (Double.isFinite(kept) ? kept * (moves[root] - ratio * moves[length]) / before[length] : 0);
        return ratios[node] * (2 * after[root] - ratios[node] * after[length]);
    }

    /** A square's slope vanishes at its minimum, where the square of its operand's rounding is what is left. */
    private double roundingOf(int node) {
        double own = ULP * sizes[node];
        if (!tape.is(node, BinaryOperation.MULTIPLY)) {
            return own;
        }
        int edge = tape.start(node);
        return own + (ULP * sizes[tape.operand(edge)]) * (ULP * sizes[tape.operand(edge + 1)]);
    }

    /** Returns the weighted sum's rounding. */
    private double passDown(boolean isAfter, Plane plane) {
        double[] values = isAfter ? after : before;
        double[] weights = isAfter ? plane.weights : plane.earlierWeights;
        double[] ofVariables = isAfter ? plane.terms : plane.earlierTerms;
        double rounding = 0;
        Arrays.fill(slopes, 0);
        Arrays.fill(terms, 0);
        for (int row = 0; row < rows(); row++) {
            if (lifting == null || !lifting.equalities.get(row)) {
                slopes[tape.roots.get(row)] += weights[row];
                terms[tape.roots.get(row)] += Math.abs(weights[row]);
            }
        }
        for (int node = values.length - 1; node >= 0; node--) {
            rounding += terms[node] == 0 ? 0 : terms[node] * roundingOf(node);
            if (equals[node] >= 0) {
                slopes[equals[node]] += slopes[node];
                terms[equals[node]] += terms[node];
            }
            if (tape.kind(node) == Graph.Kind.VARIABLE) {
                plane.slopes[tape.code(node)] = equals[node] < 0 ? slopes[node] : 0;
                ofVariables[tape.code(node)] = equals[node] < 0 ? terms[node] : 0;
            } else if (isAfter && lengthRows[node] > 0) {
                pass(node, tape.first(tape.first(node)), 2 * ratios[node]);
                pass(node, tape.last(node), -ratios[node] * ratios[node]);
            } else if (terms[node] != 0) {
                tape.differentiate(node, values, partials);
                for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
                    pass(node, tape.operand(edge), partials[edge]);
                }
            }
        }
        return rounding;
    }

    private void pass(int node, int operand, double partial) {

        slopes[operand] += slopes[node] == 0 ? 0 : slopes[node] * partial;
        terms[operand] += Math.abs((meetings[node] > MOST_MEETINGS ? slopes[node] : terms[node]) * partial);
    }
}

package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.internal.math.Fma;
import io.qipso.internal.model.ConvexModel;
import io.qipso.internal.model.IntList;
import io.qipso.internal.model.SmoothModel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A lifted tape with its second derivatives, on one thread. Each node that bends adds a dense block over its few variables. */
final class Smooth extends SparseSlopes implements SmoothModel {
    /** What threads share. */
    static final class Pattern {
        private static final int MOST_ENTRIES = 3_000_000;

        final Lifting lifting;
        final Sparsity sparsity;
        final int[] rows;
        final int[] columns;

        private Pattern(Lifting lifting, Sparsity sparsity, int[] rows, int[] columns) {
            this.lifting = lifting;
            this.sparsity = sparsity;
            this.rows = rows;
            this.columns = columns;
        }

        /** Null if it is too dense. */
        static @Nullable Pattern of(Lifting lifting) {
            Sparsity sparsity = Sparsity.of(lifting.smooth);
            IntList rows = new IntList();
            IntList columns = new IntList();
            for (int node = 0;
                    sparsity != null && node < lifting.smooth.size() && rows.size() <= MOST_ENTRIES;
                    node++) {
                for (int i = sparsity.starts[node];
                        lifting.smooth.isOperation(node) && i < sparsity.starts[node + 1];
                        i++) {
                    for (int j = sparsity.starts[node]; j <= i; j++) {
                        rows.add(sparsity.variables[i]);
                        columns.add(sparsity.variables[j]);
                    }
                }
            }
            return sparsity == null || rows.size() > MOST_ENTRIES
                    ? null
                    : new Pattern(lifting, sparsity, rows.toArray(), columns.toArray());
        }
    }

    private final Pattern pattern;
    private final double[] plainValues;
    private final double[] weightsOfNodes;
    private final double[] bends = new double[3];
    /** The slopes of a node's two operands, in the places of its own. */
    private final double[] first;

    private final double[] second;

    Smooth(Pattern pattern) {
        super(pattern.sparsity);
        this.pattern = pattern;
        plainValues = new double[pattern.lifting.plain.size()];
        weightsOfNodes = new double[tape.size()];
        first = new double[tape.variables];
        second = new double[tape.variables];
    }

    @Override
    public int variables() {
        return tape.variables;
    }

    @Override
    public boolean isEquality(int row) {
        return pattern.lifting.isEquality(row);
    }

    @Override
    public int definingRow(int variable) {
        return pattern.lifting.definingRows.get(variable - pattern.lifting.plain.variables);
    }

    @Override
    public boolean isPositive(int variable) {
        return pattern.lifting.positives.get(variable);
    }

    @Override
    public int[] hessianRows() {
        return pattern.rows;
    }

    @Override
    public int[] hessianColumns() {
        return pattern.columns;
    }

    @Override
    public boolean isValid() {
        return pattern.lifting.isValid();
    }

    @Override
    public void lift(double[] point) {
        Lifting lifting = pattern.lifting;
        lifting.plain.evaluate(point, 0, plainValues);
        for (int i = 0; i < lifting.sources.size(); i++) {
            double value = plainValues[lifting.sources.get(i)];
            int variable = lifting.plain.variables + i;
            // The point may lie outside a domain, which the rows then lead it into.
            point[variable] = Double.isFinite(value) && (value > 0 || !isPositive(variable)) ? value : 0;
        }
    }

    @Override
    public void values(double[] point, double[] rows) {
        tape.evaluate(point, 0, values);
        for (int row = 0; row < tape.roots.size(); row++) {
            rows[row] = values[tape.roots.get(row)];
        }
    }

    @Override
    public ConvexModel convexModel() {
        return new Tangents(tape, pattern.lifting.leanings, pattern.lifting);
    }

    @Override
    public void hessian(double[] weights, double[] out, double[] errors) {
        Arrays.fill(weightsOfNodes, 0);
        for (int row = 0; row < tape.roots.size(); row++) {
            weightsOfNodes[tape.roots.get(row)] += weights[row];
        }
        int entry = out.length;
        int target = sparsity.targets.length;
        for (int node = tape.size() - 1; node >= 0; node--) {
            for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
                target -= sparsity.length(tape.operand(edge));
                weightsOfNodes[tape.operand(edge)] +=
                        weightsOfNodes[node] == 0 ? 0 : weightsOfNodes[node] * partials[edge];
            }
            if (tape.isOperation(node)) {
                int length = sparsity.length(node);
                entry -= length * (length + 1) / 2;
                takeBends(node, target);
                writeBlock(length, weightsOfNodes[node], out, entry);
                if (errors.length > 0) {
                    writeErrors(length, weightsOfNodes[node], errors, entry);
                }
            }
        }
    }

    private void takeBends(int node, int target) {
        int edge = tape.start(node);
        int a = tape.operand(edge);
        scatter(node, a, target, first);
        if (tape.kind(node) == Graph.Kind.BINARY) {
            scatter(node, tape.last(node), target + sparsity.length(a), second);
        }
        for (int i = 0; i < bends.length; i++) {
            bends[i] = tape.operation(node).bend(i).at(values[a], values[tape.last(node)], values[node]);
        }
        // What belongs to a constant may be NaN, as the logarithm of a negative base is.
        if (tape.kind(node) == Graph.Kind.UNARY || sparsity.length(tape.operand(edge + 1)) == 0) {
            bends[1] = 0;
            bends[2] = 0;
            Arrays.fill(second, 0, sparsity.length(node), 0);
        }
    }

    private void scatter(int node, int operand, int target, double[] out) {
        Arrays.fill(out, 0, sparsity.length(node), 0);
        for (int i = 0; i < sparsity.length(operand); i++) {
            out[sparsity.targets[target + i] - sparsity.starts[node]] = entries[sparsity.starts[operand] + i];
        }
    }

    private void writeBlock(int length, double weight, double[] out, int from) {
        for (int i = 0, at = from; i < length; i++) {
            double byFirst = weight * (bends[0] * first[i] + bends[1] * second[i]);
            double bySecond = weight * (bends[1] * first[i] + bends[2] * second[i]);
            for (int j = 0; j <= i; j++) {
                out[at++] = weight == 0 ? 0 : byFirst * first[j] + bySecond * second[j];
            }
        }
    }

    /** With these added, the block of a square is an outer product to twice the digits, and so keeps its rank. */
    private void writeErrors(int length, double weight, double[] errors, int from) {
        for (int i = 0, at = from; i < length; i++) {
            double byFirst = weight * (bends[0] * first[i] + bends[1] * second[i]);
            double bySecond = weight * (bends[1] * first[i] + bends[2] * second[i]);
            double firstError = errorOf(weight, bends[0], first[i], bends[1], second[i]);
            double secondError = errorOf(weight, bends[1], first[i], bends[2], second[i]);
            for (int j = 0; j <= i; j++) {
                errors[at++] = weight == 0
                        ? 0
                        : errorOf(1, byFirst, first[j], bySecond, second[j])
                                + firstError * first[j]
                                + secondError * second[j];
            }
        }
    }

    /** What rounding takes from {@code weight * (a * b + c * d)}. */
    private static double errorOf(double weight, double a, double b, double c, double d) {
        return weight * (Fma.productError(a, b) + Fma.productError(c, d) + Fma.sumError(a * b, c * d))
                + Fma.productError(weight, a * b + c * d);
    }
}

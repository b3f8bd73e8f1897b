package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.internal.model.Jacobian;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Carries sparse slopes forward along a tape, on one thread. The cost follows the nonzeros. */
class SparseSlopes implements Jacobian {
    final double[] values;
    /** Each node's slopes. */
    final double[] entries;
    /** For each edge, the node's slope in that operand. */
    final double[] partials;

    final Sparsity sparsity;
    final Tape tape;

    SparseSlopes(Sparsity sparsity) {
        this.sparsity = sparsity;
        tape = sparsity.tape;
        values = new double[tape.size()];
        entries = new double[sparsity.variables.length];
        partials = new double[tape.start(tape.size())];
    }

    @Override
    public int[] rowStarts() {
        return sparsity.rowStarts;
    }

    @Override
    public int[] columns() {
        return sparsity.columns;
    }

    @Override
    public void at(double[] b, int point, double[] out) {
        tape.evaluate(b, point, values);
        Arrays.fill(entries, 0);
        for (int node = 0, target = 0; node < values.length; node++) {
            if (tape.kind(node) == Graph.Kind.VARIABLE) {
                entries[sparsity.starts[node]] = 1;
            }
            tape.differentiate(node, values, partials);
            target = passOn(node, target);
        }
        for (int row = 0; row < tape.roots.size(); row++) {
            int root = tape.roots.get(row);
            System.arraycopy(entries, sparsity.starts[root], out, sparsity.rowStarts[row], sparsity.length(root));
        }
    }

    private int passOn(int node, int firstTarget) {
        int target = firstTarget;
        for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
            int operand = tape.operand(edge);
            // A branch that was not taken passes on nothing, even where its own slope is infinite.
            for (int i = 0; partials[edge] != 0 && i < sparsity.length(operand); i++) {
                entries[sparsity.targets[target + i]] += partials[edge] * entries[sparsity.starts[operand] + i];
            }
            target += sparsity.length(operand);
        }
        return target;
    }

    @Override
    public boolean isConstant() {
        return IntStream.range(0, tape.size())
                .allMatch(node -> tape.kind(node) == Graph.Kind.FOLD || tape.start(node) == tape.start(node + 1));
    }

    @Override
    public double terms(int row) {
        return tape.terms(tape.roots.get(row), values);
    }
}

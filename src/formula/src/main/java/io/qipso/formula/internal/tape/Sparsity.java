package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.internal.model.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The variables that each node of a tape depends on, and so where its slopes lie. Threads share it. */
final class Sparsity {
    /** Past this many multiply-adds for one set of slopes, differences in the lanes are no slower. */
    private static final int MOST_WORK = 8_000_000;

    final Tape tape;
    /** Where each node's entries start, and each entry's variable. */
    final int[] starts;

    final int[] variables;
    /** For each edge in turn, and each entry of its operand, the entry of the node that it adds to. */
    final int[] targets;
    /** The roots' entries, as sparse rows. */
    final int[] rowStarts;

    final int[] columns;

    private Sparsity(Tape tape, int[] starts, int[] variables, int[] targets) {
        this.tape = tape;
        this.starts = starts;
        this.variables = variables;
        this.targets = targets;
        rowStarts = new int[tape.roots.size() + 1];
        IntList found = new IntList();
        for (int row = 0; row < tape.roots.size(); row++) {
            for (int entry = starts[tape.roots.get(row)]; entry < starts[tape.roots.get(row) + 1]; entry++) {
                found.add(variables[entry]);
            }
            rowStarts[row + 1] = found.size();
        }
        columns = found.toArray();
    }

    /** Null if the slopes are too dense. */
    static @Nullable Sparsity of(Tape tape) {
        int[] starts = new int[tape.size() + 1];
        IntList variables = new IntList();
        IntList targets = new IntList();
        int[] entries = new int[tape.variables];
        Arrays.fill(entries, -1);
        for (int node = 0; node < tape.size(); node++) {
            if (tape.kind(node) == Graph.Kind.VARIABLE) {
                variables.add(tape.code(node));
            }
            for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
                for (int entry = starts[tape.operand(edge)]; entry < starts[tape.operand(edge) + 1]; entry++) {
                    int variable = variables.get(entry);
                    if (entries[variable] < starts[node]) {
                        entries[variable] = variables.add(variable).size() - 1;
                    }
                    targets.add(entries[variable]);
                }
                if (targets.size() > MOST_WORK) {
                    return null;
                }
            }
            starts[node + 1] = variables.size();
        }
        return new Sparsity(tape, starts, variables.toArray(), targets.toArray());
    }

    int length(int node) {
        return starts[node + 1] - starts[node];
    }
}

package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.internal.model.Jacobian;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A formula's tapes, each made when it is first needed. Unrolling writes to the graph, so it holds the graph's lock. */
public final class Tapes {
    private final Graph graph;
    private final int variables;
    private final int[] constraints;
    private boolean hasTriedConstraints;
    private @Nullable Sparsity ofConstraints;

    public Tapes(Graph graph, int variables, int objective, int[] inequalities, int[] equalities) {
        this.graph = graph;
        this.variables = variables;
        constraints = IntStream.concat(Arrays.stream(inequalities), Arrays.stream(equalities))
                .toArray();
    }

    /** Null if the constraints are too large or too dense. */
    public @Nullable Jacobian jacobian() {
        synchronized (graph) {
            if (!hasTriedConstraints) {
                hasTriedConstraints = true;
                Tape tape = Unroller.unroll(graph, variables, constraints);
                ofConstraints = tape == null ? null : Sparsity.of(tape);
            }
            return ofConstraints == null ? null : new SparseSlopes(ofConstraints);
        }
    }

    /** Follows a change of the parameters. */
    public void refresh() {
        synchronized (graph) {
            if (ofConstraints != null) {
                ofConstraints.tape.constants.refresh();
            }
        }
    }
}

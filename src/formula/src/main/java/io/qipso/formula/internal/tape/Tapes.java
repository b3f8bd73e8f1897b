package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.internal.model.ConvexModel;
import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.SmoothModel;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A formula's tapes, each made when it is first needed. Unrolling writes to the graph, so it holds the graph's lock. */
public final class Tapes {
    private final Graph graph;
    private final int variables;
    private final double[] lower;
    private final double[] upper;
    /** The objective, the inequalities and the equalities. */
    private final int[] roots;

    private final int inequalities;
    private final boolean maximizes;

    private boolean hasTriedConstraints;
    private @Nullable Sparsity ofConstraints;
    private @Nullable Boolean canBeConvex;
    private boolean hasTriedWhole;
    private @Nullable Tape whole;
    private @Nullable Leanings leanings;
    private boolean hasTriedSmooth;
    private Smooth.@Nullable Pattern smooth;

    public Tapes(Graph graph, double[] lower, double[] upper, int[] roots, int inequalities, boolean maximizes) {
        this.lower = lower;
        this.upper = upper;
        this.graph = graph;
        variables = lower.length;
        this.roots = roots;
        this.inequalities = inequalities;
        this.maximizes = maximizes;
    }

    /** Null if the constraints are too large or too dense. */
    public @Nullable Jacobian jacobian() {
        synchronized (graph) {
            if (!hasTriedConstraints) {
                hasTriedConstraints = true;
                Tape tape = Unroller.unroll(graph, variables, Arrays.copyOfRange(roots, 1, roots.length));
                ofConstraints = tape == null ? null : Sparsity.of(tape);
            }
            return ofConstraints == null ? null : new SparseSlopes(ofConstraints);
        }
    }

    private void unrollWhole() {
        if (!hasTriedWhole) {
            hasTriedWhole = true;
            whole = Unroller.unroll(graph, variables, roots);
            leanings = whole == null
                    ? null
                    : new Leanings(whole, new Ranges(whole, lower, upper), maximizes, inequalities);
        }
    }

    private Smooth.@Nullable Pattern smooth() {
        synchronized (graph) {
            unrollWhole();
            if (!hasTriedSmooth && whole != null && leanings != null) {
                hasTriedSmooth = true;
                smooth = Smooth.Pattern.of(new Lifting(whole, leanings));
            }
            return smooth;
        }
    }

    public @Nullable SmoothModel smoothModel() {
        Smooth.Pattern pattern = smooth();
        return pattern == null ? null : new Smooth(pattern);
    }

    public boolean hasKinks() {
        boolean mayHave = false;
        boolean hasRoots = false;
        for (int node = 0; node < graph.size(); node++) {
            boolean isExtreme = graph.kind(node) == Graph.Kind.LOOP
                    ? isExtreme(graph.loop(graph.code(node)).operation)
                    : graph.kind(node) == Graph.Kind.FOLD
                            ? isExtreme(Graph.BINARY[graph.code(node)])
                            : graph.is(node, BinaryOperation.MIN) || graph.is(node, BinaryOperation.MAX);
            mayHave |= graph.varies(node) && (isExtreme || graph.is(node, UnaryOperation.ABS));
            hasRoots |= graph.varies(node) && graph.is(node, UnaryOperation.SQRT);
        }
        Smooth.Pattern pattern = mayHave || (hasRoots && isConvex()) ? smooth() : null;
        return pattern != null && pattern.lifting.hasKinks();
    }

    private static boolean isExtreme(BinaryOperation operation) {
        return operation == BinaryOperation.MIN || operation == BinaryOperation.MAX;
    }

    private boolean isConvex() {
        ConvexModel model = convexModel();
        return model != null && model.isConvex();
    }

    public @Nullable ConvexModel convexModel() {
        synchronized (graph) {
            canBeConvex = canBeConvex == null ? Convexity.isPossible(graph, roots) : canBeConvex;
            if (!canBeConvex) {
                return null;
            }
            unrollWhole();
            return whole == null || leanings == null ? null : new Tangents(whole, leanings, null);
        }
    }

    /** Whether the objective's range within the bounds ends at 0 or sooner, on the side that is sought. */
    public boolean neverPassesZero() {
        synchronized (graph) {
            Tape tape = Unroller.unroll(graph, variables, Arrays.copyOf(roots, 1));
            if (tape == null) {
                return false;
            }
            tape.constants.follow();
            Ranges ranges = new Ranges(tape, lower, upper);
            for (int node = 0; node < tape.size(); node++) {
                ranges.take(node);
            }
            int root = tape.roots.get(0);
            return maximizes ? ranges.most[root] <= 0 : ranges.least[root] >= 0;
        }
    }

    /** The tapes of the same constraints under another objective. */
    public Tapes under(int objective, boolean isMaximized) {
        int[] others = roots.clone();
        others[0] = objective;
        return new Tapes(graph, lower, upper, others, inequalities, isMaximized);
    }

    /** Follows a change of the parameters. */
    public void refresh() {
        synchronized (graph) {
            if (ofConstraints != null) {
                ofConstraints.tape.constants.expire();
            }
            if (whole != null) {
                whole.constants.expire();
            }
        }
    }
}

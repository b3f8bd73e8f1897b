package io.qipso.formula.internal.fit;

import io.qipso.Goal;
import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.formula.internal.compile.Model;
import io.qipso.formula.internal.compile.Parameter;
import io.qipso.formula.internal.operation.Profile;
import io.qipso.formula.internal.straight.Straight;
import io.qipso.internal.model.Residuals;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sees whether the objective rises and falls with one sum of squares, and writes out its residuals. Terms may be weighted,
 * divided, nested in several sums or named, and the whole may lie under a root or a logarithm.
 */
public final class Squares {
    /** Beyond this, a dense factor of the Jacobian costs more than it saves. */
    static final int MOST_VARIABLES = 200;

    /** Sums that share their terms could take for ever to write out. */
    private static final int MOST_TERMS = 10_000_000;

    /** One factor of a term's weight, with those around it. A node of -1 is the factor -1. */
    private record Weight(
            int node, boolean divides, @Nullable Weight outer) {}

    private record Term(int node, @Nullable Weight weight) {}

    private final Model model;
    private final Graph graph;

    /** The nodes that are sums of weighted squares and constants, and those that are one weighted square. */
    private final BitSet sums = new BitSet();

    private final BitSet singles = new BitSet();

    /** The nodes that read an element of an array of data. */
    private final BitSet ofData = new BitSet();

    private boolean hasLooked;
    private @Nullable Term whole;
    private @Nullable Worksheet sheet;
    private boolean hasPenalty;
    private int terms;

    public Squares(Model model) {
        this.model = model;
        graph = model.expander.graph;
    }

    /** Null unless the objective is a sum of squares of a size that suits. */
    public synchronized @Nullable Residuals residuals() {
        look();
        return sheet == null ? null : sheet.open();
    }

    /** Returns what runs the code once. */
    public synchronized Runnable generate() {
        look();
        return sheet == null ? () -> {} : sheet.generate();
    }

    synchronized boolean isSumOfSquares() {
        look();
        return whole != null;
    }

    /** Whether some squared term reads no data. */
    synchronized boolean hasPenalty() {
        look();
        return hasPenalty;
    }

    private void look() {
        if (hasLooked || model.objectives.size() > 1) {
            return;
        }
        hasLooked = true;
        for (int node = 0; node < graph.size(); node++) {
            singles.set(node, graph.varies(node) && isSingle(node));
            sums.set(node, !graph.varies(node) || singles.get(node) || isSum(node));
        }
        whole = unwrap(model.objectives.get(0));
        if (whole == null || model.variables.all.size() > MOST_VARIABLES) {
            return;
        }
        markData();
        try {
            Worksheet rows = new Worksheet(graph, model.variables.all.size(), true);
            write(whole, rows);
            sheet = terms <= MOST_TERMS && rows.finish() ? rows : null;
        } catch (Straight.TooLong tooLong) {
            sheet = null;
        }
    }

    private boolean isSquare(int node) {
        return (graph.is(node, BinaryOperation.MULTIPLY) && graph.operand(node, 0) == graph.operand(node, 1))
                || graph.scaledTwin(node) >= 0;
    }

    /** A square over what varies, such as a model's own variance, is one too, wherever that is positive. */
    private boolean isSingle(int node) {
        if (isSquare(node) || graph.scaledOperand(node) >= 0) {
            return isSquare(node) || singles.get(graph.operand(node, graph.scaledOperand(node)));
        }
        return graph.is(node, BinaryOperation.MULTIPLY)
                ? singles.get(graph.operand(node, 0)) && singles.get(graph.operand(node, 1))
                : graph.is(node, BinaryOperation.DIVIDE) && singles.get(graph.operand(node, 0));
    }

    private boolean isSum(int node) {
        if (graph.kind(node) == Graph.Kind.LOOP) {
            return graph.isSum(node) && sums.get(graph.loop(graph.code(node)).body);
        } else if (graph.scaledOperand(node) >= 0) {
            return sums.get(graph.operand(node, graph.scaledOperand(node)));
        }
        boolean isSum = graph.isSum(node)
                || graph.is(node, BinaryOperation.ADD)
                || graph.is(node, BinaryOperation.SUBTRACT)
                || graph.is(node, UnaryOperation.NEGATE);
        for (int i = 0; isSum && i < graph.arity(node); i++) {
            isSum = sums.get(graph.operand(node, i));
        }
        return isSum;
    }

    /** Takes rising functions and constant terms off the objective, until a sum of squares is left. The factors' signs are kept. */
    private @Nullable Term unwrap(Model.Objective objective) {
        int node = objective.node();
        Weight weight = objective.goal() == Goal.MAXIMIZE ? new Weight(-1, false, null) : null;
        while (!sums.get(node) || graph.scaledOperand(node) >= 0) {
            int place = graph.scaledOperand(node);
            boolean adds = graph.is(node, BinaryOperation.ADD) || graph.is(node, BinaryOperation.SUBTRACT);
            if (place >= 0) {
                weight = new Weight(graph.operand(node, 1 - place), graph.is(node, BinaryOperation.DIVIDE), weight);
            } else if (adds && graph.varies(graph.operand(node, 0)) != graph.varies(graph.operand(node, 1))) {
                place = graph.varies(graph.operand(node, 0)) ? 0 : 1;
                weight =
                        place == 1 && graph.is(node, BinaryOperation.SUBTRACT) ? new Weight(-1, false, weight) : weight;
            } else if (graph.is(node, UnaryOperation.NEGATE) || rises(node)) {
                place = 0;
                weight = graph.is(node, UnaryOperation.NEGATE) ? new Weight(-1, false, weight) : weight;
            } else {
                return null;
            }
            node = graph.operand(node, place);
        }
        return graph.varies(node) ? new Term(node, weight) : null;
    }

    private boolean rises(int node) {
        if (graph.is(node, BinaryOperation.POWER)) {
            int exponent = graph.operand(node, 1);
            return graph.kind(exponent) == Graph.Kind.CONSTANT && graph.value(exponent) == 0.5;
        }
        Profile profile = graph.kind(node) == Graph.Kind.UNARY ? graph.operation(node).profile : null;
        return profile != null && profile.below() == Profile.Run.RISES_CONCAVE && profile.above() == profile.below();
    }

    private void markData() {
        List<Parameter> arrays = model.parameters.byName.values().stream()
                .filter(parameter -> parameter.length() > 1)
                .toList();
        for (int node = 0; node < graph.size(); node++) {
            boolean reads = graph.kind(node) == Graph.Kind.STRIDE
                    && graph.loop(graph.loopOf(node)).isData(graph, node);
            for (int i = 0; graph.kind(node) == Graph.Kind.PARAMETER && !reads && i < arrays.size(); i++) {
                reads = arrays.get(i).positionOf(node) >= 0;
            }
            for (int i = 0; i < graph.arity(node); i++) {
                reads |= ofData.get(graph.operand(node, i));
            }
            ofData.set(
                    node,
                    reads || (graph.kind(node) == Graph.Kind.LOOP && ofData.get(graph.loop(graph.code(node)).body)));
        }
    }

    /** Adds the rows in the order in which they were written. */
    private void write(Term root, Worksheet rows) {
        List<Term> pending = new ArrayList<>(List.of(root));
        while (!pending.isEmpty() && terms++ < MOST_TERMS) {
            Term term = pending.remove(pending.size() - 1);
            int node = term.node;
            int place = graph.scaledOperand(node);
            if (!graph.varies(node)) {
                continue;
            }
            if (place >= 0) {
                pending.add(new Term(
                        graph.operand(node, place),
                        new Weight(
                                graph.operand(node, 1 - place), graph.is(node, BinaryOperation.DIVIDE), term.weight)));
            } else if (singles.get(node)) {
                addRow(term, rows);
            } else if (graph.kind(node) == Graph.Kind.LOOP) {
                Loop loop = graph.loop(graph.code(node));
                rows.addTurns(loop, () -> write(new Term(loop.body, term.weight), rows));
            } else {
                for (int i = graph.arity(node) - 1; i >= 0; i--) {
                    boolean isNegated = graph.is(node, UnaryOperation.NEGATE)
                            || (i == 1 && graph.is(node, BinaryOperation.SUBTRACT));
                    pending.add(new Term(
                            graph.operand(node, i), isNegated ? new Weight(-1, false, term.weight) : term.weight));
                }
            }
        }
    }

    /** Takes one weighted square apart into the factors that are squared, and the rest, whose root is taken. */
    @SuppressWarnings("ReferenceEquality") // The whole's factors are the tail of each list.
    private void addRow(Term term, Worksheet rows) {
        Forward out = rows.forward();
        Forward.Dual residual = Forward.constant(out.code.literal(1));
        Forward.Dual weight = residual;
        boolean scalesWhole = false;
        for (Weight factor = term.weight; factor != null; factor = factor.outer) {
            // A factor on the whole, such as that of a mean, is no row's weight.
            scalesWhole |= factor == Objects.requireNonNull(whole).weight;
            Forward.Dual value = factor.node < 0 ? Forward.constant(out.code.literal(-1)) : out.of(factor.node);
            weight = join(out, weight, scalesWhole ? out.apply(UnaryOperation.SIGN, value) : value, factor.divides);
        }
        List<Weight> pending = new ArrayList<>(List.of(new Weight(term.node, false, null)));
        while (!pending.isEmpty()) {
            Weight factor = pending.remove(pending.size() - 1);
            int node = factor.node;
            int twin = graph.scaledTwin(node);
            if (!singles.get(node)) {
                weight = join(out, weight, out.of(node), factor.divides);
            } else if (isSquare(node)) {
                residual = join(out, residual, out.of(graph.operand(node, twin < 0 ? 0 : 1 - twin)), factor.divides);
                if (twin >= 0) {
                    int scaled = graph.operand(node, twin);
                    pending.add(new Weight(
                            graph.operand(scaled, 1 - graph.scaledOperand(scaled)),
                            factor.divides != graph.is(scaled, BinaryOperation.DIVIDE),
                            null));
                }
            } else {
                pending.add(new Weight(graph.operand(node, 0), factor.divides, null));
                pending.add(new Weight(
                        graph.operand(node, 1), factor.divides != graph.is(node, BinaryOperation.DIVIDE), null));
            }
        }
        hasPenalty |= !ofData.get(term.node);
        rows.add(out.apply(BinaryOperation.MULTIPLY, residual, out.apply(UnaryOperation.SQRT, weight)));
    }

    private static Forward.Dual join(Forward out, Forward.Dual product, Forward.Dual factor, boolean divides) {
        return out.apply(divides ? BinaryOperation.DIVIDE : BinaryOperation.MULTIPLY, product, factor);
    }
}

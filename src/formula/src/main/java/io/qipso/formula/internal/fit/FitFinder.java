package io.qipso.formula.internal.fit;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.formula.internal.compile.Model;
import io.qipso.formula.internal.compile.Parameter;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes a fit to data: a fold in the objective whose terms square, or take the size of, a difference between an
 * array's element and a model. The model's value is taken from the residual.
 */
public final class FitFinder {
    /** Enough for any weighting around a residual, while a long recurrence is not followed to its start. */
    private static final int MOST_NODES = 400;

    private static final int MOST_ADDENDS = 12;

    /** For each row: where it lies, the value observed, and the model's. */
    public static final class Rows {
        public String across = "row";
        public String observedName = "";
        public final double[] places;
        public final double[] observed;
        public final double[] fitted;

        /** The fold over the rows, and its last residual. */
        int fold;

        @Nullable
        Residual last;

        /** The nodes in the last residual that stand for the column across. */
        List<Integer> acrossNodes = List.of();

        Rows(int count) {
            places = new double[count];
            observed = new double[count];
            fitted = new double[count];
        }
    }

    /** The node {@code difference} is {@code sign * observed} plus the rest. */
    record Residual(int difference, int observed, double sign, Element element) {}

    /** In a loop, the position moves by {@code step} with each turn. */
    record Element(String name, Parameter array, int position, int step, int node) {}

    private final Graph graph;
    private final Map<String, Parameter> parameters;
    private final int objective;

    public FitFinder(Model model) {
        graph = model.expander.graph;
        parameters = model.parameters.byName;
        objective = model.objectives.get(0).node();
    }

    /** The fit with the most rows. One that has no more rows than variables is taken for something else. */
    public Optional<Rows> at(double[] position) {
        // Replaying writes to the graph, as unrolling it does.
        synchronized (graph) {
            return below(objective, this::varies).stream()
                    .filter(node -> varies(node) && rowCount(node) > position.length)
                    .sorted(Comparator.comparingInt(this::rowCount).reversed())
                    .flatMap(fold -> rows(fold, position).stream())
                    .findFirst();
        }
    }

    private int rowCount(int node) {
        return switch (graph.kind(node)) {
            case LOOP -> graph.loop(graph.code(node)).count;
            case FOLD -> graph.arity(node);
            default -> 0;
        };
    }

    private Optional<Rows> rows(int fold, double[] position) {
        Loop loop = graph.kind(fold) == Graph.Kind.LOOP ? graph.loop(graph.code(fold)) : null;
        Residual ofLoop = loop == null ? null : residual(loop.body);
        Replay replay = null;
        Rows rows = new Rows(rowCount(fold));
        Element across = null;
        for (int row = rows.places.length - 1; row >= 0; row--) {
            Residual residual = loop == null ? residual(graph.operand(fold, row)) : ofLoop;
            if (residual == null || (replay != null && !residual.element.name.equals(rows.observedName))) {
                return Optional.empty();
            }
            if (replay == null) {
                replay = new Replay(graph, position, fold);
                across = predictor(residual);
                rows.observedName = residual.element.name;
                rows.fold = fold;
                rows.last = residual;
                String column = across == null ? "" : across.name;
                rows.acrossNodes = elements(residual.difference).stream()
                        .filter(element -> element.name.equals(column))
                        .map(Element::node)
                        .toList();
                rows.across = across == null ? rows.across : across.name;
            }
            if (loop != null) {
                replay.setTurn(loop, row);
            }
            int place = residual.element.position + row * residual.element.step;
            rows.places[row] = across == null ? place + 1 : across.array.value(place);
            rows.observed[row] = graph.value(residual.observed);
            rows.fitted[row] = rows.observed[row] - residual.sign * graph.value(residual.difference);
        }
        return Optional.of(rows);
    }

    /** {@code free} are the variables that the fit was free to move. */
    public LeastSquares leastSquares(Rows rows, double[] position, int[] free) {
        synchronized (graph) {
            return new LeastSquares(graph, objective, rows, position, free);
        }
    }

    /** Null unless the model is a function of the one column alone. */
    public @Nullable Curve curve(Rows rows, double[] position, LeastSquares errors, int count) {
        synchronized (graph) {
            return Curve.of(graph, rows, position, errors, count);
        }
    }

    private @Nullable Residual residual(int term) {
        for (int node : below(term, this::varies)) {
            if (varies(node) && isSizeOf(node)) {
                for (int inner : below(graph.operand(node, 0), this::isScaled)) {
                    Residual residual = varies(inner) ? addend(inner, inner, 1, 0) : null;
                    if (residual != null) {
                        return residual;
                    }
                }
            }
        }
        return null;
    }

    private boolean isSizeOf(int node) {
        return (graph.is(node, BinaryOperation.MULTIPLY) && graph.operand(node, 0) == graph.operand(node, 1))
                || graph.is(node, UnaryOperation.ABS);
    }

    /** Whether it is a product or a quotient, as a weighted residual is. */
    private boolean isScaled(int node) {
        return varies(node) && (graph.is(node, BinaryOperation.MULTIPLY) || graph.is(node, BinaryOperation.DIVIDE));
    }

    /** Finds data among the terms that are added up to a difference. */
    private @Nullable Residual addend(int difference, int node, double sign, int depth) {
        Graph.Kind kind = graph.kind(node);
        if (kind == Graph.Kind.UNARY && Graph.UNARY[graph.code(node)] == UnaryOperation.NEGATE) {
            return addend(difference, graph.operand(node, 0), -sign, depth);
        }
        if (!varies(node)) {
            List<Element> elements = elements(node);
            return elements.isEmpty() ? null : new Residual(difference, node, sign, elements.get(0));
        }
        boolean adds = graph.is(node, BinaryOperation.ADD);
        if (!(adds || graph.is(node, BinaryOperation.SUBTRACT)) || depth > MOST_ADDENDS) {
            return null;
        }
        Residual found = addend(difference, graph.operand(node, 1), adds ? sign : -sign, depth + 1);
        return found != null ? found : addend(difference, graph.operand(node, 0), sign, depth + 1);
    }

    /** The one other column that the model reads, or null if there are none or several. */
    private @Nullable Element predictor(Residual residual) {
        List<Element> others = elements(residual.difference).stream()
                .filter(element -> element.array != residual.element.array
                        && element.array.length() == residual.element.array.length())
                .toList();
        return others.stream().map(Element::name).distinct().count() == 1 ? others.get(0) : null;
    }

    private List<Element> elements(int root) {
        List<Element> elements = new ArrayList<>();
        for (int node : below(root, any -> true)) {
            Loop.Stride stride = graph.kind(node) == Graph.Kind.STRIDE
                    ? graph.loop(graph.loopOf(node)).stride(graph, node)
                    : null;
            parameters.forEach((name, array) -> {
                if (stride != null && stride.data() == array) {
                    elements.add(new Element(name, array, stride.start(), stride.step(), node));
                } else if (array.length() > 1 && array.positionOf(node) >= 0) {
                    elements.add(new Element(name, array, array.positionOf(node), 0, node));
                }
            });
        }
        return elements;
    }

    /** A node and those under it, nearest first, looking only into the ones that pass. */
    private List<Integer> below(int root, IntPredicate opens) {
        List<Integer> nodes = new ArrayList<>(List.of(root));
        Set<Integer> seen = new HashSet<>(nodes);
        for (int i = 0; i < nodes.size(); i++) {
            int node = nodes.get(i);
            for (int k = 0; opens.test(node) && k < graph.arity(node) && nodes.size() < MOST_NODES; k++) {
                if (seen.add(graph.operand(node, k))) {
                    nodes.add(graph.operand(node, k));
                }
            }
        }
        return nodes;
    }

    private boolean varies(int node) {
        return graph.dependence(node) == Graph.Dependence.VARIABLES;
    }
}

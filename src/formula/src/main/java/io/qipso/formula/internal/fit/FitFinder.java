package io.qipso.formula.internal.fit;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.formula.internal.compile.Model;
import io.qipso.formula.internal.compile.Parameter;
import io.qipso.formula.internal.straight.Straight;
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

        /** What each row squares, before any weight. */
        final double[] misses;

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
            misses = new double[count];
        }
    }

    /** How a residual holds its data. */
    enum Form {
        /** The node {@code inner} is the data plus the rest, or the rest less the data. */
        DATA_LESS_MODEL,
        MODEL_LESS_DATA,
        /** It is the model, in a ratio with the data. */
        RATIO,
        /** It is all of the residual, which is fitted to 0. */
        IMPLICIT
    }

    record Residual(Form form, int inner, int observed, Element element) {
        Forward.Dual observed(Forward out) {
            return form == Form.IMPLICIT ? Forward.constant(out.code.literal(0)) : out.of(observed);
        }

        Forward.Dual fitted(Forward out) {
            return switch (form) {
                case DATA_LESS_MODEL -> out.apply(BinaryOperation.SUBTRACT, observed(out), out.of(inner));
                case MODEL_LESS_DATA -> out.apply(BinaryOperation.ADD, out.of(inner), out.of(observed));
                case RATIO, IMPLICIT -> out.of(inner);
            };
        }
    }

    /** In a loop, the position moves by {@code step} with each turn. */
    record Element(String name, Parameter array, int position, int step, int node) {}

    private final Graph graph;
    private final Map<String, Parameter> parameters;
    private final int objective;

    private final Squares squares;

    public FitFinder(Model model, Squares squares) {
        this.squares = squares;
        graph = model.expander.graph;
        parameters = model.parameters.byName;
        objective = model.objectives.get(0).node();
    }

    /** The fit with the most rows. One that has no more rows than variables is taken for something else. */
    public Optional<Rows> at(double[] position) {
        try {
            return below(objective, this::varies).stream()
                    .filter(node -> varies(node) && rowCount(node) > position.length)
                    .sorted(Comparator.comparingInt(this::rowCount).reversed())
                    .flatMap(fold -> rows(fold, position).stream())
                    .findFirst();
        } catch (Straight.TooLong tooLong) {
            return Optional.empty();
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
        List<Residual> residuals = new ArrayList<>();
        for (int row = 0; row < (loop == null ? graph.arity(fold) : 1); row++) {
            Residual residual = residual(loop == null ? graph.operand(fold, row) : loop.body);
            if (residual == null || (row > 0 && !residual.element.name.equals(residuals.get(0).element.name))) {
                return Optional.empty();
            }
            residuals.add(residual);
        }
        Residual last = residuals.get(residuals.size() - 1);
        Element across = predictor(last);
        Rows rows = new Rows(rowCount(fold));
        rows.observedName = last.form == Form.IMPLICIT ? "residual" : last.element.name;
        rows.fold = fold;
        rows.last = last;
        rows.across = across == null ? rows.across : across.name;
        rows.acrossNodes = elements(last.inner).stream()
                .filter(element -> across != null && element.name.equals(across.name))
                .map(Element::node)
                .toList();
        for (int row = 0; row < rows.places.length; row++) {
            Element element = residuals.get(loop == null ? row : 0).element;
            int place = element.position + row * element.step;
            rows.places[row] = across == null ? place + 1 : across.array.value(place);
        }
        return evaluate(rows, loop, residuals, position) ? Optional.of(rows) : Optional.empty();
    }

    private boolean evaluate(Rows rows, @Nullable Loop loop, List<Residual> residuals, double[] position) {
        Worksheet sheet = new Worksheet(graph, position.length, false);
        Runnable adding = () -> residuals.forEach(residual -> {
            Forward out = sheet.forward();
            sheet.add(residual.observed(out));
            sheet.add(residual.fitted(out));
            sheet.add(
                    residual.form == Form.RATIO
                            ? out.apply(BinaryOperation.SUBTRACT, residual.fitted(out), residual.observed(out))
                            : out.of(residual.inner));
        });
        if (loop == null) {
            adding.run();
        } else {
            sheet.addTurns(loop, adding);
        }
        if (!sheet.finish()) {
            return false;
        }
        double[][] columns = {rows.observed, rows.fitted, rows.misses};
        int[] next = {0};
        sheet.open()
                .sweep(
                        position,
                        0,
                        (row, at, variables, from, count) ->
                                columns[next[0] % columns.length][next[0]++ / columns.length] = row[at]);
        return true;
    }

    /** {@code free} are the variables that the fit was free to move, and {@code ties} the equalities' slopes along those. */
    public LeastSquares leastSquares(Rows rows, double[] position, int[] free, double[][] ties) {
        return new LeastSquares(squares, rows, position, free, ties);
    }

    /** Null unless the model is a function of the one column alone. */
    public @Nullable Curve curve(Rows rows, double[] position, LeastSquares errors, int count) {
        try {
            return Curve.of(graph, rows, position, errors, count);
        } catch (Straight.TooLong tooLong) {
            return null;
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
        int square = below(term, this::varies).stream()
                .filter(node -> varies(node) && isSizeOf(node))
                .findFirst()
                .orElse(-1);
        return square < 0 || !squares.isSumOfSquares() ? null : withoutDifference(graph.operand(square, 0));
    }

    /** A residual such as {@code model/y - 1}, or any other that reads data. */
    private @Nullable Residual withoutDifference(int residual) {
        for (int place = 0; graph.is(residual, BinaryOperation.SUBTRACT) && place < 2; place++) {
            int one = graph.operand(residual, 1 - place);
            int ratio = graph.operand(residual, place);
            if (graph.kind(one) == Graph.Kind.CONSTANT
                    && graph.value(one) == 1
                    && graph.is(ratio, BinaryOperation.DIVIDE)) {
                int data = varies(graph.operand(ratio, 0)) ? 1 : 0;
                List<Element> read =
                        varies(graph.operand(ratio, data)) ? List.of() : elements(graph.operand(ratio, data));
                if (!read.isEmpty()) {
                    return new Residual(
                            Form.RATIO, graph.operand(ratio, 1 - data), graph.operand(ratio, data), read.get(0));
                }
            }
        }
        List<Element> read = elements(residual);
        return read.isEmpty() ? null : new Residual(Form.IMPLICIT, residual, residual, read.get(0));
    }

    private boolean isSizeOf(int node) {
        return (graph.is(node, BinaryOperation.MULTIPLY) && graph.operand(node, 0) == graph.operand(node, 1))
                || graph.scaledTwin(node) >= 0
                || graph.is(node, UnaryOperation.ABS);
    }

    /** Whether it is a product or a quotient, as a weighted residual is. */
    private boolean isScaled(int node) {
        return varies(node) && (graph.is(node, BinaryOperation.MULTIPLY) || graph.is(node, BinaryOperation.DIVIDE));
    }

    /** Finds data among the terms that are added up to a difference. */
    private @Nullable Residual addend(int difference, int node, double sign, int depth) {
        if (graph.is(node, UnaryOperation.NEGATE)) {
            return addend(difference, graph.operand(node, 0), -sign, depth);
        }
        if (!varies(node)) {
            List<Element> elements = elements(node);
            return elements.isEmpty()
                    ? null
                    : new Residual(
                            sign > 0 ? Form.DATA_LESS_MODEL : Form.MODEL_LESS_DATA, difference, node, elements.get(0));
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
        List<Element> others = elements(residual.inner).stream()
                .filter(element -> (element.array != residual.element.array || residual.form == Form.IMPLICIT)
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

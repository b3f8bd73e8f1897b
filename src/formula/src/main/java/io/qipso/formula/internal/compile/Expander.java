package io.qipso.formula.internal.compile;

import io.qipso.formula.internal.syntax.Expression;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.formula.internal.text.Fault;
import io.qipso.formula.internal.text.Limits;
import io.qipso.formula.internal.text.Suggestions;
import io.qipso.internal.model.IntList;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Writes expressions out into the graph, once for each value of their indices. */
public final class Expander {
    /** Loops are seldom even, so one is refused unseen only if its first turn suggests this many times the limit. */
    private static final int FORECAST_MARGIN = 4;

    /** Each may expand the one before it, and the stack must hold them all. */
    private static final int MOST_DEFERRED_ARRAYS = 12;
    /** Shorter arrays of intermediate values take little room written out. */
    private static final int SHORTEST_DEFERRED = 256;
    /** An outer range is written out, so that the inner one can be the loop, if that takes no more terms than this. */
    private static final int ROOM_FOR_OUTER = 1_000_000;

    /** The stack must hold this many levels of the bodies of functions. */
    private static final int DEEPEST = 3 * Limits.NESTING;

    private static final Map<String, Double> CONSTANTS =
            Map.of("pi", Math.PI, "\u03C0", Math.PI, "e", Math.E, "inf", Double.POSITIVE_INFINITY);

    public final Graph graph = new Graph();
    final Algebra algebra = new Algebra(graph);

    private final Loops loops = new Loops(graph, algebra);

    private final Source source;
    final Functions functions;
    final Elements elements;
    private Map<String, Binding> names = new HashMap<>();
    private long size;
    private long loopedTerms;
    private int deferredArrays;

    /** How many expressions in the bodies of functions are around the one in hand. */
    private int depth;
    /** How many ranges are being written out around the expression in hand. */
    private int openRanges;

    /** The values of a range. */
    record Span(Expression.Range range, long first, int count) {}

    Expander(Source source) {
        this.source = source;
        functions = new Functions(source, this);
        elements = new Elements(source, this, loops);
    }

    /** A copy of the names as they now stand. */
    Map<String, Binding> scope() {
        return new HashMap<>(names);
    }

    /** The same, for those among some words. */
    Map<String, Binding> scope(Set<String> words) {
        Map<String, Binding> scope = new HashMap<>();
        words.stream().filter(names::containsKey).forEach(word -> scope.put(word, names.get(word)));
        return scope;
    }

    boolean isDefined(Token name) {
        return names.containsKey(name.text());
    }

    void declare(Token name, Binding binding) {
        if (names.putIfAbsent(name.text(), binding) != null) {
            throw source.error(name.at(), name.quoted() + " is already defined");
        }
    }

    int expand(Expression expression) {
        loops.countTerm();
        count(1, expression.token());
        if (depth == DEEPEST) {
            throw source.error(
                    expression.token().at(),
                    "with its calls written out, the formula is nested deeper than the limit of " + DEEPEST);
        }
        depth += functions.own.isCalling() ? 1 : 0;
        try {
            return write(expression);
        } finally {
            depth -= functions.own.isCalling() ? 1 : 0;
        }
    }

    private int write(Expression expression) {
        if (expression instanceof Expression.Literal literal) {
            return graph.constant(literal.value());
        } else if (expression instanceof Expression.Name name) {
            return lookUp(name);
        } else if (expression instanceof Expression.Negation negation) {
            return algebra.unary(UnaryOperation.NEGATE, expand(negation.operand()));
        } else if (expression instanceof Expression.Chain chain) {
            int result = expand(chain.first());
            for (int i = 0; i < chain.operators().size(); i++) {
                result = algebra.apply(
                        chain.operators().get(i),
                        result,
                        expand(chain.operands().get(i)));
            }
            return result;
        } else if (expression instanceof Expression.Call call) {
            return functions.call(call);
        } else if (expression instanceof Expression.Fold fold) {
            return fold(fold);
        }
        elements.guards++;
        try {
            return conditional((Expression.Conditional) expression);
        } finally {
            elements.guards--;
        }
    }

    void count(int terms, Token place) {
        size += terms;
        if (size > Limits.EXPANDED_SIZE) {
            throw tooLarge(place);
        }
    }

    private Fault tooLarge(Token token) {
        return source.error(
                token.at(), "written out, the formula is larger than the limit of " + Limits.EXPANDED_SIZE + " terms");
    }

    private int lookUp(Expression.Name name) {
        Token token = name.token();
        Double constant = names.containsKey(token.text()) ? null : CONSTANTS.get(token.lowerCase());
        if (constant != null && name.indices().isEmpty()) {
            return graph.constant(constant);
        }
        Binding binding = binding(token);
        int node;
        if (!name.indices().isEmpty()) {
            node = elements.pick(token, binding, name.indices());
        } else if (binding.defined == 1 && binding.length == 1) {
            node = binding.element.applyAsInt(0);
        } else {
            throw source.error(token.at(), token.quoted() + " is an array, so it needs an index");
        }
        return graph.isFrozen(node) ? graph.constant(graph.value(node)) : node;
    }

    Binding binding(Token name) {
        Binding binding = names.get(name.text());
        if (binding == null) {
            List<String> known = new ArrayList<>(names.keySet());
            known.add("pi");
            throw source.error(name.at(), "unknown name " + name.quoted() + Suggestions.nearest(name.text(), known));
        }
        return binding;
    }

    private int fold(Expression.Fold fold) {
        BinaryOperation operation =
                Objects.requireNonNull(Functions.FOLDS.get(fold.token().lowerCase()));
        Span span = longSpan(fold.range());
        int site = fold.token().at();
        Loop loop = fold.range().filter() == null ? attemptLoop(span, fold.body()) : null;
        if (loop != null && !(loops.hasLongInner() && isSmallWrittenOut(span, fold.body()))) {
            loopedTerms += (long) loop.count * Math.max(1, loop.turning.length);
            if (loopedTerms > Limits.LOOPED_SIZE) {
                throw source.error(
                        site,
                        "the formula's loops take more than the limit of " + Limits.LOOPED_SIZE
                                + " operations for one point");
            }
            size += (long) loop.count * loop.workedOutColumns(graph).length;
            return loops.close(loop, operation);
        }
        requireRoom(span);
        IntList terms = new IntList();
        forEach(span, i -> terms.add(expand(fold.body())));
        if (terms.size() == 0 && Double.isInfinite(Graph.identity(operation))) {
            throw source.error(site, fold.token().quoted() + " has an empty range");
        }
        return fold(operation, terms.toArray());
    }

    int fold(BinaryOperation operation, int[] terms) {
        return Arrays.stream(terms).anyMatch(term -> graph.loopOf(term) != 0)
                ? loops.chain(operation, terms)
                : graph.operation(Graph.Kind.FOLD, operation.ordinal(), terms);
    }

    private boolean isSmallWrittenOut(Span span, Expression body) {
        long before = size;
        forEach(new Span(span.range(), span.first(), 1), i -> expand(body));
        return (size - before) * span.count() <= ROOM_FOR_OUTER;
    }

    /** The elements of a long array that depend on nothing but their indices, worked out without a node for each. Else null. */
    double @Nullable [] tabulate(List<Span> spans, Expression value) {
        if (spans.isEmpty()) {
            return null;
        }
        Span last = spans.get(spans.size() - 1);
        double[] table = new double[Shape.of(spans).length()];
        boolean[] suits = {true};
        forEach(spans.subList(0, spans.size() - 1), row -> {
            Loop loop = suits[0] ? attemptLoop(last, value) : null;
            suits[0] = loop != null
                    && (graph.isOfTheIndexAlone(loop.body) || graph.kind(loop.body) == Graph.Kind.CONSTANT);
            for (int turn = 0; loop != null && suits[0] && turn < loop.count; turn++) {
                loop.setTurn(graph, turn);
                table[row * loop.count + turn] = graph.value(loop.body);
            }
        });
        count(suits[0] ? table.length : 0, value.token());
        return suits[0] ? table : null;
    }

    boolean isNested() {
        return openRanges > 0;
    }

    private @Nullable Loop attemptLoop(Span span, Expression body) {
        return loops.attempt(span, index -> expandAt(names, span.range().index(), index, body));
    }

    /** Expands with the names of a scope, and an index that stands for a node. */
    int expandAt(Map<String, Binding> scope, @Nullable Token index, int value, Expression body) {
        Map<String, Binding> outer = names;
        names = scope;
        boolean declared = false;
        try {
            if (index != null) {
                declare(index, Binding.of(value));
                declared = true;
            }
            return expand(body);
        } finally {
            if (declared) {
                names.remove(Objects.requireNonNull(index).text());
            }
            names = outer;
        }
    }

    /** A long array of intermediate values whose elements are expanded where they are used, or null if they cannot be. */
    @Nullable
    Binding deferred(Span span, Expression value) {
        // The copy keeps out names that are declared later, and the indices of the loops that use the array.
        Map<String, Binding> scope = span.count() < SHORTEST_DEFERRED ? Map.of() : new HashMap<>(names);
        if (++deferredArrays > MOST_DEFERRED_ARRAYS
                || span.count() < SHORTEST_DEFERRED
                || attemptLoop(span, value) == null) {
            deferredArrays--;
            return null;
        }
        Token index = span.range().index();
        int[] nodes = new int[span.count()];
        Binding array = new Binding(Shape.of(List.of(span)), position -> {
            if (nodes[position] == 0) {
                nodes[position] = 1 + expandAt(scope, index, graph.constant((double) (span.first() + position)), value);
            }
            return nodes[position] - 1;
        });
        array.strided = (loop, start, step) ->
                expandAt(scope, index, loops.line(loop, (double) (span.first() + start), step), value);
        return array;
    }

    /** A condition that is known now picks its branch now, so the other may hold an index that is out of range. */
    private int conditional(Expression.Conditional conditional) {
        int condition = expand(conditional.condition());
        if (functions.own.isRecursing() && !graph.varies(condition)) {
            // Both branches of a recursion would never end.
            fixed(conditional.condition(), condition, "a condition");
        } else if (graph.kind(condition) != Graph.Kind.CONSTANT) {
            try {
                return graph.operation(
                        Graph.Kind.SELECT,
                        0,
                        condition,
                        expand(conditional.whenTrue()),
                        expand(conditional.whenFalse()));
            } catch (Fault e) {
                if (graph.dependence(condition) == Graph.Dependence.VARIABLES
                        || graph.loopOf(condition) != 0
                        || size > Limits.EXPANDED_SIZE) {
                    throw e;
                }
                graph.freeze(condition);
            }
        }
        return expand(graph.value(condition) == 0 ? conditional.whenFalse() : conditional.whenTrue());
    }

    /** A range that will be written out. */
    Span span(Expression.Range range) {
        return requireRoom(longSpan(range));
    }

    /** A range that may be kept as a loop. */
    Span longSpan(Expression.Range range) {
        long first = whole(range.from(), expand(range.from()), "the start of a range");
        long count = Math.max(0, whole(range.to(), expand(range.to()), "the end of a range") - first + 1);
        if (count > Limits.RANGE) {
            size += count;
            throw source.error(
                    range.to().token().at(), "the range has " + count + " values, past the limit of " + Limits.RANGE);
        }
        return new Span(range, first, (int) count);
    }

    Span requireRoom(Span span) {
        if (size + span.count() > Limits.EXPANDED_SIZE) {
            size += span.count();
            throw tooLarge(span.range().to().token());
        }
        return span;
    }

    /** Runs the body for each position in the span, with the range's index bound to its value. */
    void forEach(Span span, IntConsumer body) {
        Token index = span.range().index();
        int[] value = new int[1];
        if (index != null) {
            declare(index, new Binding(Shape.SINGLE, position -> graph.constant((double) (span.first() + value[0]))));
        }
        openRanges++;
        try {
            long before = size;
            for (int i = 0; i < span.count(); i++) {
                value[0] = i;
                if (admits(span.range().filter())) {
                    body.accept(i);
                }
                if (i == 0
                        && span.range().filter() == null
                        && (size - before) * span.count() > (long) FORECAST_MARGIN * Limits.EXPANDED_SIZE) {
                    size += Limits.EXPANDED_SIZE;
                    throw tooLarge(span.range().to().token());
                }
            }
        } finally {
            openRanges--;
            if (index != null) {
                names.remove(index.text());
            }
        }
    }

    private boolean admits(@Nullable Expression filter) {
        int node = filter == null ? 0 : expand(filter);
        if (filter != null && graph.varies(node)) {
            throw source.error(
                    filter.token().at(), "a filter cannot depend on a variable: write if(condition, term, 0) instead");
        }
        return filter == null || fixed(filter, node, "a filter") != 0;
    }

    /** The ranges of an array that will be written out. */
    List<Span> spans(Token name, List<Expression.Range> ranges) {
        List<Span> spans = ranges.stream().map(this::span).toList();
        if (spans.stream().mapToDouble(span -> Math.max(1, span.count())).reduce(1, (a, b) -> a * b)
                > Limits.EXPANDED_SIZE) {
            throw source.error(
                    name.at(), name.quoted() + " has more than the limit of " + Limits.EXPANDED_SIZE + " elements");
        }
        return spans;
    }

    /** Runs the body for each position of an array, row by row. */
    void forEach(List<Span> spans, IntConsumer body) {
        if (spans.isEmpty()) {
            body.accept(0);
        } else {
            Span last = spans.get(spans.size() - 1);
            forEach(
                    spans.subList(0, spans.size() - 1),
                    row -> forEach(last, column -> body.accept(row * last.count() + column)));
        }
    }

    /** The value of something that shapes the problem. */
    double fixed(Expression expression, String what) {
        return fixed(expression, expand(expression), what);
    }

    double fixed(Expression expression, int node, String what) {
        if (graph.loopOf(node) != 0) {
            throw new Loops.Unsuited();
        }
        if (graph.dependence(node) == Graph.Dependence.VARIABLES) {
            throw source.error(expression.token().at(), what + " cannot depend on a variable");
        }
        graph.freeze(node);
        return graph.value(node);
    }

    long whole(Expression expression, int node, String what) {
        double value = fixed(expression, node, what);
        if (value != Math.rint(value) || Math.abs(value) > 0x1p53) {
            throw source.error(expression.token().at(), what + " must be a whole number within 2^53, got " + value);
        }
        return (long) value;
    }
}

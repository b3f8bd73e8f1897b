package io.qipso.formula;

import io.qipso.Evaluation;
import io.qipso.Evaluator;
import io.qipso.Goal;
import io.qipso.Problem;
import io.qipso.ProblemBuilder;
import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Model;
import io.qipso.formula.internal.compile.Parameter;
import io.qipso.formula.internal.compile.Variables;
import io.qipso.formula.internal.fit.FitFinder;
import io.qipso.formula.internal.fit.Squares;
import io.qipso.formula.internal.nl.NlFile;
import io.qipso.formula.internal.program.Program;
import io.qipso.formula.internal.run.Compiled;
import io.qipso.formula.internal.run.Objective;
import io.qipso.formula.internal.syntax.Source;
import io.qipso.formula.internal.syntax.Token;
import io.qipso.formula.internal.tape.Tapes;
import io.qipso.formula.internal.text.Limits;
import io.qipso.formula.internal.text.Suggestions;
import io.qipso.formula.internal.text.TextFiles;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem written as text, and compiled to run on the SIMD kernels. The text can only compute: it never becomes code.
 *
 * <pre>{@code
 * Formula formula = Formula.fromText("""
 *         param goal = 3
 *         var x in [-10, 10]
 *         minimize (x - goal)^2
 *         """).build();
 * Result result = Optimizer.builder(formula.problem()).build().run();
 * }</pre>
 *
 * <p>Any number of threads may solve the problem at once, but none may be at work during a call of {@code set}.
 */
public final class Formula {
    private final String text;
    private final Graph graph;
    private final Map<String, Parameter> parameters;
    /** The nodes to work out again when a parameter changes, in order. */
    private final int[] derived;

    private final Compiled[] programs;
    private final List<Tapes> tapes;
    /** The objective, and what it offers to the engine. */
    final Objective structure;

    private final List<String> variableNames;
    private final List<String> constraintLabels;
    private final List<Integer> constraintRows;
    private final Problem problem;

    /** The problem with its own functions, which read the outputs as they were last set. */
    private final Problem computed;

    private final List<Variables.Variable> variables;
    private final List<Parameter> outputs;
    private final List<String> outputNames;
    private final List<DataUse> data;
    private final FitFinder fits;
    private @Nullable Evaluator evaluator;
    private volatile long revision;

    Formula(
            String name,
            String text,
            List<Token> tokens,
            Model model,
            double equalityTolerance,
            List<DataUse> data,
            @Nullable NlFile nl) {
        constraintRows = nl == null ? List.of() : nl.rows();
        this.text = text;
        this.data = List.copyOf(data);
        variables = model.variables.all;
        outputs = model.parameters.outputs;
        outputNames = List.copyOf(model.parameters.outputNames);
        Squares squares = new Squares(model);
        fits = new FitFinder(model, squares);
        graph = model.expander.graph;

        parameters = model.parameters.byName;
        derived = IntStream.range(0, graph.size())
                .filter(node -> graph.dependence(node) == Graph.Dependence.PARAMETERS
                        && graph.loopOf(node) == 0
                        && graph.kind(node) != Graph.Kind.PARAMETER)
                .toArray();
        int[] inequalities = nodes(model.inequalities);
        int[] equalities = nodes(model.equalities);
        int[] objectives =
                model.objectives.stream().mapToInt(Model.Objective::node).toArray();
        programs = new Compiled[] {compile(objectives), compile(inequalities), compile(equalities)};
        Tapes first = new Tapes(
                graph,
                variables.stream().mapToDouble(Variables.Variable::lower).toArray(),
                variables.stream().mapToDouble(Variables.Variable::upper).toArray(),
                Stream.of(new int[] {objectives[0]}, inequalities, equalities)
                        .flatMapToInt(Arrays::stream)
                        .toArray(),
                inequalities.length,
                model.objectives.get(0).goal() == Goal.MAXIMIZE);
        tapes = IntStream.range(0, objectives.length)
                .mapToObj(k -> k == 0
                        ? first
                        : first.under(objectives[k], model.objectives.get(k).goal() == Goal.MAXIMIZE))
                .toList();
        structure = new Objective(programs, tapes, squares, this::rehearseChange, k -> {
            synchronized (graph) {
                return compile(new int[] {objectives[k]});
            }
        });
        variableNames = nl != null
                ? nl.variableNames()
                : variables.stream().map(Variables.Variable::name).toList();
        constraintLabels = nl != null
                ? nl.constraintLabels()
                : Stream.concat(model.inequalities.stream(), model.equalities.stream())
                        .map(Model.Constraint::label)
                        .toList();
        computed = builder(model, equalityTolerance, false)
                .name(name)
                .fingerprint(() -> fingerprint(tokens), () -> revision)
                .build();
        problem = outputs.isEmpty()
                ? computed
                : builder(model, equalityTolerance, true)
                        .name(name)
                        .fingerprint(() -> fingerprint(tokens), () -> revision)
                        .build();
    }

    /** Starts from text. */
    public static FormulaBuilder fromText(String text) {
        if (text.length() > Limits.FORMULA_BYTES) {
            throw new FormulaException(
                    "the formula has " + text.length() + " characters, and the limit is " + Limits.FORMULA_BYTES);
        }
        return new FormulaBuilder(encoding -> new Source("formula", TextFiles.tidy(text)), null);
    }

    /** Starts on a formula file, or on one of AMPL's whose name ends in {@code .nl}. It is read when the formula is built. */
    public static FormulaBuilder fromFile(Path file) {
        return new FormulaBuilder(
                encoding -> new Source(file.toString(), TextFiles.read(file, Limits.FORMULA_BYTES, encoding)),
                NlFile.isNamedSo(file) ? file : null);
    }

    private static int[] nodes(List<Model.Constraint> constraints) {
        return constraints.stream().mapToInt(Model.Constraint::node).toArray();
    }

    private Compiled compile(int[] roots) {
        return new Compiled(Program.of(graph, variables.size(), roots));
    }

    private ProblemBuilder builder(Model model, double equalityTolerance, boolean isExternal) {
        ProblemBuilder builder = Problem.builder(
                        variables.stream()
                                .mapToDouble(Variables.Variable::lower)
                                .toArray(),
                        variables.stream()
                                .mapToDouble(Variables.Variable::upper)
                                .toArray())
                .integers(IntStream.range(0, variables.size())
                        .filter(d -> variables.get(d).isInteger())
                        .toArray());
        if (isExternal && !constraintLabels.isEmpty()) {
            builder.externalConstraints(model.inequalities.size(), model.equalities.size());
        }
        if (!isExternal && !model.inequalities.isEmpty()) {
            builder.inequalities(model.inequalities.size(), programs[1].function());
        }
        if (!isExternal && !model.equalities.isEmpty()) {
            builder.equalities(model.equalities.size(), programs[2].function());
        }
        if (!Double.isNaN(equalityTolerance)) {
            builder.equalityTolerance(equalityTolerance);
        }
        for (int j = 0; j < model.equalities.size(); j++) {
            if (!Double.isNaN(model.equalities.get(j).tolerance())) {
                builder.equalityTolerance(j, model.equalities.get(j).tolerance());
            }
        }
        List<Model.Constraint> constraints = Stream.concat(model.inequalities.stream(), model.equalities.stream())
                .toList();
        builder.reversedLimits(IntStream.range(0, constraints.size())
                .filter(j -> constraints.get(j).isReversed())
                .toArray());
        double[] start = model.variables.startPoint();
        if (start.length > 0) {
            builder.startPoint(start);
        }
        builder.variableNames(variableNames);
        builder.objectiveNames(
                model.objectives.stream().map(Model.Objective::name).toList());
        Goal[] goals = model.objectives.stream().map(Model.Objective::goal).toArray(Goal[]::new);
        return isExternal ? builder.addExternalObjectives(goals) : builder.addObjectives(structure, goals);
    }

    /** Comments and layout do not count, so editing them leaves a checkpoint usable. */
    private String fingerprint(List<Token> tokens) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            tokens.forEach(token -> digest.update((token.text() + " ").getBytes(StandardCharsets.UTF_8)));
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
            for (Parameter parameter : parameters.values()) {
                digest.update(bytes.putInt(0, parameter.length()).array(), 0, Integer.BYTES);
                for (int i = 0; i < parameter.length(); i++) {
                    digest.update(bytes.putDouble(0, parameter.value(i)).array());
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    /** Returns the problem, the same one each time. It follows later changes of the parameters. */
    public Problem problem() {
        return problem;
    }

    /** Returns the text, decoded and with plain line ends. */
    public String text() {
        return text;
    }

    /** Returns a name such as {@code x[3]} for each place of a position. */
    public List<String> variableNames() {
        return variableNames;
    }

    /** Returns the variables' values at a position. They differ from it only for a choice, whose position is its place, from 1, among its sorted values. */
    public double[] valuesAt(double[] position) {
        double[] values = copyOfPoint(position);
        for (int d = 0; d < values.length; d++) {
            List<Double> choices = variables.get(d).choices();
            if (!choices.isEmpty()) {
                values[d] = values[d] >= 1 && values[d] <= choices.size()
                        ? choices.get((int) Math.rint(values[d]) - 1)
                        : Double.NaN;
            }
        }
        return values;
    }

    /**
     * Returns the position at which the variables have these values.
     *
     * @throws FormulaException if a value is not among its variable's choices
     */
    public double[] positionOf(double[] values) {
        double[] position = copyOfPoint(values);
        for (int d = 0; d < position.length; d++) {
            List<Double> choices = variables.get(d).choices();
            if (!choices.isEmpty()) {
                position[d] = choices.indexOf(values[d] + 0.0) + 1;
                if (position[d] == 0) {
                    throw new FormulaException(
                            variableNames.get(d) + " must be one of " + choices + ", got " + values[d]);
                }
            }
        }
        return position;
    }

    private double[] copyOfPoint(double[] point) {
        if (point.length != variables.size()) {
            throw new FormulaException(
                    "the formula has " + variables.size() + " variables, but a point has " + point.length + " values");
        }
        return point.clone();
    }

    /** Returns the names of the numbers that must come from elsewhere. If there are any, the problem is for ask and tell. */
    public List<String> outputNames() {
        return outputNames;
    }

    /** Works out the objective and the constraints to tell, given the outputs at a position. An output may be NaN or infinite. */
    public synchronized Evaluation evaluate(double[] position, double[] outputValues) {
        if (outputValues.length != outputNames.size()) {
            throw new FormulaException(
                    "the formula has " + outputNames.size() + " outputs, but was given " + outputValues.length);
        }
        int next = 0;
        for (Parameter output : outputs) {
            for (int i = 0; i < output.length(); i++) {
                output.set(i, outputValues[next++]);
            }
        }
        if (next > 0) {
            recompute();
        }
        evaluator = evaluator == null ? computed.evaluator() : evaluator;
        return evaluator.evaluate(new double[][] {position}, new double[1]).get(0);
    }

    /** Returns what was read from each data file. */
    public List<DataUse> dataUse() {
        return data;
    }

    /** Returns the data and the model's values, if the objective sums squares or sizes of their differences over more rows than there are variables. */
    public Optional<Fit> fit(double[] position) {
        return outputs.isEmpty() && problem.goals().size() == 1
                ? fits.at(copyOfPoint(position)).map(rows -> new Fit(fits, rows, this, position.clone()))
                : Optional.empty();
    }

    /** Returns each constraint's name, or else its text, in the order of a result's constraints. */
    public List<String> constraintLabels() {
        return constraintLabels;
    }

    /** For a model from an {@code .nl} file, the row there of each constraint, from 0; a row with two sides comes twice. Else empty. */
    public List<Integer> constraintRows() {
        return constraintRows;
    }

    /** Returns a copy of the present values of each parameter that is not worked out from others. */
    public Map<String, double[]> parameters() {
        Map<String, double[]> copy = new LinkedHashMap<>();
        parameters.forEach((name, parameter) -> {
            if (parameter.isPlain()) {
                copy.put(
                        name,
                        IntStream.range(0, parameter.length())
                                .mapToDouble(parameter::value)
                                .toArray());
            }
        });
        return copy;
    }

    /**
     * Changes a parameter between solves, without compiling or allocating. An optimizer that is driven again starts over from its best point.
     *
     * @throws FormulaException if the parameter is unknown or an array, is worked out from others, or shapes the problem
     *     through a size, an index or a bound
     */
    public void set(String parameter, double value) {
        requireFinite(parameter, value);
        if (changeable(parameter, 1).set(0, value)) {
            refresh();
        }
    }

    /** Changes all the values of an array parameter, as {@link #set(String, double)} does. The array is not kept. */
    public void set(String parameter, double[] values) {
        requireFinite(parameter, values);
        Parameter target = changeable(parameter, values.length);
        boolean changed = false;
        for (int i = 0; i < values.length; i++) {
            changed |= target.set(i, values[i]);
        }
        if (changed) {
            refresh();
        }
    }

    private Parameter changeable(String name, int length) {
        Parameter parameter = parameters.get(name);
        if (parameter == null) {
            throw unknownParameter(name, parameters.keySet());
        }
        if (parameter.length() != length) {
            throw new FormulaException("'" + name + "' has " + parameter.length() + " values, but was given " + length);
        }
        if (parameter.shapesTheProblem() || !parameter.isPlain()) {
            throw new FormulaException("'" + name
                    + (parameter.shapesTheProblem()
                            ? "' decides a size, an index or a bound"
                            : "' is worked out from other parameters")
                    + ", so it can be set only before the formula is built");
        }
        return parameter;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only one thread at a time may set parameters.
    private void refresh() {
        revision++;
        recompute();
    }

    /** Goes through all that a change of the data does, with the values as they are. */
    private void rehearseChange() {
        synchronized (graph) {
            parameters().forEach((name, values) -> {
                if (!Objects.requireNonNull(parameters.get(name)).shapesTheProblem()
                        && Arrays.stream(values).allMatch(Double::isFinite)) {
                    set(name, values);
                }
            });
            recompute();
        }
    }

    private void recompute() {
        for (int node : derived) {
            graph.setValue(node, graph.compute(node));
        }
        for (Compiled program : programs) {
            program.refresh();
        }
        for (int k = 0; k < tapes.size(); k++) {
            tapes.get(k).refresh();
        }
        structure.refresh();
    }

    static FormulaException unknownParameter(String parameter, Collection<String> known) {
        return new FormulaException("the formula has no parameter '" + TextFiles.printable(parameter) + "'"
                + Suggestions.nearest(parameter, known));
    }

    static void requireFinite(String parameter, double[] values) {
        for (double value : values) {
            requireFinite(parameter, value);
        }
    }

    private static void requireFinite(String parameter, double value) {
        if (!Double.isFinite(value)) {
            throw new FormulaException("'" + parameter + "' must be finite, got " + value);
        }
    }
}

package io.qipso.formula.internal.fit;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The statistics of a fit whose objective rises and falls with one weighted sum of squares. */
public final class LeastSquares {
    /** The work grows with the rows times the square of the variables. These take about a second. */
    private static final int MOST_VARIABLES = 200;

    private static final double MOST_WORK = 2e9;
    private static final double MOST_SLOPES = 2e7;
    /** A point is a minimum if the next step would gain less than this share of one row's variance... */
    private static final double SETTLED = 0.05;
    /** ...or the residuals are under this share of the data. */
    private static final double EXACT = 1e-9;

    /** Why there are no standard errors, or empty. */
    public final String obstacle;

    public final int[] free;
    /** NaN unless it is a sum of squares. */
    public double deviation = Double.NaN;

    public double rSquared = Double.NaN;
    public int freedom;

    private final Graph graph;
    private final Covariance covariance;

    LeastSquares(Graph graph, int objective, FitFinder.Rows rows, double[] position, int[] free) {
        this.graph = graph;
        this.free = free;
        boolean isTooLarge = free.length > MOST_VARIABLES
                || (double) rows.places.length * free.length * free.length > MOST_WORK
                || (double) graph.size() * free.length > MOST_SLOPES;
        covariance = new Covariance(isTooLarge ? 0 : free.length);
        obstacle = !follows(objective, rows.fold)
                ? "the objective is not a sum of squares alone"
                : isTooLarge ? "the fit has too many variables for its rows" : gather(rows, position);
    }

    /** Whether a node is a function of one sum, and of nothing else that varies. */
    private boolean follows(int node, int sum) {
        while (node != sum) {
            int[] varying = IntStream.range(0, graph.arity(node))
                    .map(operandOf(node))
                    .filter(graph::varies)
                    .toArray();
            boolean isMonotone = graph.is(node, UnaryOperation.SQRT)
                    || graph.is(node, UnaryOperation.LOG)
                    || graph.is(node, UnaryOperation.NEGATE)
                    || graph.kind(node) == Graph.Kind.BINARY;
            if (varying.length != 1 || !isMonotone) {
                return false;
            }
            node = varying[0];
        }
        return (graph.kind(sum) == Graph.Kind.LOOP
                        ? graph.loop(graph.code(sum)).operation
                        : Graph.BINARY[graph.code(sum)])
                == BinaryOperation.ADD;
    }

    private IntUnaryOperator operandOf(int node) {
        return place -> graph.operand(node, place);
    }

    private String gather(FitFinder.Rows rows, double[] position) {
        Replay replay = new Replay(graph, position, rows.fold, free);
        Loop loop = graph.kind(rows.fold) == Graph.Kind.LOOP ? graph.loop(graph.code(rows.fold)) : null;
        double[] row = new double[free.length + 1];
        double[] weights = new double[rows.places.length];
        double squares = 0;
        for (int i = 0; i < weights.length; i++) {
            if (loop != null) {
                replay.setTurn(loop, i);
            }
            int term = loop == null ? graph.operand(rows.fold, i) : loop.body;
            int square = unscaled(term);
            if (!graph.is(square, BinaryOperation.MULTIPLY) || graph.operand(square, 0) != graph.operand(square, 1)) {
                return "the objective is not a sum of squares alone";
            }
            int residual = graph.operand(square, 0);
            double weight = Math.sqrt(Math.abs(scale(term)));
            for (int j = 0; j < free.length; j++) {
                row[j] = weight * replay.slope(residual, j);
            }
            row[free.length] = weight * graph.value(residual);
            double difference = rows.observed[i] - rows.fitted[i];
            boolean isPlain = !graph.is(unscaled(residual), BinaryOperation.DIVIDE) || difference == 0;
            weights[i] = Math.pow(isPlain ? weight * scale(residual) : row[free.length] / difference, 2);
            squares += row[free.length] * row[free.length];
            covariance.add(row);
        }
        covariance.finish();
        return conclude(rows.observed, weights, squares);
    }

    /** The place of the one operand that varies in a product, or in a quotient's numerator; else -1. */
    private int scaledOperand(int node) {
        boolean multiplies = graph.is(node, BinaryOperation.MULTIPLY);
        if (!multiplies && !graph.is(node, BinaryOperation.DIVIDE)) {
            return graph.is(node, UnaryOperation.NEGATE) ? 0 : -1;
        }
        return !graph.varies(graph.operand(node, 1)) ? 0 : multiplies && !graph.varies(graph.operand(node, 0)) ? 1 : -1;
    }

    private int unscaled(int node) {
        return scaledOperand(node) < 0 ? node : unscaled(graph.operand(node, scaledOperand(node)));
    }

    /** The size of the factor between a node and what it is unscaled. */
    private double scale(int node) {
        int place = scaledOperand(node);
        if (place < 0) {
            return 1;
        }
        double other = graph.arity(node) == 1 ? 1 : graph.value(graph.operand(node, 1 - place));
        return (graph.is(node, BinaryOperation.DIVIDE) ? 1 / other : other) * scale(graph.operand(node, place));
    }

    private String conclude(double[] observed, double[] weights, double squares) {
        double weight = Arrays.stream(weights).sum();
        double mean = IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * observed[i])
                        .sum()
                / weight;
        double spread = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * (observed[i] - mean) * (observed[i] - mean))
                .sum();
        freedom = (int) Arrays.stream(weights).filter(each -> each > 0).count() - covariance.rank;
        deviation = freedom > 0 ? Math.sqrt(squares / freedom) : Double.NaN;
        rSquared = spread > 0 ? 1 - squares / spread : Double.NaN;
        if (freedom <= 0 || !Double.isFinite(squares + covariance.gain) || (covariance.rank == 0 && free.length > 0)) {
            return freedom <= 0
                    ? "there are no more weighted rows than variables"
                    : "the model has no usable slopes here";
        }
        boolean isExact = squares < EXACT * EXACT * (spread + weight * mean * mean);
        return covariance.gain > SETTLED * deviation * deviation && !isExact
                ? "the point is not yet a minimum, so give the run more time"
                : "";
    }

    /** Of two free variables, by their places among those. NaN where the data cannot say. */
    public double covariance(int first, int second) {
        return !obstacle.isEmpty() || isUndetermined(first) || isUndetermined(second)
                ? Double.NaN
                : deviation * deviation * covariance.inverse[first][second];
    }

    /** Unlike the covariance, it is known even if the residuals are 0. */
    public double correlation(int first, int second) {
        double[][] inverse = covariance.inverse;
        return Double.isNaN(covariance(first, second))
                ? Double.NaN
                : inverse[first][second] / Math.sqrt(inverse[first][first]) / Math.sqrt(inverse[second][second]);
    }

    public boolean isUndetermined(int place) {
        return obstacle.isEmpty() && covariance.isUndetermined[place];
    }

    /** The standard error of a node's value. Directions that the data cannot see do not move the model either. */
    double errorOf(Replay replay, int node) {
        double variance = obstacle.isEmpty() ? 0 : Double.NaN;
        for (int i = 0; obstacle.isEmpty() && i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                variance += replay.slope(node, i) * covariance.inverse[i][j] * replay.slope(node, j);
            }
        }
        return deviation * Math.sqrt(Math.max(0, variance));
    }
}

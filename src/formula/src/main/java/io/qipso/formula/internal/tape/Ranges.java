package io.qipso.formula.internal.tape;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.operation.Profile;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;

/** The range of each node of a tape within the variables' bounds, and which nodes are functions of one other. */
final class Ranges {
    private static final double FAR = Double.POSITIVE_INFINITY;

    final double[] least;
    final double[] most;
    private final Tape tape;
    private final double[] lower;
    private final double[] upper;

    /** The one node that each is a function of, or -1. Whole powers, which were multiplied out, are put together again. */
    private final int[] arguments;

    private final int[] wholePowers;

    Ranges(Tape tape, double[] lower, double[] upper) {
        this.tape = tape;
        this.lower = lower;
        this.upper = upper;
        least = new double[tape.size()];
        most = new double[tape.size()];
        arguments = new int[tape.size()];
        wholePowers = new int[tape.size()];
        for (int node = 0; node < arguments.length; node++) {
            arguments[node] = tape.isOperation(node) ? findArgument(node, tape.first(node), tape.last(node)) : -1;
        }
    }

    private int findArgument(int node, int a, int b) {
        if (tape.is(node, BinaryOperation.MULTIPLY)
                && baseOf(a) == baseOf(b)
                && exponentOf(a) + exponentOf(b) <= Short.MAX_VALUE) {
            wholePowers[node] = exponentOf(a) + exponentOf(b);
            return baseOf(a);
        } else if (tape.is(node, BinaryOperation.DIVIDE) && isConstant(a)) {
            wholePowers[node] = -exponentOf(b);
            return baseOf(b);
        } else if (tape.is(node, BinaryOperation.POWER)) {
            return isConstant(b) ? a : isConstant(a) ? b : -1;
        }
        return tape.kind(node) == Graph.Kind.UNARY ? a : -1;
    }

    private int baseOf(int node) {
        return wholePowers[node] > 0 ? arguments[node] : node;
    }

    private int exponentOf(int node) {
        return Math.max(1, wholePowers[node]);
    }

    private boolean isConstant(int node) {
        return tape.kind(node) == Graph.Kind.CONSTANT;
    }

    private double constant(int node) {
        return tape.constants.values[tape.code(node)];
    }

    int argumentOf(int node) {
        return arguments[node];
    }

    /** The power that a node is of its argument, or NaN. */
    double powerOf(int node) {
        if (tape.is(node, BinaryOperation.POWER)) {
            return isConstant(tape.last(node)) ? constant(tape.last(node)) : Double.NaN;
        }
        return wholePowers[node] != 0 ? wholePowers[node] : tape.is(node, UnaryOperation.SQRT) ? 0.5 : Double.NaN;
    }

    /** What a function's profile is scaled by, as a quotient is by its numerator. */
    double factorOf(int node) {
        return wholePowers[node] < 0 ? constant(tape.first(node)) : 1;
    }

    Profile profileOf(int node) {
        if (tape.kind(node) == Graph.Kind.UNARY) {
            return tape.operation(node).profile;
        }
        return Double.isNaN(powerOf(node)) && isConstant(tape.first(node))
                ? Profile.ofExponential(constant(tape.first(node)))
                : Profile.ofPower(powerOf(node));
    }

    /** Works out a node's range, after those of its operands. */
    void take(int node) {
        least[node] = FAR;
        most[node] = -FAR;
        if (tape.kind(node) == Graph.Kind.VARIABLE) {
            include(node, lower[tape.code(node)]);
            include(node, upper[tape.code(node)]);
        } else if (isConstant(node)) {
            include(node, constant(node));
        } else if (tape.kind(node) == Graph.Kind.FOLD) {
            include(node, sum(node, least, most));
            include(node, sum(node, most, least));
        } else if (tape.is(node, UnaryOperation.SIN) || tape.is(node, UnaryOperation.COS)) {
            include(node, -1);
            include(node, 1);
        } else if (arguments[node] >= 0) {
            takeFunction(node, arguments[node]);
        } else {
            takePair(node, tape.first(node), tape.last(node));
        }
    }

    /** NaN stands for any value. */
    private void include(int node, double value) {
        least[node] = Double.isNaN(value) ? -FAR : Math.min(least[node], value);
        most[node] = Double.isNaN(value) ? FAR : Math.max(most[node], value);
    }

    private double sum(int node, double[] forPositive, double[] forNegative) {
        double sum = 0;
        for (int edge = tape.start(node); edge < tape.start(node + 1); edge++) {
            double weight = tape.constants.weight(tape.weight(edge));
            sum += weight == 0 ? 0 : weight * (weight > 0 ? forPositive : forNegative)[tape.operand(edge)];
        }
        return sum;
    }

    private void takeFunction(int node, int x) {
        Profile profile = profileOf(node);
        Profile.Run run = profile.over(least[x], most[x]);
        double from = Math.max(least[x], profile.from());
        double to = Math.min(most[x], profile.to());
        // A pole at an end is approached from within.
        include(node, run == Profile.Run.UNKNOWN ? Double.NaN : valueAt(node, from == 0 ? 0.0 : from));
        include(node, valueAt(node, to == 0 && from < 0 ? -0.0 : to));
        if (run.direction == 0) {
            include(node, valueAt(node, 0));
        }
    }

    private double valueAt(int node, double x) {
        if (tape.kind(node) == Graph.Kind.UNARY) {
            return tape.operation(node).apply(x, x);
        } else if (wholePowers[node] == 2) {
            return x * x;
        }
        return Double.isNaN(powerOf(node))
                ? BinaryOperation.POWER.apply(constant(tape.first(node)), x)
                : factorOf(node) * BinaryOperation.POWER.apply(x, powerOf(node));
    }

    private void takePair(int node, int a, int b) {
        if (tape.is(node, BinaryOperation.MAX) || tape.is(node, BinaryOperation.MIN)) {
            include(node, tape.operation(node).apply(least[a], least[b]));
            include(node, tape.operation(node).apply(most[a], most[b]));
        } else if ((tape.is(node, BinaryOperation.MULTIPLY) || tape.is(node, BinaryOperation.DIVIDE))
                && least[a] >= 0
                && least[b] >= 0) {
            include(node, 0);
            include(node, FAR);
        } else {
            include(node, Double.NaN);
        }
    }
}

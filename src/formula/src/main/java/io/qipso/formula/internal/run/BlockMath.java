package io.qipso.formula.internal.run;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Table;
import io.qipso.formula.internal.program.Body;
import io.qipso.math.BinaryOperation;
import io.qipso.math.RowMath;
import io.qipso.math.Rows;
import io.qipso.math.UnaryOperation;
import java.util.Arrays;

/**
 * One operation on blocks. Arithmetic is in plain loops over one index, which the JIT makes SIMD by itself and at once.
 * Functions go to the engine's kernels.
 */
final class BlockMath {
    private final Rows first = new Rows();
    private final Rows second = new Rows();
    private final Rows result = new Rows();

    void apply(Graph graph, Body.Node node, double[][] blocks, double[] out, int length, RowMath math) {
        double[] a = blocks[node.a()];
        if (node.kind() == Graph.Kind.UNARY) {
            unary(Graph.UNARY[node.code()], a, out, length, math);
        } else if (node.kind() == Graph.Kind.BINARY) {
            binary(Graph.BINARY[node.code()], a, blocks[node.b()], out, length, math);
        } else if (node.kind() == Graph.Kind.SELECT) {
            select(a, blocks[node.b()], blocks[node.c()], out, length);
        } else {
            Table table = graph.table(node.code());
            for (int i = 0; i < length; i++) {
                out[i] = table.at(a[i], blocks[node.b()][i]);
            }
        }
    }

    private void unary(UnaryOperation operation, double[] a, double[] out, int length, RowMath math) {
        switch (operation) {
            case NEGATE -> negate(a, out, length);
            case ABS -> abs(a, out, length);
            case SQRT -> sqrt(a, out, length);
            default -> math.apply(operation, padded(first, a, length), result.wrap(out, 0, WIDTH), rows(length));
        }
    }

    private void binary(BinaryOperation operation, double[] a, double[] b, double[] out, int length, RowMath math) {
        switch (operation) {
            case ADD -> add(a, b, out, length);
            case SUBTRACT -> subtract(a, b, out, length);
            case MULTIPLY -> multiply(a, b, out, length);
            case DIVIDE -> divide(a, b, out, length);
            default ->
                math.apply(
                        operation,
                        padded(first, a, length),
                        padded(second, b, length),
                        result.wrap(out, 0, WIDTH),
                        rows(length));
        }
    }

    private static int rows(int length) {
        return (length + WIDTH - 1) / WIDTH;
    }

    /** Stale numbers in the last row could be rare arguments, which are slow. */
    private static Rows padded(Rows view, double[] block, int length) {
        Arrays.fill(block, length, rows(length) * WIDTH, 1);
        return view.wrap(block, 0, WIDTH);
    }

    private static void negate(double[] a, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = -a[i];
        }
    }

    private static void abs(double[] a, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = Math.abs(a[i]);
        }
    }

    private static void sqrt(double[] a, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    private static void add(double[] a, double[] b, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = a[i] + b[i];
        }
    }

    private static void subtract(double[] a, double[] b, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = a[i] - b[i];
        }
    }

    private static void multiply(double[] a, double[] b, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = a[i] / b[i];
        }
    }

    private static void select(double[] condition, double[] whenTrue, double[] whenFalse, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = condition[i] == 0 ? whenFalse[i] : whenTrue[i];
        }
    }
}

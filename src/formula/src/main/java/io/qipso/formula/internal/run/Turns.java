package io.qipso.formula.internal.run;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.program.Body;
import io.qipso.formula.internal.program.Pass;
import io.qipso.formula.internal.program.Program;
import io.qipso.math.BinaryOperation;
import io.qipso.math.RowMath;
import io.qipso.math.Rows;
import java.util.Arrays;

/** Runs a pass one turn at a time, which recurrences need and which costs a short pass least. */
final class Turns {
    private final Program program;
    private final double[] w;
    /** Where the workspace has a row for each node, and then one for each output's sum. */
    private final int spare;
    /** Where each node's row lies. */
    private final int[] rows;

    private final Rows first = new Rows();
    private final Rows second = new Rows();
    private final Rows result = new Rows();

    Turns(Program program, double[] workspace, int spare, int mostNodes) {
        this.program = program;
        this.spare = spare;
        w = workspace;
        rows = new int[mostNodes];
    }

    void run(Pass pass, int width, RowMath math) {
        Body.Output[] outputs = pass.body.outputs;
        int sums = spare + pass.body.nodes.length * WIDTH;
        for (int at = 0; at < pass.table.length; at += pass.entry) {
            int last = pass.table[at] - 1;
            for (int turn = 0; turn <= last; turn++) {
                if (width == 1) {
                    computePoint(pass, at, turn);
                } else {
                    computeRows(pass, at, turn, math);
                }
                for (int i = 0; i < outputs.length; i++) {
                    Body.Output output = outputs[i];
                    int from = width == 1 ? spare + output.node() : rows[output.node()];
                    int to = Program.START + pass.offset(at, output.place(), turn) * width;
                    if (output.mode() == Body.Mode.STORE) {
                        copy(from, to, width);
                    } else if (output.mode() == Body.Mode.FOLD || pass.steps[output.place()] != 0) {
                        Folds.turn(output.fold(), w, from, w, to, width);
                    } else {
                        Arrays.fill(w, sums + i * WIDTH, sums + i * WIDTH + (turn == 0 ? width : 0), 0);
                        Folds.turn(BinaryOperation.ADD, w, from, w, sums + i * WIDTH, width);
                    }
                }
            }
            Folds.addSums(pass, at, w, sums, w, width);
        }
    }

    private void copy(int from, int to, int width) {
        if (width == 1) {
            w[to] = w[from];
        } else {
            System.arraycopy(w, from, w, to, WIDTH);
        }
    }

    private double datum(Pass pass, Body.Node node, int at, int turn) {
        return program.data[pass.arrays[node.code()]][pass.offset(at, node.code(), turn)];
    }

    private void computePoint(Pass pass, int at, int turn) {
        Body.Node[] nodes = pass.body.nodes;
        for (int i = 0; i < nodes.length; i++) {
            Body.Node node = nodes[i];
            w[spare + i] = switch (node.kind()) {
                case VARIABLE -> w[Program.START + pass.offset(at, node.code(), turn)];
                case PARAMETER -> datum(pass, node, at, turn);
                case UNARY -> Graph.UNARY[node.code()].apply(w[spare + node.a()]);
                case BINARY -> Graph.BINARY[node.code()].apply(w[spare + node.a()], w[spare + node.b()]);
                case SELECT -> w[spare + (w[spare + node.a()] == 0 ? node.c() : node.b())];
                case LOOKUP -> program.graph.table(node.code()).at(w[spare + node.a()], w[spare + node.b()]);
                default -> node.literal();
            };
        }
    }

    private void computeRows(Pass pass, int at, int turn, RowMath math) {
        Body.Node[] nodes = pass.body.nodes;
        for (int i = 0; i < nodes.length; i++) {
            Body.Node node = nodes[i];
            int to = spare + i * WIDTH;
            rows[i] = to;
            switch (node.kind()) {
                case VARIABLE -> rows[i] = Program.START + pass.offset(at, node.code(), turn) * WIDTH;
                case PARAMETER -> Folds.spread(datum(pass, node, at, turn), w, to);
                case UNARY ->
                    math.apply(Graph.UNARY[node.code()], first.wrap(w, rows[node.a()], 0), result.wrap(w, to, 0), 1);
                case BINARY -> binary(Graph.BINARY[node.code()], rows[node.a()], rows[node.b()], to, math);
                case SELECT -> {
                    for (int lane = 0; lane < WIDTH; lane++) {
                        w[to + lane] = w[rows[w[rows[node.a()] + lane] == 0 ? node.c() : node.b()] + lane];
                    }
                }
                case LOOKUP -> {
                    for (int lane = 0; lane < WIDTH; lane++) {
                        w[to + lane] =
                                program.graph.table(node.code()).at(w[rows[node.a()] + lane], w[rows[node.b()] + lane]);
                    }
                }
                default -> Folds.spread(node.literal(), w, to);
            }
        }
    }

    /** The commonest operations cost less than a kernel's call. */
    private void binary(BinaryOperation operation, int a, int b, int to, RowMath math) {
        if (operation == BinaryOperation.MULTIPLY) {
            for (int lane = 0; lane < WIDTH; lane++) {
                w[to + lane] = w[a + lane] * w[b + lane];
            }
        } else if (operation == BinaryOperation.ADD) {
            for (int lane = 0; lane < WIDTH; lane++) {
                w[to + lane] = w[a + lane] + w[b + lane];
            }
        } else if (operation == BinaryOperation.SUBTRACT) {
            for (int lane = 0; lane < WIDTH; lane++) {
                w[to + lane] = w[a + lane] - w[b + lane];
            }
        } else {
            math.apply(operation, first.wrap(w, a, 0), second.wrap(w, b, 0), result.wrap(w, to, 0), 1);
        }
    }
}

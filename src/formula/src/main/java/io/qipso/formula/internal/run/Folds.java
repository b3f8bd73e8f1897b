package io.qipso.formula.internal.run;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.formula.internal.program.Body;
import io.qipso.formula.internal.program.Pass;
import io.qipso.formula.internal.program.Program;
import io.qipso.math.BinaryOperation;

/** Writes a pass's outputs, for rows of one number or of a tile's. */
final class Folds {
    private Folds() {}

    static void spread(double value, double[] out, int at) {
        for (int lane = 0; lane < WIDTH; lane++) {
            out[at + lane] = value;
        }
    }

    /** Folds one row into another. */
    static void turn(BinaryOperation fold, double[] terms, int from, double[] totals, int to, int width) {
        if (fold != BinaryOperation.ADD) {
            for (int lane = 0; lane < width; lane++) {
                totals[to + lane] = fold.apply(totals[to + lane], terms[from + lane]);
            }
        } else if (width == 1) {
            totals[to] += terms[from];
        } else {
            for (int lane = 0; lane < WIDTH; lane++) {
                totals[to + lane] += terms[from + lane];
            }
        }
    }

    /** Folds adjacent rows into one, in order. */
    static void turns(BinaryOperation fold, double[] terms, int from, int count, double[] totals, int to, int width) {
        if (fold == BinaryOperation.ADD && width == 1) {
            double sum = totals[to];
            for (int i = from; i < from + count; i++) {
                sum += terms[i];
            }
            totals[to] = sum;
        } else if (fold == BinaryOperation.ADD) {
            addHalfRows(terms, from, count, totals, to);
            addHalfRows(terms, from + WIDTH / 2, count, totals, to + WIDTH / 2);
        } else {
            for (int i = 0; i < count; i++) {
                turn(fold, terms, from + i * width, totals, to, width);
            }
        }
    }

    private static void addHalfRows(double[] terms, int from, int count, double[] totals, int to) {
        double first = totals[to];
        double second = totals[to + 1];
        double third = totals[to + 2];
        double fourth = totals[to + 3];
        for (int i = from; i < from + count * WIDTH; i += WIDTH) {
            first += terms[i];
            second += terms[i + 1];
            third += terms[i + 2];
            fourth += terms[i + 3];
        }
        totals[to] = first;
        totals[to + 1] = second;
        totals[to + 2] = third;
        totals[to + 3] = fourth;
    }

    /** Ends a segment: each output that adds to a place that stands still has a row of {@code sums}. */
    static void addSums(Pass pass, int at, double[] sums, int from, double[] w, int width) {
        for (int i = 0; i < pass.body.outputs.length; i++) {
            Body.Output output = pass.body.outputs[i];
            if (output.mode() == Body.Mode.ADD && pass.steps[output.place()] == 0) {
                turn(
                        BinaryOperation.ADD,
                        sums,
                        from + i * WIDTH,
                        w,
                        Program.START + pass.table[at + 1 + output.place()] * width,
                        width);
            }
        }
    }
}

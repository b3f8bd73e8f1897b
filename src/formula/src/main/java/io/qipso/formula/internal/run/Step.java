package io.qipso.formula.internal.run;

import io.qipso.Batch;
import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Instruction;
import io.qipso.formula.internal.compile.Program;
import io.qipso.formula.internal.compile.Table;
import io.qipso.math.BinaryOperation;
import io.qipso.math.RowMath;
import io.qipso.math.Rows;
import org.jspecify.annotations.Nullable;

/** An instruction, with its views on one thread's arrays. */
final class Step {
    private final Graph.Kind kind;
    private final int code;
    private final @Nullable Table table;
    private final Rows out = new Rows();
    private final Rows first = new Rows();
    private final Rows second = new Rows();
    private final Rows third = new Rows();

    /** The views that follow the batch, each with its offset and step there. */
    private final Rows[] onPoints;

    private final int[] pointOffsets;
    private final int[] pointSteps;

    /** {@code arrays} has one for each kind of place. */
    Step(Program program, Instruction instruction, double[][] arrays) {
        kind = instruction.kind;
        code = instruction.code;
        table = kind == Graph.Kind.LOOKUP ? program.table(code) : null;
        // The kernels are fastest when the first factor's rows are adjacent.
        boolean swaps = kind == Graph.Kind.MULTIPLY_ADD && instruction.steps[1] != Rows.WIDTH;
        Rows[] views = {out, swaps ? second : first, swaps ? first : second, third};
        int points = 0;
        for (int i = 0; i < instruction.arrays.length; i++) {
            views[i].wrap(arrays[instruction.arrays[i]], instruction.offsets[i], instruction.steps[i]);
            points += instruction.arrays[i] == Instruction.POINTS ? 1 : 0;
        }
        onPoints = new Rows[points];
        pointOffsets = new int[points];
        pointSteps = new int[points];
        for (int i = 0; i < instruction.arrays.length; i++) {
            if (instruction.arrays[i] == Instruction.POINTS) {
                onPoints[--points] = views[i];
                pointOffsets[points] = instruction.offsets[i];
                pointSteps[points] = instruction.steps[i];
            }
        }
    }

    void run(Batch batch, int firstTurn, int rows) {
        for (int i = 0; i < onPoints.length; i++) {
            onPoints[i].wrap(
                    batch.points(), batch.offset() + pointOffsets[i] + firstTurn * pointSteps[i], pointSteps[i]);
        }
        RowMath math = batch.math();
        if (kind == Graph.Kind.MULTIPLY_ADD) {
            math.multiplyAdd(first, second, third, out, rows);
        } else if (kind == Graph.Kind.UNARY) {
            math.apply(Graph.UNARY[code], first, out, rows);
        } else if (kind == Graph.Kind.BINARY) {
            math.apply(Graph.BINARY[code], first, second, out, rows);
        } else if (kind == Graph.Kind.SELECT) {
            math.select(first, second, third, out, rows);
        } else if (table != null) {
            lookUp(table, rows);
        } else if (Graph.BINARY[code] == BinaryOperation.ADD) {
            math.accumulate(first, out, rows);
        } else {
            math.apply(Graph.BINARY[code], out, first, out, rows);
        }
    }

    private void lookUp(Table values, int rows) {
        for (int row = 0; row < rows; row++) {
            int down = first.offset() + row * first.step();
            int across = second.offset() + row * second.step();
            int to = out.offset() + row * out.step();
            for (int lane = 0; lane < Rows.WIDTH; lane++) {
                out.array()[to + lane] = values.at(first.array()[down + lane], second.array()[across + lane]);
            }
        }
    }
}

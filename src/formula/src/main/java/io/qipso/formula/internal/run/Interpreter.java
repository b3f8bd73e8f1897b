package io.qipso.formula.internal.run;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.Batch;
import io.qipso.BatchFunction;
import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Instruction;
import io.qipso.formula.internal.compile.Program;
import io.qipso.math.BinaryOperation;
import io.qipso.math.RowMath;
import io.qipso.math.Rows;
import java.util.Arrays;

/** Runs a program on a batch, one operation at a time over all its rows. An instance serves one thread. */
public final class Interpreter implements BatchFunction {
    private final Program program;
    private final double[] workspace;
    private final Rows out = new Rows();
    private final Rows first = new Rows();
    private final Rows second = new Rows();
    private final Rows third = new Rows();

    private Interpreter(Program program) {
        this.program = program;
        workspace = new double[program.workspaceLength];
    }

    /** The function that a problem holds. It has no workspace, since the engine runs only what it hands out. */
    public static BatchFunction of(Program program) {
        return new BatchFunction() {
            @Override
            public void evaluate(Batch batch) {
                forThread().evaluate(batch);
            }

            @Override
            public BatchFunction forThread() {
                return new Interpreter(program);
            }
        };
    }

    @Override
    public boolean readsOnly() {
        return true;
    }

    @Override
    public void evaluate(Batch batch) {
        for (int i = 0; i < program.totalOffsets.length; i++) {
            Arrays.fill(
                    workspace, program.totalOffsets[i], program.totalOffsets[i] + WIDTH, program.totalIdentities[i]);
        }
        for (Instruction instruction : program.instructions) {
            run(instruction, batch);
        }
        for (int i = 0; i < program.resultOffsets.length; i++) {
            view(first, batch, program.resultArrays[i], program.resultOffsets[i], 0);
            System.arraycopy(first.array(), first.offset(), batch.results(), i * WIDTH, WIDTH);
        }
    }

    private void run(Instruction instruction, Batch batch) {
        RowMath math = batch.math();
        int rows = instruction.rows;
        operand(out, batch, instruction, 0);
        operand(first, batch, instruction, 1);
        operand(second, batch, instruction, 2);
        operand(third, batch, instruction, 3);
        switch (instruction.kind) {
            case UNARY -> math.apply(Graph.UNARY[instruction.code], first, out, rows);
            case BINARY -> math.apply(Graph.BINARY[instruction.code], first, second, out, rows);
            case MULTIPLY_ADD -> math.multiplyAdd(first, second, third, out, rows);
            case SELECT -> math.select(first, second, third, out, rows);
            default -> {
                if (Graph.BINARY[instruction.code] == BinaryOperation.ADD) {
                    math.accumulate(first, out, rows);
                } else {
                    math.apply(Graph.BINARY[instruction.code], out, first, out, rows);
                }
            }
        }
    }

    private void operand(Rows rows, Batch batch, Instruction instruction, int position) {
        if (position < instruction.offsets.length) {
            view(rows, batch, instruction.arrays[position], instruction.offsets[position], instruction.steps[position]);
        }
    }

    private void view(Rows rows, Batch batch, int array, int offset, int step) {
        if (array == Instruction.POINTS) {
            rows.wrap(batch.points(), batch.offset() + offset, step);
        } else {
            rows.wrap(array == Instruction.UNIFORMS ? program.uniforms : workspace, offset, step);
        }
    }
}

package io.qipso.formula.internal.run;

import io.qipso.Batch;
import io.qipso.BatchFunction;
import io.qipso.formula.internal.compile.Instruction;
import io.qipso.formula.internal.compile.LoopCode;
import io.qipso.formula.internal.compile.Program;
import io.qipso.math.Rows;
import java.util.Arrays;

/** Runs a program on a batch, one operation at a time over many rows. An instance serves one thread. */
public final class Interpreter implements BatchFunction {
    private final Program program;
    private final double[] workspace;
    private final double[] block;

    /** For each instruction, its one step or those of its loop. */
    private final Step[][] steps;

    private final Rows column = new Rows();

    private Interpreter(Program program) {
        this.program = program;
        workspace = new double[program.workspaceLength];
        block = new double
                [Arrays.stream(program.instructions)
                        .mapToInt(each -> each.loop == null ? 0 : each.loop.blockLength)
                        .max()
                        .orElse(0)];
        double[][] arrays = {{}, program.uniforms, workspace, block};
        steps = new Step[program.instructions.length][];
        for (int i = 0; i < steps.length; i++) {
            Instruction instruction = program.instructions[i];
            steps[i] = instruction.loop == null
                    ? new Step[] {new Step(program, instruction, arrays)}
                    : instruction.loop.body.stream()
                            .map(each -> new Step(program, each, arrays))
                            .toArray(Step[]::new);
        }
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
                    workspace,
                    program.totalOffsets[i],
                    program.totalOffsets[i] + Rows.WIDTH,
                    program.totalIdentities[i]);
        }
        for (int i = 0; i < steps.length; i++) {
            Instruction instruction = program.instructions[i];
            if (instruction.loop == null) {
                steps[i][0].run(batch, 0, instruction.rows);
            } else {
                repeat(instruction.loop, steps[i], batch);
            }
        }
        for (int i = 0; i < program.resultOffsets.length; i++) {
            int array = program.resultArrays[i];
            boolean isVariable = array == Instruction.POINTS;
            System.arraycopy(
                    isVariable ? batch.points() : array == Instruction.UNIFORMS ? program.uniforms : workspace,
                    program.resultOffsets[i] + (isVariable ? batch.offset() : 0),
                    batch.results(),
                    i * Rows.WIDTH,
                    Rows.WIDTH);
        }
    }

    private void repeat(LoopCode loop, Step[] body, Batch batch) {
        for (int turn = 0; turn < loop.count; turn += LoopCode.BLOCK_ROWS) {
            int rows = Math.min(LoopCode.BLOCK_ROWS, loop.count - turn);
            for (int i = 0; i < loop.columns.size(); i++) {
                LoopCode.Column data = loop.columns.get(i);
                batch.math().spread(data.values, data.start + turn, column.wrap(block, data.offset, Rows.WIDTH), rows);
            }
            for (Step step : body) {
                step.run(batch, turn, rows);
            }
        }
    }
}

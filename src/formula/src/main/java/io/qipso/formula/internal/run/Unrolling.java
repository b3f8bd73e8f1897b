package io.qipso.formula.internal.run;

import io.qipso.formula.internal.operation.Operations;
import io.qipso.formula.internal.program.Body;
import io.qipso.formula.internal.program.Pass;
import io.qipso.formula.internal.program.Program;
import io.qipso.formula.internal.straight.Routine;
import io.qipso.formula.internal.straight.Straight;
import io.qipso.internal.model.IntList;
import io.qipso.math.BinaryOperation;
import java.util.Arrays;

/** Writes a program's passes out as straight code for one point. Each number meets the same operations in the same order as in a tile. */
final class Unrolling {
    private final Program program;
    private final Straight code = new Straight();

    /** The step that each slot holds. */
    private final int[] slots;

    private Unrolling(Program program, int slopesFrom) {
        this.program = program;
        slots = new int[program.slots];
        Arrays.fill(slots, code.literal(0));
        for (int d = 0; d < program.variables; d++) {
            slots[d] = code.input(Program.START + d);
        }
        for (int i = 0; i < program.totals.length; i++) {
            slots[program.totals[i]] = code.literal(program.identities[i]);
        }
        if (slopesFrom > 0) {
            slots[slopesFrom + program.results[0]] = code.literal(1);
        }
    }

    /** The routine leaves the results, or the slopes from {@code slopesFrom} on if that is not 0, in their own slots. */
    static Routine of(Program program, int slopesFrom) {
        Unrolling unrolling = new Unrolling(program, slopesFrom);
        for (Pass pass : program.passes) {
            for (int at = 0; at < pass.table.length; at += pass.entry) {
                unrolling.segment(pass, at);
            }
        }
        IntList outputs = new IntList();
        for (int i = 0; i < (slopesFrom > 0 ? program.variables : program.results.length); i++) {
            int slot = slopesFrom > 0 ? slopesFrom + i : program.results[i];
            outputs.add(unrolling.slots[slot]).add(Program.START + slot);
        }
        return new Routine(unrolling.code, outputs.toArray());
    }

    private void segment(Pass pass, int at) {
        Body.Output[] outputs = pass.body.outputs;
        int[] values = new int[pass.body.nodes.length];
        int[] sums = new int[outputs.length];
        Arrays.fill(sums, code.literal(0));
        for (int turn = 0; turn < pass.table[at]; turn++) {
            for (int i = 0; i < values.length; i++) {
                values[i] = write(pass, pass.body.nodes[i], values, at, turn);
            }
            for (int i = 0; i < outputs.length; i++) {
                int slot = pass.offset(at, outputs[i].place(), turn);
                int value = values[outputs[i].node()];
                if (isSummedFirst(pass, outputs[i])) {
                    sums[i] = code.apply(BinaryOperation.ADD, sums[i], value);
                } else {
                    slots[slot] = outputs[i].mode() == Body.Mode.STORE
                            ? value
                            : code.apply(outputs[i].fold(), slots[slot], value);
                }
            }
        }
        for (int i = 0; i < outputs.length; i++) {
            int slot = pass.offset(at, outputs[i].place(), 0);
            slots[slot] = isSummedFirst(pass, outputs[i])
                    ? code.apply(BinaryOperation.ADD, slots[slot], sums[i])
                    : slots[slot];
        }
    }

    private static boolean isSummedFirst(Pass pass, Body.Output output) {
        return output.mode() == Body.Mode.ADD && pass.steps[output.place()] == 0;
    }

    private int write(Pass pass, Body.Node node, int[] values, int at, int turn) {
        return switch (node.kind()) {
            case VARIABLE -> slots[pass.offset(at, node.code(), turn)];
            case PARAMETER -> code.datum(program.data[pass.arrays[node.code()]], pass.offset(at, node.code(), turn), 0);
            case UNARY -> code.apply(Operations.unary(node.code()), values[node.a()], values[node.a()]);
            case BINARY -> code.apply(Operations.binary(node.code()), values[node.a()], values[node.b()]);
            case SELECT -> code.select(values[node.a()], values[node.b()], values[node.c()]);
            case LOOKUP -> code.lookUp(program.graph.table(node.code()), values[node.a()], values[node.b()]);
            default -> code.literal(node.literal());
        };
    }
}

package io.qipso.formula.internal.compile;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One operation over a run of evenly spaced rows. Operand 0 is the output. A place is an offset into one of four
 * arrays: the batch's points, the shared uniform values, the thread's workspace, or the block of a loop.
 */
public final class Instruction {
    public static final int POINTS = 0;
    public static final int UNIFORMS = 1;
    public static final int WORKSPACE = 2;
    static final int BLOCK = 3;

    public final Graph.Kind kind;
    public final int code;
    public final int[] arrays;
    public final int[] offsets;
    public final int[] steps;
    public int rows = 1;

    /** What an instruction of the kind LOOP repeats. */
    public @Nullable LoopCode loop;

    Instruction(Graph.Kind kind, int code, int[] arrays, int[] offsets) {
        this.kind = kind;
        this.code = code;
        this.arrays = arrays;
        this.offsets = offsets;
        steps = new int[offsets.length];
    }

    /** Takes in the next single row if it continues this run. Rows run in order, so this never changes a result. */
    boolean absorb(Instruction next) {
        if (kind == Graph.Kind.LOOP || kind != next.kind || code != next.code || !Arrays.equals(arrays, next.arrays)) {
            return false;
        }
        // A fold has one total.
        if (kind == Graph.Kind.FOLD && offsets[0] != next.offsets[0]) {
            return false;
        }
        for (int i = 0; i < offsets.length; i++) {
            if (rows == 1) {
                steps[i] = next.offsets[i] - offsets[i];
            } else if (next.offsets[i] != offsets[i] + (long) rows * steps[i]) {
                return false;
            }
        }
        rows++;
        return true;
    }
}

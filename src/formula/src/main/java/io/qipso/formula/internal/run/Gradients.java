package io.qipso.formula.internal.run;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.math.RowMath;

/** A program's gradient in reverse mode, on one thread. */
final class Gradients implements ObjectiveSlopes {
    private final Machine machine;
    private final RowMath math;
    private final int variables;
    private final int from;

    Gradients(Compiled slopes, RowMath math) {
        this.math = math;
        machine = new Machine(slopes);
        variables = slopes.program.variables;
        from = slopes.slopesFrom;
    }

    @Override
    public void atPoint(double[] b, int point, int out) {
        int width = machine.prefersTiles(math) ? WIDTH : 1;
        if (width == 1) {
            machine.runPoint(b, point, 1, math);
        } else {
            machine.runSpread(b, point, math);
        }
        for (int d = 0; d < variables; d++) {
            b[out + d] = machine.value(from + d, width, 0);
        }
    }

    @Override
    public void atTile(double[] b, int tile, int lanes, int out) {
        machine.runTile(b, tile, math);
        machine.copyRows(from, variables, b, out);
    }
}

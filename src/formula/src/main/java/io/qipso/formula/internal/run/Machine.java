package io.qipso.formula.internal.run;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.formula.internal.fuse.Fused;
import io.qipso.formula.internal.program.Pass;
import io.qipso.formula.internal.program.Program;
import io.qipso.formula.internal.straight.Routine;
import io.qipso.math.RowMath;
import io.qipso.math.Rows;
import java.util.Arrays;

/** Runs a program in a workspace of its own, for one thread. A slot holds one point's value, or a row of a tile's. */
final class Machine {

    /** A pass of fewer numbers than this is over before blocks would repay their set-up. */
    private static final int SHORTEST_IN_BLOCKS = 24;

    /** Where turns fill the lanes, this many points alone take no longer than a fused tile. */
    private static final int FEW_POINTS = 3;

    private final Compiled compiled;
    private final int mostAlone;
    private final Program program;
    private final double[] w;
    private final double[] scratch;
    private final Turns turns;
    private final Blocks blocks;
    private final double[][][] blocksOfPass;
    private final Rows spreadRows = new Rows();

    Machine(Compiled compiled) {
        this.compiled = compiled;
        program = compiled.program;
        int nodes = 0;
        int outputs = 0;
        for (Pass pass : program.passes) {
            nodes = Math.max(nodes, pass.body.nodes.length);
            outputs = Math.max(outputs, pass.body.outputs.length);
        }
        w = new double[spare() + (nodes + outputs + 1) * WIDTH];
        scratch = new double[compiled.scratch];
        long inLanes = 0;

        for (Pass pass : program.passes) {
            inLanes += pass.isSequential || pass.turns < Blocks.LENGTH ? 0 : pass.work();
        }
        mostAlone = (program.work() - inLanes) * WIDTH < program.work() ? FEW_POINTS : 1;
        turns = new Turns(program, w, spare(), nodes);
        blocks = new Blocks(program, w, outputs);
        blocksOfPass = new double[program.passes.length][][];
        for (int i = 0; i < blocksOfPass.length; i++) {
            Pass pass = program.passes[i];
            blocksOfPass[i] = pass.turns * WIDTH < SHORTEST_IN_BLOCKS ? new double[0][] : blocks.assign(pass.body);
        }
    }

    private int spare() {
        return Program.START + program.slots * WIDTH;
    }

    /** The largest batch that is worked out sooner point by point, unless it {@link #prefersTiles}. */
    int mostAlone() {
        return mostAlone;
    }

    /** Whether one point alone is worked out sooner in a whole tile. */
    boolean prefersTiles(RowMath math) {
        return !compiled.hasStraight(math) && compiled.isFusedArithmetic(math);
    }

    void runTile(double[] points, int at, RowMath math) {
        System.arraycopy(points, at, w, Program.START, program.variables * WIDTH);
        run(WIDTH, math);
    }

    /** The point's coordinates lie {@code step} apart. */
    void runPoint(double[] points, int at, int step, RowMath math) {
        for (int d = 0; d < program.variables; d++) {
            w[Program.START + d] = points[at + d * step];
        }
        Routine straight = compiled.straight();
        if (straight == null) {
            run(1, math);
        } else {
            straight.run(w, scratch, 0);
        }
    }

    /** The point in every lane. */
    void runSpread(double[] points, int at, RowMath math) {
        math.spread(points, at, spreadRows.wrap(w, Program.START, WIDTH), program.variables);
        run(WIDTH, math);
    }

    private void run(int width, RowMath math) {
        if (!attempt(width, math, true)) {
            attempt(width, math, false);
        }
    }

    /** Returns false if a fused kernel met an argument that only the engine's functions handle. */
    private boolean attempt(int width, RowMath math, boolean mayFuse) {
        for (int i = 0; i < program.totals.length; i++) {
            int at = Program.START + program.totals[i] * width;
            Arrays.fill(w, at, at + width, program.identities[i]);
        }
        if (compiled.slopesFrom > 0) {
            Arrays.fill(w, Program.START + compiled.slopesFrom * width, Program.START + program.slots * width, 0);
            int seed = Program.START + (compiled.slopesFrom + program.results[0]) * width;
            Arrays.fill(w, seed, seed + width, 1);
        }
        for (int i = 0; i < program.passes.length; i++) {
            Pass pass = program.passes[i];
            Fused fused = compiled.fused[i];
            if (fused != null
                    && mayFuse
                    && (width == WIDTH || compiled.isAllArithmetic)
                    && fused.admits(math, width)
                    && width == WIDTH) {
                if (!fused.run(w, program.data, pass, spare())) {
                    return false;
                }
            } else if (pass.isSequential || pass.turns * width < SHORTEST_IN_BLOCKS) {
                turns.run(pass, width, math);
            } else {
                blocks.run(pass, blocksOfPass[i], width, math);
            }
        }
        return true;
    }

    /** One lane of a slot, after a run of that width. */
    double value(int slot, int width, int lane) {
        return w[Program.START + slot * width + lane];
    }

    /** Copies whole slots of a tile. */
    void copyRows(int slot, int count, double[] out, int at) {
        System.arraycopy(w, Program.START + slot * WIDTH, out, at, count * WIDTH);
    }
}

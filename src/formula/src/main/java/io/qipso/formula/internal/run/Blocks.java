package io.qipso.formula.internal.run;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.program.Body;
import io.qipso.formula.internal.program.Pass;
import io.qipso.formula.internal.program.Program;
import io.qipso.math.BinaryOperation;
import io.qipso.math.RowMath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Runs a pass one operation at a time, over blocks of turns that stay in the fastest cache. For a single point the turns
 * fill the lanes, so a descent's evaluations are SIMD too.
 */
final class Blocks {
    /** The numbers in a block. A dozen blocks fit the first-level cache. */
    static final int LENGTH = 256;

    private final Program program;
    private final double[] w;
    private final List<double[]> store = new ArrayList<>();
    private final double[] sums;
    private final BlockMath operations = new BlockMath();

    /** The table's entry and the turn at which the block in hand starts. */
    private int firstEntry;

    private int firstTurn;

    Blocks(Program program, double[] workspace, int mostOutputs) {
        this.program = program;
        w = workspace;
        sums = new double[mostOutputs * WIDTH];
    }

    /** A block for each node of a body. One that has been read for the last time serves a later node. */
    double[][] assign(Body body) {
        int[] lastReaders = new int[body.nodes.length + 1];
        for (int i = 0; i < body.nodes.length; i++) {
            lastReaders[body.nodes[i].a() + 1] = i;
            lastReaders[body.nodes[i].b() + 1] = i;
            lastReaders[body.nodes[i].c() + 1] = i;
        }
        for (Body.Output output : body.outputs) {
            lastReaders[output.node() + 1] = body.nodes.length;
        }
        double[][] blocks = new double[body.nodes.length][];
        Deque<double[]> free = new ArrayDeque<>();
        for (int i = 0, taken = 0; i < blocks.length; i++) {
            Body.Node node = body.nodes[i];
            for (int operand : new int[] {node.a(), node.b(), node.c()}) {
                if (operand != Body.NONE && lastReaders[operand + 1] == i) {
                    lastReaders[operand + 1] = Body.NONE;
                    free.push(blocks[operand]);
                }
            }
            if (free.isEmpty() && taken == store.size()) {
                store.add(new double[LENGTH]);
            }
            blocks[i] = free.isEmpty() ? store.get(taken++) : free.pop();
        }
        return blocks;
    }

    void run(Pass pass, double[][] blocks, int width, RowMath math) {
        Body.Node[] nodes = pass.body.nodes;
        firstEntry = 0;
        firstTurn = 0;
        for (long left = pass.turns; left > 0; left -= LENGTH / width) {
            int turns = (int) Math.min(left, LENGTH / width);
            for (int i = 0; i < nodes.length; i++) {
                Body.Node node = nodes[i];
                if (node.kind() == Graph.Kind.CONSTANT) {
                    Arrays.fill(blocks[i], 0, turns * width, node.literal());
                } else if (node.a() == Body.NONE) {
                    gather(pass, node.code(), blocks[i], turns, width);
                } else {
                    operations.apply(program.graph, node, blocks, blocks[i], turns * width, math);
                }
            }
            scatter(pass, blocks, turns, width);
        }
    }

    private void gather(Pass pass, int place, double[] block, int turns, int width) {
        int step = pass.steps[place];
        for (int at = firstEntry, turn = firstTurn, done = 0; done < turns; at += pass.entry, turn = 0) {
            int count = Math.min(turns - done, pass.table[at] - turn);
            int from = pass.offset(at, place, turn);
            if (pass.arrays[place] == Pass.WORKSPACE) {
                copy(w, Program.START + from * width, step, block, done * width, 1, count, width);
            } else if (step == 0) {
                Arrays.fill(block, done * width, (done + count) * width, program.data[pass.arrays[place]][from]);
            } else if (width == 1) {
                copy(program.data[pass.arrays[place]], from, step, block, done, 1, count, 1);
            } else {
                for (int i = 0; i < count; i++) {
                    Folds.spread(program.data[pass.arrays[place]][from + i * step], block, (done + i) * WIDTH);
                }
            }
            done += count;
        }
    }

    private static void copy(
            double[] source, int from, int fromStep, double[] target, int to, int toStep, int count, int width) {
        if (fromStep == 1 && toStep == 1) {
            System.arraycopy(source, from, target, to, count * width);
        } else if (width == 1) {
            for (int i = 0; i < count; i++) {
                target[to + i * toStep] = source[from + i * fromStep];
            }
        } else {
            for (int i = 0; i < count; i++) {
                System.arraycopy(source, from + i * fromStep * WIDTH, target, to + i * toStep * WIDTH, WIDTH);
            }
        }
    }

    /** Writes the block's outputs, and moves on to the next block. */
    private void scatter(Pass pass, double[][] blocks, int turns, int width) {
        Body.Output[] outputs = pass.body.outputs;
        for (int done = 0; done < turns; ) {
            int count = Math.min(turns - done, pass.table[firstEntry] - firstTurn);
            boolean addsAlong = false;
            for (int i = 0; i < outputs.length; i++) {
                Body.Output output = outputs[i];
                double[] block = blocks[output.node()];
                int step = pass.steps[output.place()];
                if (output.mode() == Body.Mode.STORE) {
                    copy(block, done * width, 1, w, target(pass, output, 0, width), step, count, width);
                } else if (output.mode() == Body.Mode.FOLD) {
                    Folds.turns(output.fold(), block, done * width, count, w, target(pass, output, 0, width), width);
                } else if (step == 0) {
                    Arrays.fill(sums, i * WIDTH, i * WIDTH + (firstTurn == 0 ? width : 0), 0);
                    Folds.turns(BinaryOperation.ADD, block, done * width, count, sums, i * WIDTH, width);
                } else {
                    addsAlong = true;
                }
            }
            if (addsAlong) {
                addAlong(pass, blocks, done, count, width);
            }
            done += count;
            firstTurn += count;
            if (firstTurn == pass.table[firstEntry]) {
                Folds.addSums(pass, firstEntry, sums, 0, w, width);
                firstEntry += pass.entry;
                firstTurn = 0;
            }
        }
    }

    private int target(Pass pass, Body.Output output, int turn, int width) {
        return Program.START + pass.offset(firstEntry, output.place(), firstTurn + turn) * width;
    }

    /** Turn by turn, since two outputs may reach one slot, and a fused kernel adds to it in that order. */
    private void addAlong(Pass pass, double[][] blocks, int done, int count, int width) {
        for (int turn = 0; turn < count; turn++) {
            for (Body.Output output : pass.body.outputs) {
                if (pass.steps[output.place()] != 0) {
                    Folds.turn(
                            BinaryOperation.ADD,
                            blocks[output.node()],
                            (done + turn) * width,
                            w,
                            target(pass, output, turn, width),
                            width);
                }
            }
        }
    }
}

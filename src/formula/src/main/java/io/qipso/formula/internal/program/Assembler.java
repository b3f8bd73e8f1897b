package io.qipso.formula.internal.program;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.formula.internal.compile.Parameter;
import io.qipso.internal.model.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Gives the units of a {@link Forest} their slots, and rolls those of one kind into a pass. */
final class Assembler {
    private final Graph graph;
    private final int variables;
    private final int[] roots;
    private final Forest forest;
    private final Pool pool;
    private final int[] slots;
    private final IntList totals = new IntList();
    private final DoubleStream.Builder identities = DoubleStream.builder();
    private int slotCount;

    Assembler(Graph graph, int variables, int[] roots) {
        this.graph = graph;
        this.variables = variables;
        this.roots = roots;
        forest = new Forest(graph, roots);
        pool = new Pool(graph);
        slots = new int[graph.size()];
        slotCount = variables;
    }

    Program assemble() {
        int[] units = forest.schedule();
        List<Pass> passes = new ArrayList<>();
        for (int from = 0, to = 0; from < units.length; from = to) {
            for (; to < units.length && forest.shareAPass(units[from], units[to]); to++) {
                place(units[to]);
            }
            int[] group = Arrays.copyOfRange(units, from, to);
            passes.add(
                    forest.isLoop(group[0])
                            ? Jam.of(loops(group))
                            : forest.isList(group[0]) ? lists(group) : trees(group));
        }
        int[] results = new int[roots.length];
        for (int i = 0; i < roots.length; i++) {
            results[i] = slot(roots[i]);
        }
        return new Program(
                graph,
                passes,
                variables,
                slotCount,
                results,
                totals.toArray(),
                identities.build().toArray(),
                pool);
    }

    private void place(int unit) {
        slots[unit] = slotCount;
        slotCount += graph.kind(unit) == Graph.Kind.ARRAY ? graph.arity(unit) : 1;
        if (forest.folds(unit)) {
            totals.add(slots[unit]);
            identities.add(Graph.identity(forest.fold(unit)));
        }
    }

    private int slot(int node) {
        return graph.kind(node) == Graph.Kind.VARIABLE ? graph.code(node) : slots[node];
    }

    private static int[] inWorkspace(int places) {
        int[] arrays = new int[places];
        Arrays.fill(arrays, Pass.WORKSPACE);
        return arrays;
    }

    private Pass loops(int[] group) {
        forest.walk(group[0]);
        int[] arrays = inWorkspace(forest.leaves.size() + 1);
        int[] steps = new int[arrays.length];
        IntList table = new IntList();
        for (int unit : group) {
            Loop loop = graph.loop(graph.code(unit));
            forest.walk(unit);
            table.add(loop.count);
            for (int place = 0; place < forest.leaves.size(); place++) {
                int leaf = forest.leaves.get(place);
                arrays[place] = graph.varies(leaf) ? Pass.WORKSPACE : Pool.OWN;
                if (graph.loopOf(leaf) == 0) {
                    table.add(graph.varies(leaf) ? slot(leaf) : pool.addSingle(leaf));
                } else if (graph.varies(leaf) || loop.isData(graph, leaf)) {
                    Loop.Stride stride = loop.stride(graph, leaf);
                    Parameter data = stride.data();
                    arrays[place] = data == null ? Pass.WORKSPACE : pool.arrayOf(data);
                    steps[place] = stride.step();
                    table.add(stride.start() + (stride.array() == Loop.Stride.NO_ARRAY ? 0 : slots[stride.array()]));
                } else {
                    steps[place] = 1;
                    table.add(pool.addColumn(leaf));
                }
            }
            table.add(slots[unit]);
        }
        return new Pass(forest.body(group[0]), arrays, steps, table.toArray(), false);
    }

    private Pass lists(int[] group) {
        int[] steps = {1, forest.folds(group[0]) ? 0 : 1};
        IntList table = new IntList();
        for (int unit : group) {
            for (int i = 0; i < graph.arity(unit); i++) {
                extend(table, steps, new int[] {slot(graph.operand(unit, i)), slots[unit] + i * steps[1]});
            }
        }
        return new Pass(forest.body(group[0]), inWorkspace(2), steps, table.toArray(), false);
    }

    private Pass trees(int[] group) {
        int[][] turns = new int[group.length][];
        for (int turn = 0; turn < group.length; turn++) {
            forest.walk(group[turn]);
            turns[turn] = forest.leaves.add(group[turn]).toArray();
        }
        int[] arrays = inWorkspace(turns[0].length);
        boolean isSequential = false;
        for (int place = 0; place < arrays.length; place++) {
            boolean isLeaf = place < arrays.length - 1;
            if (isLeaf && !graph.varies(turns[0][place])) {
                arrays[place] = Pool.OWN;
                addToPool(turns, place);
                continue;
            }
            for (int[] turn : turns) {
                turn[place] = slot(turn[place]);
                isSequential |= isLeaf && turn[place] >= slots[group[0]];
            }
        }
        int[] steps = usualSteps(turns);
        IntList table = new IntList();
        for (int[] turn : turns) {
            extend(table, steps, turn);
        }
        return new Pass(forest.body(group[0]), arrays, steps, table.toArray(), isSequential);
    }

    /** Replaces one place's nodes by their offsets: one for all if they are the same node, and else a column. */
    private void addToPool(int[][] turns, int place) {
        boolean isSame = true;
        for (int[] turn : turns) {
            isSame &= turn[place] == turns[0][place];
        }
        for (int turn = 0; turn < turns.length; turn++) {
            turns[turn][place] = isSame && turn > 0 ? turns[0][place] : pool.addSingle(turns[turn][place]);
        }
    }

    /** The steps that most turns take, if there are any, by Boyer and Moore's vote. */
    private static int[] usualSteps(int[][] turns) {
        int[] usual = new int[turns[0].length];
        int[] steps = new int[usual.length];
        for (int turn = 1, lead = 0; turn < turns.length; turn++) {
            for (int place = 0; place < steps.length; place++) {
                steps[place] = turns[turn][place] - turns[turn - 1][place];
            }
            if (lead == 0) {
                usual = steps.clone();
            }
            lead += Arrays.equals(steps, usual) ? 1 : -1;
        }
        return usual;
    }

    /** Adds a turn to the last segment if it continues that, and else starts one. */
    private static void extend(IntList table, int[] steps, int[] offsets) {
        int last = table.size() - 1 - steps.length;
        boolean continues = last >= 0;
        for (int place = 0; continues && place < steps.length; place++) {
            continues = offsets[place] == table.get(last + 1 + place) + (long) table.get(last) * steps[place];
        }
        if (continues) {
            table.set(last, table.get(last) + 1);
            return;
        }
        table.add(1);
        for (int offset : offsets) {
            table.add(offset);
        }
    }
}

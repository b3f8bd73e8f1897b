package io.qipso.formula.internal.fit;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Loop;
import io.qipso.formula.internal.straight.Routine;
import io.qipso.internal.kernel.Router;
import io.qipso.internal.model.IntList;
import io.qipso.internal.model.Residuals;
import io.qipso.math.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of values and slopes at a point, as routines. A long loop over data is one routine, which runs for each turn. */
final class Worksheet {
    /** Shorter loops are written out, which saves a call for each row and lets rows share their work. */
    private static final int SHORTEST_STREAMED = 128;

    /** Beyond this many steps, a sweep takes seconds. */
    private static final double MOST_STEPS = 2e9;

    /** Sweeps of this many steps repay generating their code. */
    private static final double STEPS_THAT_REPAY = 1e7;

    /** A routine, how often it runs, and where each of its rows' variables start. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Part(Routine routine, int turns, int[] starts, int[] columns) {}

    private final Graph graph;
    private final int inputs;
    private final boolean withSlopes;
    private final List<Part> parts = new ArrayList<>();
    private @Nullable Forward forward;
    private final IntList outputs = new IntList();
    private final IntList starts = new IntList();
    private final IntList columns = new IntList();
    private double steps;

    /** {@code inputs} counts the variables, and any other numbers that follow them in the point. */
    Worksheet(Graph graph, int inputs, boolean withSlopes) {
        this.graph = graph;
        this.inputs = inputs;
        this.withSlopes = withSlopes;
    }

    /** What the next row is to be written with. */
    Forward forward() {
        if (forward == null) {
            forward = new Forward(graph, withSlopes);
        }
        return forward;
    }

    void add(Forward.Dual row) {
        starts.add(columns.size());
        outputs.add(row.value()).add(inputs + outputs.size() / 2);
        for (int i = 0; i < row.variables().length; i++) {
            columns.add(row.variables()[i]);
            outputs.add(row.slopes()[i]).add(inputs + outputs.size() / 2);
        }
    }

    /** Has some rows added for each turn of a loop. */
    void addTurns(Loop loop, Runnable rows) {
        boolean streams = loop.count >= SHORTEST_STREAMED;
        for (int node : loop.turning) {
            streams &= graph.kind(node) != Graph.Kind.STRIDE || loop.isData(graph, node);
        }
        if (streams) {
            close(1);
            forward().setTurn(loop, Forward.EVERY_TURN);
            rows.run();
            close(loop.count);
        }
        for (int turn = 0; !streams && turn < loop.count; turn++) {
            forward().setTurn(loop, turn);
            rows.run();
        }
    }

    private void close(int turns) {
        if (starts.size() > 0) {
            Routine routine = new Routine(forward().code, outputs.toArray());
            parts.add(new Part(routine, turns, starts.add(columns.size()).toArray(), columns.toArray()));
            steps += (double) turns * routine.size();
        }
        forward = null;
        outputs.clear();
        starts.clear();
        columns.clear();
    }

    /** Ends the adding, after which threads may share it. Returns false if a sweep would take too long. */
    boolean finish() {
        close(1);
        if (steps > STEPS_THAT_REPAY) {
            generate();
        }
        return steps <= MOST_STEPS;
    }

    /** Returns what runs each routine once. */
    Runnable generate() {
        parts.forEach(part -> part.routine.generate());
        Sweeps sweeps = new Sweeps();
        Arrays.fill(sweeps.w, 1);
        return () -> parts.stream()
                .filter(part -> part.routine.isGenerated())
                .forEach(part -> part.routine.run(sweeps.w, sweeps.scratch, 0));
    }

    Residuals open() {
        return new Sweeps();
    }

    private final class Sweeps implements Residuals {
        private final Part[] all = parts.toArray(new Part[0]);
        final double[] w;
        final double[] scratch;
        private double swept;

        Sweeps() {
            int longest = 0;
            int widest = 0;
            for (Part part : all) {
                longest = Math.max(longest, part.routine.size());
                widest = Math.max(widest, part.starts.length + part.columns.length);
            }
            w = new double[inputs + widest];
            scratch = new double[longest];
        }

        @Override
        public int account(RowMath math) {
            if (swept <= STEPS_THAT_REPAY && math instanceof Router router && router.mayCompile()) {
                swept += steps;
                if (swept > STEPS_THAT_REPAY) {
                    generate();
                }
            }
            return 0;
        }

        @Override
        public void sweep(double[] b, int point, Reader reader) {
            System.arraycopy(b, point, w, 0, inputs);
            for (Part part : all) {
                int[] from = part.starts;
                for (int turn = 0; turn < part.turns; turn++) {
                    part.routine.run(w, scratch, turn);
                    for (int row = 0; row + 1 < from.length; row++) {
                        reader.read(w, inputs + row + from[row], part.columns, from[row], from[row + 1] - from[row]);
                    }
                }
            }
        }
    }
}

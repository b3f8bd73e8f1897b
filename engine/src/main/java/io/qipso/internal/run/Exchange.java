package io.qipso.internal.run;

import io.qipso.internal.layout.Tiles;
import io.qipso.internal.search.Scoring;
import org.jspecify.annotations.Nullable;

/** Hands the points of each sweep to a caller, and takes their values in any order. */
public final class Exchange {
    private final Definition problem;
    private final RunLoop loop;
    private final SweepWork work;
    private final boolean externalConstraints;
    /** The sweep's index of each point asked for. */
    private final int[] points;

    private final double[] one = new double[1];
    private int count;
    private long generation = -1;

    public Exchange(Definition problem, RunLoop loop) {
        this.problem = problem;
        this.loop = loop;
        work = loop.work;
        externalConstraints =
                problem.scoring.constraints() > 0 && problem.constraints.get(0).isExternal();
        points = new int[work.maxPoints()];
    }

    public int ask() {
        loop.enter(RunLoop.Drive.STEP, 0);
        try {
            loop.followData();
            while (loop.openSweep()) {
                if (work.sweep.points() == 0) {
                    loop.compute();
                } else if (generation == loop.generation() || gather()) {
                    return count;
                }
                loop.closeSweepIfComplete();
            }
            return 0;
        } finally {
            loop.leave();
        }
    }

    /** Lists the points that need a value, and returns whether there are any. */
    private boolean gather() {
        count = 0;
        double[] b = loop.context.buffer();
        for (int tile = 0; tile < work.affordableUnits(); tile++) {
            int lanes = work.prepare(tile);
            if (problem.guarded && lanes != 0) {
                loop.callerEvaluator().evaluateConstraints(tile, lanes);
            }
            for (int rest = lanes; rest != 0; rest &= rest - 1) {
                int point = tile * Tiles.WIDTH + Integer.numberOfTrailingZeros(rest);
                int score = work.sweep.scores().point(point);
                if (problem.guarded && problem.scoring.breaksInequality(b, score)) {
                    loop.context.scoring.recordGuarded(b, score);
                    work.accept(point);
                } else {
                    points[count++] = point;
                }
            }
        }
        generation = loop.generation();
        return count > 0;
    }

    public void point(int index, double[] out) {
        int point = asked(index);
        Require.length("the array for the point", out, problem.dimension());
        work.sweep.positions().read(loop.context.buffer(), point, out, 0);
        loop.context.space.round(out, 0, 1);
    }

    public double random(int index) {
        return work.noise(asked(index));
    }

    public void tell(int index, double value) {
        requireOwnConstraints();
        tellOne(index, value, null);
    }

    public void tell(int index, double value, double[] constraints) {
        Require.length("constraints", constraints, problem.scoring.constraints());
        tellOne(index, value, constraints);
    }

    private void requireOwnConstraints() {
        if (externalConstraints) {
            throw new IllegalArgumentException("the problem has external constraints, so tell needs their "
                    + problem.scoring.constraints() + " values");
        }
    }

    private void tellOne(int index, double value, double @Nullable [] constraints) {
        if (problem.hasSeveralObjectives()) {
            throw new IllegalArgumentException("the problem has " + problem.scoring.objectives()
                    + " objectives, so their values are told by tellObjectives");
        }
        one[0] = value;
        record(untold(index), one, constraints);
    }

    public void tellObjectives(int index, double[] values, double @Nullable [] constraints) {
        Require.length("values", values, problem.scoring.objectives());
        if (constraints == null) {
            requireOwnConstraints();
        } else {
            Require.length("constraints", constraints, problem.scoring.constraints());
        }
        record(untold(index), values, constraints);
    }

    public void tell(double[] values) {
        asked(0);
        Require.length("values", values, count);
        for (int index = 0; index < values.length; index++) {
            untold(index);
        }
        for (int index = 0; index < values.length; index++) {
            tell(index, values[index]);
        }
    }

    private int asked(int index) {
        if (generation != loop.generation()) {
            throw new IllegalStateException("no batch is waiting for values: call ask first, and tell each value once");
        }
        if (index < 0 || index >= count) {
            throw new IllegalArgumentException("index must be from 0 to " + (count - 1) + ", got " + index);
        }
        return points[index];
    }

    private int untold(int index) {
        int point = asked(index);
        if (work.isScored(point)) {
            throw new IllegalStateException("the value of point " + index + " was already told");
        }
        return point;
    }

    private void record(int point, double[] values, double @Nullable [] constraints) {
        loop.enter(RunLoop.Drive.STEP, 0);
        try {
            double[] b = loop.context.buffer();
            int score = work.sweep.scores().point(point);
            if (constraints != null) {
                for (int j = 0; j < constraints.length; j++) {
                    b[score + Scoring.CONSTRAINTS + j * Tiles.WIDTH] = constraints[j];
                }
            } else if (!problem.guarded) {
                loop.callerEvaluator().evaluateConstraints(point / Tiles.WIDTH, 1 << (point % Tiles.WIDTH));
            }
            if (values.length == 1) {
                loop.context.scoring.record(b, score, values[0]);
            } else {
                for (int k = 0; k < values.length; k++) {
                    b[score + problem.scoring.objectiveRow(k)] = values[k];
                }
                loop.context.scoring.recordSeveral(b, score);
            }
            work.accept(point);
            loop.closeSweepIfComplete();
        } finally {
            loop.leave();
        }
    }
}

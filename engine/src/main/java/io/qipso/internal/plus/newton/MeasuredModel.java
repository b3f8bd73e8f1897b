package io.qipso.internal.plus.newton;

import io.qipso.internal.model.Jacobian;
import io.qipso.internal.model.ObjectiveSlopes;
import io.qipso.internal.plus.descent.Linearization;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.proof.Rounding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a program's slopes and Hessian up with the current point. Rows of the Hessian are differences of the Lagrangian's exact
 * slopes, taken only for variables that move, and BFGS carries them on from there.
 */
final class MeasuredModel implements Scratch {
    /** A probe's share of its coordinate: about the root of the rounding. */
    private static final double PROBE = 1e-7;

    /** A coordinate counts as at least this share of its range, or of 1. */
    private static final double SMALLEST = 1e-3;

    /** The rows measured between chances to pause. */
    private static final int AT_A_TIME = 8;

    /** The sets of slopes so far, for the owner to charge and clear. */
    int calls;

    @Shared
    private final ActiveSet program;

    private final Workbench bench;
    private final ObjectiveSlopes objective;
    private final @Nullable Jacobian jacobian;
    private final boolean hasCurvedRows;
    private final int n;

    /** A point, and then the objective's slopes there. */
    private final double[] probe;

    private final double[] entries;
    private final double[] before;
    private final double[] change;
    private final double[] foreseen;

    MeasuredModel(Workbench bench, ActiveSet program, ObjectiveSlopes objective, @Nullable Jacobian jacobian) {
        this.bench = bench;
        this.program = program;
        this.objective = objective;
        this.jacobian = jacobian;
        hasCurvedRows = jacobian != null && !jacobian.isConstant();
        n = program.n;
        probe = new double[2 * n];
        entries = new double[jacobian == null ? 0 : jacobian.columns().length];
        before = new double[n];
        change = new double[n];
        foreseen = new double[n];
    }

    private void differentiate(boolean withRows) {
        objective.atPoint(probe, 0, n);
        if (jacobian != null && withRows) {
            jacobian.at(probe, 0, entries);
        }
        calls++;
    }

    void takeSlopes() {
        System.arraycopy(bench.buffer(), bench.current.position(), probe, 0, n);
        differentiate(true);
        for (int d = 0; d < n; d++) {
            program.gradient[d] = bench.scoring.sign() * probe[n + d];
        }
        double[] rows = program.factor.rows;
        Arrays.fill(rows, 0);
        for (int j = 0; jacobian != null && j < program.forces.length; j++) {
            double size = 0;
            for (int k = jacobian.rowStarts()[j]; k < jacobian.rowStarts()[j + 1]; k++) {
                int d = jacobian.columns()[k];
                rows[j * n + d] += entries[k];
                size += Math.abs(entries[k]) * Rounding.size(bench.space, d, probe[d]);
            }
            program.factor.roundings[j] = Linearization.MARGIN * Math.max(size, jacobian.terms(j));
        }
    }

    /** Measures some of the rows that the program lacks. */
    void measure() {
        double[] hessian = program.factor.hessian;
        boolean hasForces =
                hasCurvedRows && FreeFactor.dot(program.forces, 0, program.forces, 0, program.forces.length) > 0;
        if (hasForces) {
            program.addForces(program.gradient, before);
        } else {
            System.arraycopy(program.gradient, 0, before, 0, n);
        }
        System.arraycopy(bench.buffer(), bench.current.position(), probe, 0, n);
        for (int d = 0, left = AT_A_TIME; d < n && left > 0; d++) {
            if (!program.lacksCurvature(d)) {
                continue;
            }
            double x = probe[d];
            double length = PROBE * Math.max(Math.abs(x), SMALLEST * Math.min(1, bench.space.width(d)));
            probe[d] = bench.space.clamp(d, program.upper[d] >= -program.lower[d] ? x + length : x - length);
            differentiate(hasForces);
            for (int i = 0; i < n; i++) {
                change[i] = bench.scoring.sign() * probe[n + i];
            }
            if (hasForces) {
                addRows();
            }
            double scale = 1 / (probe[d] - x);
            for (int i = 0; i < n; i++) {
                hessian[d * n + i] = (change[i] - before[i]) * scale;
                hessian[i * n + d] = hessian[d * n + i];
            }
            probe[d] = x;
            program.known[d] = 1;
            left--;
        }
    }

    private void addRows() {
        for (int j = 0; jacobian != null && j < program.forces.length; j++) {
            for (int k = jacobian.rowStarts()[j]; program.forces[j] != 0 && k < jacobian.rowStarts()[j + 1]; k++) {
                change[jacobian.columns()[k]] += program.forces[j] * entries[k];
            }
        }
    }

    void forget() {
        Arrays.fill(program.known, 0);
    }

    /** Call it before a move, and {@link #learn} after the slopes that follow. */
    void remember() {
        program.addForces(program.gradient, before);
    }

    /** Returns false if the move shows no upward bend. */
    boolean learn(double length) {
        double[] hessian = program.factor.hessian;
        program.addForces(program.gradient, change);
        FreeFactor.add(change, 0, -1, before, 0, n);
        Arrays.fill(foreseen, 0);
        for (int d = 0; d < n; d++) {
            FreeFactor.add(foreseen, 0, length * program.step[d], hessian, d * n, n);
        }
        double bend = length * FreeFactor.dot(change, 0, program.step, 0, n);
        double expected = length * FreeFactor.dot(foreseen, 0, program.step, 0, n);
        for (int d = 0; bend > 0 && expected > 0 && d < n; d++) {
            FreeFactor.add(hessian, d * n, program.known[d] * change[d] / bend, change, 0, n);
            FreeFactor.add(hessian, d * n, -program.known[d] * foreseen[d] / expected, foreseen, 0, n);
        }
        return bend > 0 && expected > 0;
    }
}

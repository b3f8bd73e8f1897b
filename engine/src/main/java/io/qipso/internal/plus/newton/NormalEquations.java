package io.qipso.internal.plus.newton;

import io.qipso.internal.model.Residuals;
import io.qipso.internal.model.Triangle;
import io.qipso.internal.plus.phase.Scratch;
import java.util.Arrays;

/** Adds residuals and their slopes up to the model of half their sum of squares. */
final class NormalEquations implements Residuals.Reader, Scratch {
    double squares;

    @Shared
    private final ActiveSet program;

    private final int n;
    private final double[] line;

    NormalEquations(ActiveSet program) {
        this.program = program;
        n = program.n;
        line = new double[n + 1];
    }

    void gather(Residuals residuals, double[] b, int point) {
        double[] hessian = program.factor.hessian;
        squares = 0;
        Arrays.fill(hessian, 0);
        Arrays.fill(program.gradient, 0);
        if (program.factor.rotates) {
            Arrays.fill(program.factor.root, 0);
        }
        residuals.sweep(b, point, this);
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < i; k++) {
                hessian[k * n + i] = hessian[i * n + k];
            }
        }
    }

    @Override
    public void read(double[] row, int at, int[] columns, int from, int count) {
        double[] hessian = program.factor.hessian;
        double[] gradient = program.gradient;
        double residual = row[at];
        squares += residual * residual;
        for (int i = 0; i < count; i++) {
            double slope = row[at + 1 + i];
            int start = columns[from + i] * n;
            gradient[columns[from + i]] += slope * residual;
            for (int k = 0; k <= i; k++) {
                hessian[start + columns[from + k]] += slope * row[at + 1 + k];
            }
        }
        if (program.factor.rotates) {
            Arrays.fill(line, 0);
            for (int i = 0; i < count; i++) {
                line[columns[from + i]] = row[at + 1 + i];
            }
            Triangle.add(program.factor.root, n + 1, n, line);
        }
    }
}

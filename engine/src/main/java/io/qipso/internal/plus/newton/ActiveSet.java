package io.qipso.internal.plus.newton;

import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;

/**
 * A dense quadratic program: the step that minimizes a damped model within limits on each variable and on some rows. It guesses
 * which limits bind and changes all the wrong guesses at once, or one at a time if that cycles (Judice and Pires). A variable on a bound
 * leaves the factor, so a good guess costs one small solve.
 */
final class ActiveSet implements Scratch {
    enum Status {
        WORKING,
        /** A variable moves whose row of the Hessian is not known. */
        NEEDS_CURVATURE,
        INDEFINITE,
        /** The rows contradict one another, or the guesses do not settle. */
        FAILED,
        SOLVED
    }

    /** Rows give way by this share, so that those which repeat one another have an answer. */
    private static final double SOFTNESS = 1e-12;

    /** A limit or a sign is wrong beyond this share of its terms, and a held row is missed beyond the second. */
    private static final double ROUNDING = 1e-14;

    private static final double MISSED = 1e-5;

    /** The rounds of changing all that may fail to lessen the wrong guesses. */
    private static final int PATIENCE = 3;

    private static final int MOST_REFINEMENTS = 2;

    /** The multiply-adds between chances to pause: some microseconds. */
    private static final double PIECE = 40_000;

    final int n;
    final FreeFactor factor;
    final double[] gradient;

    /** The variables' limits, then the rows'. */
    final double[] lower;

    final double[] upper;

    /** The limit that each is held at: 1, -1, or 0 for neither. */
    final int[] sides;

    /** 1 for each variable whose row of the Hessian is known. */
    final int[] known;

    final double[] step;

    /** Each row's multiplier: positive at its upper limit. They carry over from one program to the next. */
    final double[] forces;

    /** The step's product with the gradient, and twice over with the damped Hessian. */
    double slope;

    double curvature;

    /** The multiply-adds so far, for the owner to charge and clear. */
    double arithmetic;

    private final int m;
    private final double[] pull;
    private final double[] right;
    private final double[] targets;
    private final double[] solvedRows;
    private final double[] coupling;
    private final int[] wanted;
    private int rounds;
    private int refinements;
    private int fewestWrong;
    private int patience;

    ActiveSet(int variables, int rows, boolean mayRotate) {
        n = variables;
        m = rows;
        factor = new FreeFactor(n, m, mayRotate);
        int held = factor.heldRows.length;
        gradient = new double[n];
        lower = new double[n + m];
        upper = new double[n + m];
        sides = new int[n + m];
        wanted = new int[n + m];
        known = new int[n];
        step = new double[n];
        forces = new double[m];
        pull = new double[n];
        right = new double[n];
        targets = new double[held];
        solvedRows = new double[held * n];
        coupling = new double[held * held];
    }

    /** Takes the variables' limits at the current point, and guesses that those on a bound stay there if they are pressed on it. */
    void limitVariables(Workbench bench) {
        addForces(gradient, pull);
        for (int d = 0; d < n; d++) {
            boolean moves = !bench.space.isInteger(d);
            lower[d] = moves ? bench.space.lower(d) - bench.coordinate(d) : 0;
            upper[d] = moves ? bench.space.upper(d) - bench.coordinate(d) : 0;
            sides[d] = lower[d] == 0 && pull[d] >= 0 ? -1 : upper[d] == 0 && pull[d] <= 0 ? 1 : 0;
        }
    }

    /** Writes a vector plus the rows times their multipliers. */
    void addForces(double[] vector, double[] out) {
        System.arraycopy(vector, 0, out, 0, n);
        for (int j = 0; j < m; j++) {
            FreeFactor.add(out, 0, forces[j], factor.rows, j * n, n);
        }
    }

    /** Lays the point that a share of a step leads to. A whole step ends exactly on the bounds that hold it. */
    void lay(Workbench bench, double length) {
        bench.copyCurrent(0);
        for (int d = 0; d < n; d++) {
            double move = length * step[d];
            if (move != 0) {
                bench.set(
                        0,
                        d,
                        move == lower[d]
                                ? bench.space.lower(d)
                                : move == upper[d] ? bench.space.upper(d) : bench.coordinate(d) + move);
            }
        }
    }

    /** Starts from the present guesses, after the limits or the model have changed. */
    void open() {
        rounds = 0;
        refinements = 0;
        fewestWrong = Integer.MAX_VALUE;
        for (int i = 0; i < n + m; i++) {
            sides[i] = lower[i] == upper[i] ? -1 : Double.isInfinite(limit(i)) ? 0 : sides[i];
        }
    }

    private double limit(int i) {
        return sides[i] == 0 ? 0 : sides[i] > 0 ? upper[i] : lower[i];
    }

    boolean lacksCurvature(int d) {
        return known[d] == 0 && (sides[d] == 0 || limit(d) != 0);
    }

    Status work() {
        for (double end = arithmetic + PIECE; arithmetic < end; ) {
            for (int d = 0; d < n; d++) {
                if (lacksCurvature(d)) {
                    return Status.NEEDS_CURVATURE;
                }
            }
            factor.follow(sides);
            arithmetic += factor.extend(PIECE);
            if (!factor.isDefinite) {
                return Status.INDEFINITE;
            } else if (!factor.isComplete()) {
                return Status.WORKING;
            }
            solve();
            boolean isSettled = changeGuesses() == 0;
            if (isSettled && holdsItsRows()) {
                return Status.SOLVED;
            }
            // Another solve takes back what the softness gave, unless the rows contradict one another.
            if ((isSettled && ++refinements > MOST_REFINEMENTS) || ++rounds > 30 + 4 * (n + m)) {
                return Status.FAILED;
            }
        }
        return Status.WORKING;
    }

    /** Solves for the change of the multipliers, whose rounding fades as they settle. */
    private void solve() {
        int size = factor.size;
        for (int j = 0; j < m; j++) {
            forces[j] = sides[n + j] == 0 ? 0 : forces[j];
        }
        for (int d = 0; d < n; d++) {
            step[d] = limit(d);
        }
        measurePull();
        for (int k = 0; k < size; k++) {
            right[k] = -pull[factor.free[k]];
        }
        for (int w = 0; w < factor.held; w++) {
            int row = factor.heldRows[w] * n;
            targets[w] = limit(n + factor.heldRows[w]) - FreeFactor.dot(factor.rows, row, step, 0, n);
            for (int k = 0; k < size; k++) {
                solvedRows[w * n + k] = factor.rows[row + factor.free[k]];
            }
            FreeFactor.add(right, 0, factor.weightOf(w) * targets[w], solvedRows, w * n, size);
            factor.forward(solvedRows, w * n);
        }
        factor.forward(right, 0);
        meetRows(size, factor.held);
        factor.backward(right);
        for (int k = 0; k < size; k++) {
            step[factor.free[k]] = right[k];
        }
        arithmetic += (2.0 + factor.held) * (size + factor.held) * size + (double) n * (size + m + 8);
    }

    private void meetRows(int size, int held) {
        for (int w = 0; w < held; w++) {
            for (int v = 0; v <= w; v++) {
                double product = FreeFactor.dot(solvedRows, w * n, solvedRows, v * n, size);
                double rest = product - FreeFactor.dot(coupling, w * held, coupling, v * held, v);
                coupling[w * held + v] = v < w
                        ? rest / coupling[v * held + v]
                        : Math.sqrt(Math.max(0, rest) + SOFTNESS * (product + factor.lengthOf(w)));
            }
            double miss = FreeFactor.dot(solvedRows, w * n, right, 0, size) - targets[w];
            targets[w] = (miss - FreeFactor.dot(coupling, w * held, targets, 0, w)) / coupling[w * held + w];
        }
        for (int w = held - 1; w >= 0; w--) {
            targets[w] /= coupling[w * held + w];
            FreeFactor.add(targets, 0, -targets[w], coupling, w * held, w);
            FreeFactor.add(right, 0, -targets[w], solvedRows, w * n, size);
            forces[factor.heldRows[w]] += targets[w];
        }
    }

    /** The slopes of the model's Lagrangian at the step. */
    private void measurePull() {
        addForces(gradient, pull);
        for (int d = 0; d < n; d++) {
            FreeFactor.add(pull, 0, step[d], factor.hessian, d * n, n);
            pull[d] += factor.damping[d] * step[d];
        }
    }

    /** Returns how many were wrong. */
    private int changeGuesses() {
        if (factor.size < n) {
            measurePull();
        }
        slope = FreeFactor.dot(gradient, 0, step, 0, n);
        curvature = -slope;
        int wrong = 0;
        int last = 0;
        for (int i = 0; i < n + m; i++) {
            double value = i < n ? step[i] : FreeFactor.dot(factor.rows, (i - n) * n, step, 0, n);
            double force = sides[i] == 0 ? 0 : i < n ? -pull[i] : forces[i - n];
            double rounding = ROUNDING * Math.abs(value);
            curvature -= force * value;
            if (sides[i] == 0) {
                wanted[i] = value > upper[i] + rounding ? 1 : value < lower[i] - rounding ? -1 : 0;
            } else {
                boolean pullsAway = force * sides[i] < (i < n ? -ROUNDING * Math.abs(gradient[i]) : 0);
                wanted[i] = pullsAway && lower[i] < upper[i] ? 0 : sides[i];
            }
            wrong += wanted[i] == sides[i] ? 0 : 1;
            last = wanted[i] == sides[i] ? last : i;
        }
        patience = wrong < fewestWrong ? PATIENCE : patience - 1;
        fewestWrong = Math.min(fewestWrong, wrong);
        int from = patience >= 0 ? 0 : last;
        System.arraycopy(wanted, from, sides, from, n + m - from);
        return wrong;
    }

    private boolean holdsItsRows() {
        boolean holds = Double.isFinite(slope + curvature);
        for (int j = 0; holds && j < m; j++) {
            double miss = sides[n + j] == 0 ? 0 : FreeFactor.dot(factor.rows, j * n, step, 0, n) - limit(n + j);
            double terms = Math.abs(limit(n + j));
            for (int d = 0; miss != 0 && d < n; d++) {
                terms += Math.abs(factor.rows[j * n + d] * step[d]);
            }
            holds = Math.abs(miss) <= MISSED * terms + factor.roundings[j];
        }
        return holds;
    }
}

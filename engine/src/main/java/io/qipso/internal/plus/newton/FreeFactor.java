package io.qipso.internal.plus.newton;

import io.qipso.internal.model.Triangle;
import io.qipso.internal.plus.phase.Scratch;
import java.util.Arrays;

/**
 * A quadratic model's matrices, and the Cholesky factor of its free variables. A variable that is freed adds a row to the factor, and
 * one that is held costs the rows after its own.
 */
final class FreeFactor implements Scratch {
    final double[] hessian;

    /** The constraints' slopes, and the rounding of their values. */
    final double[] rows;

    final double[] roundings;

    /** What is added to each diagonal entry, and the size that each has or stands for. */
    final double[] damping;

    final double[] scales;

    /** While {@code rotates}, a {@link Triangle} whose square is the Hessian. The factor is then made from that, and loses no digits. */
    final double[] root;

    boolean rotates;

    /** Held rows are added to the Hessian so many times over. That changes no answer, but it need then be definite only along them. */
    double stiffness = 1;

    final int[] free;
    int size;
    final int[] heldRows;
    int held;
    boolean isDefinite;

    /** The least share of a diagonal entry that elimination has left. */
    double leastPivot;

    private final int n;
    private final double[] lower;
    private final double[] upper;
    private final double[] line;
    private final double[] lengths;
    private final int[] isListed;
    private int done;

    FreeFactor(int n, int m, boolean mayRotate) {
        this.n = n;
        hessian = new double[n * n];
        lower = new double[n * n];
        rows = new double[m * n];
        roundings = new double[m];
        damping = new double[n];
        scales = new double[n];
        root = new double[mayRotate ? n * (n + 1) : 0];
        upper = new double[root.length];
        line = new double[n + 1];
        free = new int[n];
        isListed = new int[n];
        // More rows than variables can be held only in passing.
        heldRows = new int[Math.min(m, 2 * n + 8)];
        lengths = new double[heldRows.length];
    }

    static double dot(double[] a, int from, double[] b, int at, int count) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < count; i += 2) {
            even += a[from + i] * b[at + i];
            odd += a[from + i + 1] * b[at + i + 1];
        }
        return i < count ? even + odd + a[from + i] * b[at + i] : even + odd;
    }

    static void add(double[] to, int at, double factor, double[] other, int from, int count) {
        for (int i = factor == 0 ? count : 0; i < count; i++) {
            to[at + i] += factor * other[from + i];
        }
    }

    /** Hears that a matrix or the damping has changed. */
    void expire() {
        Arrays.fill(isListed, 0);
        size = 0;
        held = 0;
        done = 0;
        isDefinite = true;
        leastPivot = 1;
    }

    /** Keeps as much of the factor as suits the sides. */
    void follow(int[] sides) {
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (sides[free[k]] == 0) {
                free[kept++] = free[k];
            } else {
                isListed[free[k]] = 0;
                done = Math.min(done, kept);
            }
        }
        size = kept;
        for (int d = 0; d < n; d++) {
            if (sides[d] == 0 && isListed[d] == 0) {
                isListed[d] = 1;
                free[size++] = d;
            }
        }
        int count = 0;
        for (int j = 0; j < roundings.length && count < heldRows.length; j++) {
            if (sides[n + j] != 0) {
                if (count >= held || heldRows[count] != j) {
                    hold(count, j);
                }
                count++;
            }
        }
        done = count == held ? done : 0;
        held = count;
    }

    private void hold(int place, int row) {
        heldRows[place] = row;
        lengths[place] = Double.MIN_NORMAL / Math.ulp(1.0) / Math.ulp(1.0);
        for (int d = 0; d < n; d++) {
            lengths[place] += rows[row * n + d] * rows[row * n + d] / scales[d];
        }
        done = 0;
    }

    /** A held row's squared length in the variables' scales. It is never 0. */
    double lengthOf(int place) {
        return lengths[place];
    }

    double weightOf(int place) {
        return stiffness / lengths[place];
    }

    boolean isComplete() {
        return done == size;
    }

    /** Works on the factor for about so many multiply-adds, and returns how many it took. */
    double extend(double most) {
        if (rotates && done < size) {
            return rotate();
        }
        double work = 0;
        for (; done < size && isDefinite && work < most; done++) {
            int d = free[done];
            int at = done * n;
            for (int k = 0; k <= done; k++) {
                lower[at + k] = hessian[d * n + free[k]];
            }
            for (int w = 0; w < held; w++) {
                int row = heldRows[w] * n;
                double weight = weightOf(w) * rows[row + d];
                for (int k = 0; weight != 0 && k <= done; k++) {
                    lower[at + k] += weight * rows[row + free[k]];
                }
            }
            double diagonal = lower[at + done] + damping[d];
            for (int k = 0; k < done; k++) {
                lower[at + k] = (lower[at + k] - dot(lower, at, lower, k * n, k)) * lower[k * n + k];
            }
            double pivot = diagonal - dot(lower, at, lower, at, done);
            isDefinite = pivot > 0 && pivot < Double.POSITIVE_INFINITY;
            leastPivot = Math.min(leastPivot, pivot / diagonal);
            // The diagonal holds reciprocals, since a division takes as long as a short row.
            lower[at + done] = 1 / Math.sqrt(pivot);
            work += done * (0.5 * done + held);
        }
        return work;
    }

    private double rotate() {
        Arrays.fill(upper, 0, size * (n + 1), 0);
        for (int k = 0; k < size; k++) {
            upper[k * (n + 1) + k] = Math.sqrt(damping[free[k]]);
        }
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < size; k++) {
                line[k] = root[i * (n + 1) + free[k]];
            }
            line[size] = 0;
            Triangle.add(upper, n + 1, size, line);
        }
        for (done = 0; done < size; done++) {
            for (int k = 0; k < done; k++) {
                lower[done * n + k] = upper[k * (n + 1) + done];
            }
            lower[done * n + done] = 1 / upper[done * (n + 1) + done];
        }
        return (double) n * size * size;
    }

    /** Divides a vector of the free variables by the factor. */
    void forward(double[] vector, int at) {
        for (int k = 0; k < size; k++) {
            vector[at + k] = (vector[at + k] - dot(lower, k * n, vector, at, k)) * lower[k * n + k];
        }
    }

    /** The same by its transpose. */
    void backward(double[] vector) {
        for (int k = size - 1; k >= 0; k--) {
            vector[k] *= lower[k * n + k];
            add(vector, 0, -vector[k], lower, k * n, k);
        }
    }
}

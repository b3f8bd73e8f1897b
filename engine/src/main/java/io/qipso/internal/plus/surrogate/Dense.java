package io.qipso.internal.plus.surrogate;

/** Small symmetric matrices, stored by rows of a given length. */
final class Dense {
    private Dense() {}

    /** Replaces the lower triangle by its Cholesky factor, and returns false if the matrix is not definite. */
    static boolean factor(double[] a, int n) {
        for (int i = 0; i < n; i++) {
            if (!factorRow(a, n, i)) {
                return false;
            }
        }
        return true;
    }

    static boolean factorRow(double[] a, int n, int i) {
        for (int j = 0; j <= i; j++) {
            double rest = a[i * n + j] - dot(a, i * n, a, j * n, j);
            if (j == i && !(rest > 0)) {
                return false;
            }
            a[i * n + j] = j < i ? rest / a[j * n + j] : Math.sqrt(rest);
        }
        return true;
    }

    static double dot(double[] a, int from, double[] b, int at, int count) {
        double even = 0;
        double odd = 0;
        for (int k = 0; k + 1 < count; k += 2) {
            even += a[from + k] * b[at + k];
            odd += a[from + k + 1] * b[at + k + 1];
        }
        return even + odd + (count % 2 == 1 ? a[from + count - 1] * b[at + count - 1] : 0);
    }

    /** Solves L x = v in place, for the n numbers at {@code v[at]}. */
    static void forward(double[] factor, int n, double[] v, int at) {
        for (int i = 0; i < n; i++) {
            v[at + i] = (v[at + i] - dot(factor, i * n, v, at, i)) / factor[i * n + i];
        }
    }

    /** Solves L' x = v in place. */
    static void backward(double[] factor, int n, double[] v) {
        for (int i = n - 1; i >= 0; i--) {
            v[i] /= factor[i * n + i];
            for (int k = 0; k < i; k++) {
                v[k] -= factor[i * n + k] * v[i];
            }
        }
    }

    static double length(double[] v, int at, int count) {
        return Math.sqrt(dot(v, at, v, at, count));
    }
}

package io.qipso.benchmarks;

import static io.qipso.math.Rows.WIDTH;

import io.qipso.Batch;
import io.qipso.BatchFunction;
import io.qipso.Problem;
import io.qipso.ProblemBuilder;
import io.qipso.formula.Formula;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Two convex models, each written three ways. Both add the sum of (x[i] - 1)^2 to a sum of sqrt(1 + u^2). */
public enum OwnModel {
    /** u is the gap of a pair, less the gap of its indices over n. */
    SPRINGS("sum(i in 1..n, j in i+1..n, sqrt(1 + (x[j] - x[i] - (j - i)/n)^2))"),
    /** u is the bend at a point. */
    BEAM("sum(i in 2..n-1, sqrt(1 + (9*(x[i-1] - 2*x[i] + x[i+1]) - i/n)^2))");

    /** How a model is written. */
    public enum Form {
        FORMULA,
        LAMBDA,
        FUSED
    }

    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > WIDTH ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    private final String sum;

    OwnModel(String sum) {
        this.sum = sum;
    }

    Problem problem(Form form, int n) {
        if (form == Form.FORMULA) {
            return Formula.fromText("param n var x[1..n] in [-5, 5] minimize sum(i in 1..n, (x[i] - 1)^2) + " + sum)
                    .set("n", n)
                    .build()
                    .problem();
        }
        ProblemBuilder builder = Problem.builder(n, -5, 5).gradient(this::slopes);
        if (form == Form.LAMBDA) {
            return builder.minimize(this::value).build();
        }
        return builder.minimizeBatch(new BatchFunction() {
                    @Override
                    public void evaluate(Batch batch) {
                        for (int lane = 0; lane < WIDTH; lane += SPECIES.length()) {
                            squares(batch.points(), batch.offset() + lane, n, batch.results(), lane);
                            if (OwnModel.this == BEAM) {
                                bends(batch.points(), batch.offset() + lane, n, batch.results(), lane);
                            }
                            for (int i = 0; OwnModel.this == SPRINGS && i < n; i++) {
                                springs(
                                        batch.points(),
                                        batch.offset() + lane + i * WIDTH,
                                        n - i,
                                        1.0 / n,
                                        batch.results(),
                                        lane);
                            }
                        }
                    }

                    @Override
                    public boolean readsOnly() {
                        return true;
                    }
                })
                .build();
    }

    private double value(double[] x) {
        double total = 0;
        double share = 1.0 / x.length;
        for (int i = 0; i < x.length; i++) {
            total += (x[i] - 1) * (x[i] - 1);
            if (this == BEAM && i > 0 && i + 1 < x.length) {
                total += length(bend(x, i));
            }
            for (int j = i + 1; this == SPRINGS && j < x.length; j++) {
                total += length(x[j] - x[i] - (j - i) * share);
            }
        }
        return total;
    }

    private void slopes(double[] x, double[] slopes) {
        double share = 1.0 / x.length;
        for (int i = 0; i < x.length; i++) {
            slopes[i] += 2 * (x[i] - 1);
            if (this == BEAM && i > 0 && i + 1 < x.length) {
                double pull = 9 * bend(x, i) / length(bend(x, i));
                slopes[i - 1] += pull;
                slopes[i] -= 2 * pull;
                slopes[i + 1] += pull;
            }
            for (int j = i + 1; this == SPRINGS && j < x.length; j++) {
                double gap = x[j] - x[i] - (j - i) * share;
                double pull = gap / length(gap);
                slopes[j] += pull;
                slopes[i] -= pull;
            }
        }
    }

    private static double bend(double[] x, int i) {
        return 9 * (x[i - 1] - 2 * x[i] + x[i + 1]) - (i + 1.0) / x.length;
    }

    private static double length(double u) {
        return Math.sqrt(1 + u * u);
    }

    private static void squares(double[] x, int at, int n, double[] totals, int lane) {
        DoubleVector total = DoubleVector.zero(SPECIES);
        for (int i = 0; i < n; i++) {
            DoubleVector miss =
                    DoubleVector.fromArray(SPECIES, x, at + i * WIDTH).sub(1);
            total = total.add(miss.mul(miss));
        }
        total.intoArray(totals, lane);
    }

    private static void bends(double[] x, int at, int n, double[] totals, int lane) {
        DoubleVector total = DoubleVector.fromArray(SPECIES, totals, lane);
        double share = 1.0 / n;
        for (int i = 1; i + 1 < n; i++) {
            DoubleVector u = DoubleVector.fromArray(SPECIES, x, at + (i - 1) * WIDTH)
                    .sub(DoubleVector.fromArray(SPECIES, x, at + i * WIDTH).mul(2))
                    .add(DoubleVector.fromArray(SPECIES, x, at + (i + 1) * WIDTH))
                    .mul(9)
                    .sub((i + 1) * share);
            total = total.add(u.mul(u).add(1).sqrt());
        }
        total.intoArray(totals, lane);
    }

    private static void springs(double[] x, int at, int count, double share, double[] totals, int lane) {
        DoubleVector total = DoubleVector.fromArray(SPECIES, totals, lane);
        DoubleVector first = DoubleVector.fromArray(SPECIES, x, at);
        for (int j = 1; j < count; j++) {
            DoubleVector u = DoubleVector.fromArray(SPECIES, x, at + j * WIDTH)
                    .sub(first)
                    .sub(j * share);
            total = total.add(u.mul(u).add(1).sqrt());
        }
        total.intoArray(totals, lane);
    }
}

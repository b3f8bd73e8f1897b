package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.qipso.Clash;
import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.Result;
import io.qipso.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tries to draw false claims from models whose answers are known. {@code -Dqipso.planted=3000} tries more of them. */
class PlantedOptimaTest {
    private static final int MODELS = Integer.getInteger("qipso.planted", Boolean.getBoolean("sweeps") ? 400 : 30);

    private final List<String> falseClaims = new ArrayList<>();
    private int runs;
    private int proved;

    private static OptimizerBuilder capped(Formula formula, long seed) {
        return Optimizer.builder(formula.problem())
                .seed(seed)
                .maxEvaluations(3_000)
                .stopWhenSettled();
    }

    /** {@code slack} is what the minimum itself is known to. */
    private void check(String name, Result result, double minimum, double slack) {
        // A convex problem has no minimum but the optimum.
        boolean isOptimal = result.stopReason() == StopReason.OPTIMAL || result.stopReason() == StopReason.CONVERGED;
        runs++;
        proved += isOptimal ? 1 : 0;

        if ((isOptimal
                        && !(result.isFeasible()
                                && Math.abs(result.value() - minimum) <= 1e-6 * Math.abs(minimum) + slack))
                || result.value() - result.gap().orElse(Double.POSITIVE_INFINITY) > minimum + slack
                || result.clash().isPresent()
                || result.stopReason() == StopReason.UNBOUNDED) {
            falseClaims.add(name + ": " + result + ", gap " + result.gap() + ", but the minimum is " + minimum);
        }
    }

    private void conclude(String what, double leastShareProved) {
        System.out.println(
                what + ": " + runs + " runs, " + proved + " proved, " + falseClaims.size() + " false claims");
        assertThat(falseClaims).isEmpty();
        assertThat(proved).isGreaterThanOrEqualTo((int) (leastShareProved * runs));
    }

    @Test
    void noClaimIsFalseFromColdFromACornerOrFromAnotherAnswer() {
        for (int seed = 0; seed < MODELS; seed++) {
            PlantedModel model = new PlantedModel(seed);
            model.plant();
            Formula formula = model.build();
            double slack = 1e-9 * model.scale;
            Optimizer optimizer = capped(formula, seed).build();
            check("cold " + seed, optimizer.run(), model.minimum, slack);
            check(
                    "corner " + seed,
                    capped(formula, seed).startPoints(model.corner()).build().run(),
                    model.minimum,
                    slack);
            model.plant();
            model.update(formula);
            optimizer.warmRestart();
            check("warm " + seed, optimizer.run(), model.minimum, slack);
        }
        conclude("planted optima", 0.8);
    }

    @Test
    void norFromALocalSolve() {
        for (int seed = 0; seed < MODELS; seed++) {
            PlantedModel model = new PlantedModel(seed);
            model.plant();
            Formula formula = model.build();
            Optimizer optimizer = capped(formula, seed).local().build();
            check("cold " + seed, optimizer.run(), model.minimum, 1e-9 * model.scale);
            model.plant();
            model.update(formula);
            optimizer.warmRestart();
            check("warm " + seed, optimizer.run(), model.minimum, 1e-9 * model.scale);
        }
        conclude("local solves", 0.8);
    }

    @Test
    void norOnPolynomialTrendsFarFromTheOrigin() {
        for (int seed = 0; seed < MODELS / 3; seed++) {
            Random random = new Random(seed);
            int degree = 1 + seed % 6;
            double origin = StrictMath.pow(10, 1 + seed / 6 % 3) * 2;
            double[] t = IntStream.range(0, 24).mapToDouble(i -> origin + i).toArray();
            double[] y = IntStream.range(0, 24)
                    .mapToDouble(i -> 9 * StrictMath.sin(i / 4.0) + random.nextGaussian())
                    .toArray();
            String polynomial = IntStream.rangeClosed(0, degree)
                    .mapToObj(k -> "a[" + k + "]*t[i]^" + k)
                    .collect(Collectors.joining(" + "));
            Formula formula = Formula.fromText(
                            "param t param y var a[0.." + degree + "] " + (seed % 5 < 2 ? "in [-1e18, 1e18]" : "")
                                    + " minimize sum(i in 1..24, (" + polynomial + " - y[i])^2)")
                    .set("t", t)
                    .set("y", y)
                    .build();
            check("trend " + seed, capped(formula, seed).build().run(), leastSquares(y, degree), 1e-9);
        }
        conclude("trends", 0.4);
    }

    /** By orthogonal polynomials on 0 to 23, which span the same functions. */
    private static double leastSquares(double[] y, int degree) {
        double[] rest = y.clone();
        List<double[]> basis = new ArrayList<>();
        for (int k = 0; k <= degree; k++) {
            int power = k;
            double[] column = IntStream.range(0, y.length)
                    .mapToDouble(i -> StrictMath.pow(i - 11.5, power))
                    .toArray();
            basis.forEach(earlier -> removePart(column, earlier));
            basis.add(column);
            removePart(rest, column);
        }
        return dot(rest, rest);
    }

    private static void removePart(double[] from, double[] along) {
        double share = dot(from, along) / dot(along, along);
        Arrays.setAll(from, i -> from[i] - share * along[i]);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    @Test
    void aPlantedClashIsNeverCalledFeasibleAndIsNamed() {
        for (int seed = 0; seed < MODELS / 2; seed++) {
            PlantedModel model = new PlantedModel(seed);
            model.plant();
            int last = model.lower.length - 1;
            double margin = StrictMath.pow(10, -(seed % 4));
            // The three new rows add up to 0 <= -margin.
            String text = model.text + "subject to p: u0 + 2*s <= 1\nsubject to q: s - w - u" + last
                    + " >= 2\nsubject to r: u0 + 2*w + 2*u" + last + " >= " + (margin - 3);
            FormulaBuilder builder = Formula.fromText("var s var w " + text);
            model.build().parameters().forEach(builder::set);
            Formula formula = builder.build();
            Result result = capped(formula, seed).build().run();
            runs++;
            List<String> names = Arrays.stream(
                            result.clash().map(Clash::constraints).orElse(new int[0]))
                    .mapToObj(formula.constraintLabels()::get)
                    .toList();
            proved += result.stopReason() == StopReason.INFEASIBLE && names.size() == 3 ? 1 : 0;
            if (result.isFeasible() || (result.clash().isPresent() && !names.containsAll(List.of("p", "q", "r")))) {
                falseClaims.add("clash " + seed + ": " + result + " " + names);
            }
        }
        conclude("clashes", 0.8);
    }
}

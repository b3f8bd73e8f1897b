package io.qipso.examples;

import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Result;
import java.util.Locale;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;

/** One problem under Commons Math's two optimizers for bounds, and then under ours. */
public final class FromCommonsMath {
    private FromCommonsMath() {}

    public static void main(String[] arguments) {
        MultivariateFunction cost = x -> 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(x[0] - 2, 2);
        double[] lower = {-5, -5};
        double[] upper = {5, 5};
        double[] start = {-1, 1};

        PointValuePair cmaEs = new CMAESOptimizer(10_000, 0, true, 0, 0, new MersenneTwister(1), false, null)
                .optimize(
                        new MaxEval(5_000),
                        new ObjectiveFunction(cost),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        new SimpleBounds(lower, upper),
                        new CMAESOptimizer.Sigma(new double[] {2, 2}),
                        new CMAESOptimizer.PopulationSize(8));

        PointValuePair bobyqa = new BOBYQAOptimizer(5)
                .optimize(
                        new MaxEval(5_000),
                        new ObjectiveFunction(cost),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        new SimpleBounds(lower, upper));

        Problem problem = Problem.builder(lower, upper)
                .minimize(cost::value)
                .startPoint(start)
                .build();
        Result result =
                Optimizer.builder(problem).seed(1).maxEvaluations(5_000).build().run();

        print("CMAESOptimizer", cmaEs.getPoint());
        print("BOBYQAOptimizer", bobyqa.getPoint());
        print("qipso", result.position());
    }

    private static void print(String name, double[] point) {
        System.out.printf(Locale.ROOT, "%s: %.4f, %.4f%n", name, point[0], point[1]);
    }
}

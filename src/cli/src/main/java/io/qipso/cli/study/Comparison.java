package io.qipso.cli.study;

import io.qipso.Algorithm;
import io.qipso.cli.ProblemSpec;
import io.qipso.cli.RunSpec;
import io.qipso.cli.report.RunRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.inference.MannWhitneyUTest;

/** The runs of each algorithm on one problem. The first algorithm is the baseline. */
public record Comparison(ProblemSpec problem, Map<Algorithm, List<RunRecord>> runs) {
    static final List<String> STATISTICS = List.of(
            "best", "mean", "median", "worst", "deviation", "feasible", "improvement", "p", "paper_mean", "paper_best");

    public static List<Comparison> group(List<RunSpec> specs, Journal journal) {
        Map<ProblemSpec, Comparison> groups = new LinkedHashMap<>();
        for (RunSpec spec : specs) {
            groups.computeIfAbsent(spec.problem, problem -> new Comparison(problem, new LinkedHashMap<>()))
                    .runs()
                    .computeIfAbsent(spec.algorithm, algorithm -> new ArrayList<>())
                    .add(journal.get(spec));
        }
        return List.copyOf(groups.values());
    }

    public String title() {
        return problem.label() + ", n = " + problem.dimension();
    }

    /** The numbers that {@link #STATISTICS} names, NaN where there is none. Values are those of the feasible runs. */
    double[] statistics(Algorithm algorithm) {
        List<RunRecord> own = Objects.requireNonNull(runs.get(algorithm));
        List<RunRecord> baseline = runs.values().iterator().next();
        boolean isBaseline = runs.keySet().iterator().next() == algorithm;
        double sign = own.get(0).maximizing ? -1 : 1;
        double[] costs = feasibleCosts(own);
        double mean = Mean.of(costs).getAsDouble();
        double baselineMean = Mean.of(feasibleCosts(baseline)).getAsDouble();
        double improvement = mean == baselineMean ? 0 : 100 * (baselineMean - mean) / Math.abs(baselineMean);
        return new double[] {
            costs.length == 0 ? Double.NaN : sign * costs[0],
            sign * mean,
            sign * median(costs),
            costs.length == 0 ? Double.NaN : sign * costs[costs.length - 1],
            costs.length < 2 ? Double.NaN : StandardDeviation.of(costs).getAsDouble(),
            (double) own.stream().filter(RunRecord::isFeasible).count() / own.size(),
            isBaseline || Double.isInfinite(improvement) ? Double.NaN : improvement,
            isBaseline ? Double.NaN : rankSum(own, baseline),
            PaperFigures.mean(problem, algorithm),
            PaperFigures.best(problem, algorithm)
        };
    }

    private static double[] feasibleCosts(List<RunRecord> runs) {
        return runs.stream()
                .filter(RunRecord::isFeasible)
                .mapToDouble(RunRecord::cost)
                .sorted()
                .toArray();
    }

    /** The two-sided p of Mann and Whitney's test, in which infeasible runs rank last. */
    private static double rankSum(List<RunRecord> first, List<RunRecord> second) {
        double[] a = first.stream().mapToDouble(run -> run.cost() + 0.0).toArray();
        double[] b = second.stream().mapToDouble(run -> run.cost() + 0.0).toArray();
        boolean allEqual =
                DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).allMatch(cost -> cost == a[0]);
        return allEqual ? 1 : MannWhitneyUTest.withDefaults().test(a, b).getPValue();
    }

    /** Of sorted values; NaN if there are none. */
    public static double median(double[] sorted) {
        return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
    }
}

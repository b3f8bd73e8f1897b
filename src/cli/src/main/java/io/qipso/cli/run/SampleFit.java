package io.qipso.cli.run;

import io.qipso.Optimizer;
import io.qipso.OptimizerBuilder;
import io.qipso.Problem;
import io.qipso.Result;
import io.qipso.formula.Formula;
import io.qipso.formula.FormulaBuilder;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Searches a sample of a long fit's rows, so that all the rows are needed for one descent only. */
public final class SampleFit {
    /** With fewer rows, restarts on all of them take only seconds. */
    private static final int LONG = 100_000;

    /** Fixed, so that the seed which a run reports is enough to repeat it. */
    private static final long SEED = 1;

    private static final int ROWS = 2_000;
    private static final int EVALUATIONS = 50_000;
    private static final int RESTARTS = 3;
    /** The sample stands for the whole if their objectives for each row agree within this share, many times what chance would do. */
    private static final double AGREEMENT = 0.25;

    private SampleFit() {}

    /** Starts a run at the sample's best point and ends it after its descent, if restarts agree on the point and it suits all the rows. Returns whether it did. */
    public static boolean prepare(Formula formula, OptimizerBuilder run) {
        int rows = formula.dataUse().size() == 1 ? formula.dataUse().get(0).rows() : 0;
        Problem whole = formula.problem();
        if (rows < LONG
                || IntStream.range(0, whole.dimension())
                        .allMatch(d -> whole.isInteger(d) || whole.lowerBound(d) == whole.upperBound(d))
                || whole.goals().size() > 1
                || !formula.outputNames().isEmpty()
                || whole.inequalityCount() + whole.equalityCount() > 0) {
            return false;
        }
        // One row from each stretch, at no fixed place, which a periodic signal could follow.
        Random random = new Random(SEED);
        int[] chosen = IntStream.range(0, ROWS)
                .map(i -> (int) ((i + random.nextDouble()) * rows / ROWS))
                .toArray();
        FormulaBuilder builder = Formula.fromText(formula.text());
        formula.parameters()
                .forEach((name, values) -> builder.set(
                        name,
                        values.length == rows
                                ? Arrays.stream(chosen)
                                        .mapToDouble(row -> values[row])
                                        .toArray()
                                : values));
        try {
            Formula sample = builder.build();
            if (sample.problem().dimension() != whole.dimension()) {
                return false;
            }
            Result result = Optimizer.builder(sample.problem())
                    .seed(SEED)
                    .maxEvaluations(EVALUATIONS)
                    .stopWhenConfirmed(RESTARTS)
                    .build()
                    .run();
            if (result.confirmations() < RESTARTS
                    || sample.fit(result.position()).isEmpty()) {
                return false;
            }
            double value = whole.evaluate(result.position()).value();
            double growth = value / result.value();
            double times = (double) rows / ROWS;
            // The objective may be a sum, its root, or a mean.
            boolean agrees = DoubleStream.of(times, Math.sqrt(times), 1)
                    .anyMatch(expected -> Math.abs(growth / expected - 1) < AGREEMENT);
            if (agrees) {
                run.startPoints(result.position()).local();
            }
            return agrees;
        } catch (IllegalArgumentException needsEveryRow) {
            return false;
        }
    }
}

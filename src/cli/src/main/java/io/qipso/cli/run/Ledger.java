package io.qipso.cli.run;

import io.qipso.AskTell;
import io.qipso.Evaluation;
import io.qipso.Evaluator;
import io.qipso.Optimizer;
import io.qipso.Result;
import io.qipso.formula.Formula;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a run its values, and keeps each in the file of points first, if there is one. */
public final class Ledger {
    private final Optimizer optimizer;
    private final @Nullable Formula formula;
    private final RunMonitor monitor;

    public Ledger(Optimizer optimizer, @Nullable Formula formula, RunMonitor monitor) {
        this.optimizer = optimizer;
        this.formula = formula;
        this.monitor = monitor;
    }

    public double[] position(int index) {
        double[] position = new double[optimizer.problem().dimension()];
        optimizer.askTell().point(index, position);
        return position;
    }

    private double[] variables(double[] position) {
        return formula == null ? position : formula.valuesAt(position);
    }

    /** The outputs that an earlier command had for a point, after its last checkpoint. */
    public double @Nullable [] recall(double[] position) {
        return monitor.points().map(log -> log.recall(variables(position))).orElse(null);
    }

    public void keep(double[] position, double[] outputs, Evaluation evaluation) {
        long number = optimizer.progress().evaluations() + 1;
        monitor.points()
                .ifPresent(log -> monitor.attempt(() -> log.add(number, variables(position), outputs, evaluation)));
    }

    public void tell(int index, Evaluation evaluation) {
        optimizer.askTell().tellObjectives(index, evaluation.values(), evaluation.constraints());
    }

    /** Takes a run to its end with the problem's own functions. */
    public Result run() {
        AskTell exchange = optimizer.askTell();
        Evaluator evaluator = optimizer.problem().evaluator();
        for (int count = exchange.ask(); count > 0; count = exchange.ask()) {
            double[][] points =
                    IntStream.range(0, count).mapToObj(this::position).toArray(double[][]::new);
            List<Evaluation> evaluations = evaluator.evaluate(
                    points,
                    IntStream.range(0, count).mapToDouble(exchange::random).toArray());
            for (int index = 0; index < count && !optimizer.isFinished(); index++) {
                if (recall(points[index]) == null) {
                    keep(points[index], new double[0], evaluations.get(index));
                }
                tell(index, evaluations.get(index));
            }
        }
        return optimizer.result();
    }

    /** Returns false if a checkpoint is not due yet. */
    public boolean saveIfDue() {
        return monitor.saveIfDue();
    }
}

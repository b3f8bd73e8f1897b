package io.qipso;

import io.qipso.internal.run.Definition;
import io.qipso.internal.run.Exchange;
import io.qipso.internal.run.RunLoop;
import java.util.Objects;

/**
 * Drives a run whose points the caller evaluates. Values may be told in any order, and the run moves on once all are
 * in. Misuse throws and leaves the run as it was. Nothing here allocates, and one thread at a time may use it.
 *
 * <pre>{@code
 * AskTell exchange = optimizer.askTell();
 * for (int count = exchange.ask(); count > 0; count = exchange.ask()) {
 *     for (int i = 0; i < count; i++) {
 *         exchange.point(i, x);
 *         exchange.tell(i, measure(x));
 *     }
 * }
 * }</pre>
 */
public final class AskTell {
    private final Exchange exchange;

    AskTell(Definition problem, RunLoop loop) {
        exchange = new Exchange(problem, loop);
    }

    /**
     * Returns the number of points in the next batch, or 0 when the run is over. While values are outstanding it
     * returns the same batch again.
     */
    public int ask() {
        return exchange.ask();
    }

    /** Copies a point of the batch into the caller's array, which needs one place per variable. */
    public void point(int index, double[] out) {
        exchange.point(index, out);
    }

    /** Returns the number that {@link Batch#random} would give for a point of the batch. */
    public double random(int index) {
        return exchange.random(index);
    }

    /** Tells the objective's value at a point; NaN if it failed. The problem's own constraints are evaluated here. */
    public void tell(int index, double value) {
        exchange.tell(index, value);
    }

    /** Tells the objective's value at a point and every constraint's, inequalities first. The array is not kept. */
    public void tell(int index, double value, double[] constraints) {
        exchange.tell(index, value, constraints);
    }

    /** Tells the objective's value at every point of the batch, in order. The array is not kept. */
    public void tell(double[] values) {
        exchange.tell(values);
    }

    /** Tells each objective's value at a point, in the order in which they were added. The array is not kept. */
    public void tellObjectives(int index, double[] values) {
        exchange.tellObjectives(index, values, null);
    }

    /** Tells each objective's value at a point and every constraint's, inequalities first. The arrays are not kept. */
    public void tellObjectives(int index, double[] values, double[] constraints) {
        exchange.tellObjectives(index, values, Objects.requireNonNull(constraints, "constraints"));
    }
}

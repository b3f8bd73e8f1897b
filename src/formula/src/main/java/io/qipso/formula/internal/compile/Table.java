package io.qipso.formula.internal.compile;

import org.jspecify.annotations.Nullable;

/** A parameter array that is looked up as the formula runs, by indices that depend on variables. */
public final class Table {
    private final Parameter values;
    private final Shape.Axis rows;
    private final Shape.@Nullable Axis columns;

    Table(Parameter values, Shape shape) {
        this.values = values;
        rows = shape.axes().get(0);
        columns = shape.axes().size() > 1 ? shape.axes().get(1) : null;
    }

    /** NaN where there is no element. An array with one index ignores {@code column}. */
    public double at(double row, double column) {
        int down = rows.place(row);
        int across = columns == null ? 0 : columns.place(column);
        return down < 0 || across < 0
                ? Double.NaN
                : values.value(columns == null ? down : down * columns.count() + across);
    }
}

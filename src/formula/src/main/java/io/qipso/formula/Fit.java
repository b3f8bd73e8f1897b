package io.qipso.formula;

import io.qipso.formula.internal.compile.FitFinder;

/** The rows of a fit to data, with the model's values at one point. Immutable. */
public final class Fit {
    private final FitFinder.Rows rows;

    Fit(FitFinder.Rows rows) {
        this.rows = rows;
    }

    /** Returns the name of the one column that the model reads, or {@code row} if it reads none or several. */
    public String xName() {
        return rows.across;
    }

    /** Returns the name of the column that is fitted. */
    public String yName() {
        return rows.observedName;
    }

    /** Returns a copy of each row's value of {@link #xName()}. */
    public double[] x() {
        return rows.places.clone();
    }

    /** Returns a copy of what the model is compared with: the column, or a function of it such as its logarithm. */
    public double[] observed() {
        return rows.observed.clone();
    }

    /** Returns a copy of the model's values. */
    public double[] fitted() {
        return rows.fitted.clone();
    }
}

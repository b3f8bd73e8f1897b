package io.qipso.internal.plus.interior;

import io.qipso.internal.model.SmoothModel;
import io.qipso.internal.plus.phase.Reach;
import io.qipso.internal.plus.phase.Scratch;
import io.qipso.internal.plus.phase.Workbench;
import io.qipso.internal.search.Scoring;
import io.qipso.internal.search.Space;
import java.util.Arrays;

/**
 * A smooth model as the method sees it: each variable in units of its reach, each row divided by its steepest slope at the
 * start, and a slack for each row, which holds the row's limits. The slacks follow the variables, and an equality's is fixed.
 */
final class ScaledModel implements Scratch {

    /** An equality whose given tolerance is under this, once scaled, is solved exactly, since so thin a band jams the steps. */
    private static final double THINNEST_BAND = 1e-7;

    /** Scales are chosen again once a quarter of the rows are this far from theirs. */
    private static final double OUTGROWN = 30;

    final int variables;
    final int rows;
    final int[] rowStarts;
    final int[] columns;
    /** For the variables and then the slacks. They are equal where one is fixed. */
    final double[] lower;

    final double[] upper;
    /** The cost, and then each row, at the point that was last evaluated. */
    final double[] values;
    /** The slopes of the same, and the Hessian of the Lagrangian, at the point that was last differentiated. */
    final double[] slopes;

    final double[] hessian;
    final double[] hessianErrors;

    final IntegerLimits limits;

    private final Workbench bench;
    private final SmoothModel model;
    private final double[] units;
    private final double[] scales;
    private final double[] weights;
    /** The point in the model's own units. */
    private final double[] plain;

    /** A wide one also has the errors of the Hessian's entries. */
    ScaledModel(Workbench bench, SmoothModel model, boolean isWide, boolean relaxes) {
        limits = new IntegerLimits(relaxes ? bench.dimension : 0);
        this.bench = bench;
        this.model = model;
        variables = model.variables();
        rowStarts = model.rowStarts();
        columns = model.columns();
        rows = rowStarts.length - 2;
        lower = new double[variables + rows];
        upper = new double[variables + rows];
        values = new double[1 + rows];
        scales = new double[1 + rows];
        weights = new double[1 + rows];
        slopes = new double[columns.length];
        hessian = new double[model.hessianRows().length];
        hessianErrors = new double[isWide ? hessian.length : 0];
        units = new double[variables];
        plain = new double[variables];
    }

    /** Chooses units at the current point, and writes that point's variables. Returns false if the model cannot serve. */
    boolean open(Reach reach, double[] point) {
        System.arraycopy(bench.buffer(), bench.current.position(), plain, 0, bench.dimension);
        model.lift(plain);
        model.at(plain, 0, slopes);
        Arrays.fill(units, 0);
        for (int d = 0; d < variables; d++) {
            boolean isOwn = d < bench.dimension;
            boolean isInteger = isOwn && bench.space.isInteger(d);
            boolean isFixed = isInteger ? !limits.frees(d) : isOwn && bench.space.width(d) == 0;
            units[d] = isFixed ? 0 : powerOfTwo(isOwn ? unit(reach, d) : steepest(model.definingRow(d)));
            point[d] = isFixed ? 0 : plain[d] / units[d];
            if (isFixed) {
                lower[d] = 0;
                upper[d] = 0;
            } else if (isOwn) {
                lower[d] = (isInteger ? limits.lower[d] : wall(bench.space.lower(d))) / units[d];
                upper[d] = (isInteger ? limits.upper[d] : wall(bench.space.upper(d))) / units[d];
            } else {
                lower[d] = model.isPositive(d) ? 0 : Double.NEGATIVE_INFINITY;
                upper[d] = Double.POSITIVE_INFINITY;
            }
        }
        for (int row = 0; row <= rows; row++) {
            scales[row] = (row == 0 ? bench.scoring.sign() : 1) / powerOfTwo(steepest(row));
        }
        for (int row = 1; row <= rows; row++) {
            boolean isOwn = row <= bench.scoring.constraints();
            double band = isOwn && model.isEquality(row)
                    ? Scoring.OF_TOLERANCE * bench.scoring.usableTolerance(row - 1) * scales[row]
                    : 0;
            band = band < THINNEST_BAND ? 0 : band;
            lower[variables + row - 1] = model.isEquality(row) ? -band : Double.NEGATIVE_INFINITY;
            upper[variables + row - 1] = model.isEquality(row) ? band : 0;
        }
        return model.isValid();
    }

    /** A start at or near 0 says nothing of how far a variable has to go, and a tiny unit would jam every step. */
    private double unit(Reach reach, int d) {
        return Math.max(reach.of(d), Math.min(1, reach.usual(d)));
    }

    /** Scaling by one loses no digit. */
    private static double powerOfTwo(double size) {
        return size >= Double.MIN_NORMAL ? Math.scalb(1.0, Math.getExponent(size * Math.sqrt(2))) : 1;
    }

    /** Takes a row out of the model, until it is opened again. Row 0 is the cost. */
    void drop(int row) {
        scales[row] = 0;
        if (row > 0) {
            lower[variables + row - 1] = 0;
            upper[variables + row - 1] = 0;
        }
    }

    /** The summed sizes of a row's terms at a point, by the latest slopes. */
    double size(int row, double[] point) {
        double size = 0;
        for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
            size += Math.abs(slopes[k] * point[columns[k]]);
        }
        return size;
    }

    private static double wall(double bound) {
        return Math.abs(bound) < Space.FAR ? bound : bound * Double.POSITIVE_INFINITY;
    }

    /** Of the finite slopes, since the start may lie on a bound where one is not. */
    private double steepest(int row) {
        double steepest = 0;
        for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
            double slope = Math.abs(slopes[k] * units[columns[k]]);
            steepest = slope > steepest && Double.isFinite(slope) ? slope : steepest;
        }
        return steepest;
    }

    /** Whether some row, at the latest slopes, is far flatter or steeper than when its scale was chosen. */
    boolean hasOutgrownScales() {
        int outgrown = 0;
        for (int row = 1; row <= rows; row++) {
            double steepest = 0;
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
                steepest = Math.max(steepest, Math.abs(slopes[k]));
            }
            outgrown += steepest > OUTGROWN || (steepest < 1 / OUTGROWN && isFixed(variables + row - 1)) ? 1 : 0;
        }
        return outgrown > rows / 4;
    }

    boolean isFixed(int i) {
        return lower[i] == upper[i];
    }

    /** One of the problem's own variables at a point. */
    double coordinate(double[] point, int d) {
        return units[d] == 0 ? plain[d] : point[d] * units[d];
    }

    /** The model's own change of a variable for a scaled one. */
    double move(double[] direction, int d) {
        return direction[d] * units[d];
    }

    /** The Hessian's product with a direction on both sides. */
    double curvature(double[] direction) {
        int[] across = model.hessianColumns();
        int[] down = model.hessianRows();
        double sum = 0;
        for (int k = 0; k < hessian.length; k++) {
            sum += (down[k] == across[k] ? 1 : 2) * hessian[k] * direction[down[k]] * direction[across[k]];
        }
        return sum;
    }

    /** The problem's cost for a scaled one. */
    double cost(double scaled) {
        return scales[0] == 0 ? scaled : scaled / Math.abs(scales[0]);
    }

    /** The problem's multiplier for a scaled one. */
    double multiplier(int row, double scaled) {
        return cost(scaled * scales[1 + row]);
    }

    private void unscale(double[] point) {
        for (int d = 0; d < variables; d++) {
            plain[d] = coordinate(point, d);
        }
    }

    /** Gives the added variables the values that the problem's own imply, and {@code push} more to those that must stay above 0. */
    void lift(double[] point, double push) {
        unscale(point);
        model.lift(plain);
        for (int d = bench.dimension; d < variables; d++) {
            point[d] = plain[d] / units[d] + (model.isPositive(d) ? push : 0);
        }
    }

    void evaluate(double[] point) {
        unscale(point);
        model.values(plain, values);
        for (int row = 0; row <= rows; row++) {
            values[row] = scales[row] == 0 ? 0 : values[row] * scales[row];
        }
    }

    /** Returns whether all the derivatives are finite. */
    boolean differentiate(double[] point, double[] multipliers) {
        unscale(point);
        model.at(plain, 0, slopes);
        double sum = 0;
        for (int row = 0; row <= rows; row++) {
            weights[row] = scales[row] * (row == 0 ? 1 : multipliers[row - 1]);
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
                slopes[k] =
                        units[columns[k]] == 0 || scales[row] == 0 ? 0 : slopes[k] * scales[row] * units[columns[k]];
                sum += slopes[k];
            }
        }
        model.hessian(weights, hessian, hessianErrors);
        int[] across = model.hessianColumns();
        int[] down = model.hessianRows();
        for (int k = 0; k < hessian.length; k++) {
            double unit = units[down[k]] * units[across[k]];
            hessian[k] = unit == 0 ? 0 : hessian[k] * unit;
            sum += hessian[k];
            if (k < hessianErrors.length) {
                hessianErrors[k] = unit == 0 ? 0 : hessianErrors[k] * unit;
            }
        }
        return Double.isFinite(sum);
    }
}

package io.qipso.internal.front;

import io.qipso.internal.model.ConvexModel;
import io.qipso.internal.model.SmoothModel;
import io.qipso.internal.search.Scoring;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The smooth model of a weighted sum. Its first row and its Hessian are its parts' entries side by side, and its constraints are the first part's. */
final class BlendedModel implements SmoothModel {
    private final SmoothModel[] parts;
    private final SmoothModel first;
    private final Scoring scoring;
    private final int[] rowStarts;
    private final int[] columns;
    private final int[] hessianRows;
    private final int[] hessianColumns;

    /** Room for any one part's entries, and for its rows. */
    private final double[] partEntries;

    private final double[] partRows;

    /** No part may have variables of its own. */
    BlendedModel(SmoothModel[] parts, Scoring scoring) {
        this.parts = parts;
        this.scoring = scoring;
        first = parts[0];
        int[] ownColumns = joined(part -> Arrays.copyOf(part.columns(), part.rowStarts()[1]));
        int from = first.rowStarts()[1];
        columns = IntStream.concat(
                        Arrays.stream(ownColumns),
                        Arrays.stream(first.columns()).skip(from))
                .toArray();
        rowStarts = Arrays.stream(first.rowStarts())
                .map(start -> start + ownColumns.length - from)
                .toArray();
        rowStarts[0] = 0;
        hessianRows = joined(SmoothModel::hessianRows);
        hessianColumns = joined(SmoothModel::hessianColumns);
        partEntries = new double[Math.max(columns.length, hessianRows.length)];
        partRows = new double[rowStarts.length - 1];
    }

    private int[] joined(Function<SmoothModel, int[]> ofPart) {
        return Arrays.stream(parts).map(ofPart).flatMapToInt(Arrays::stream).toArray();
    }

    /** Descents take the first row to have the first objective's sign. */
    private double weight(int k) {
        return scoring.sign() * scoring.blend.slope(k);
    }

    @Override
    public void values(double[] point, double[] rows) {
        first.values(point, rows);
        rows[0] *= weight(0);
        for (int k = 1; k < parts.length; k++) {
            parts[k].values(point, partRows);
            rows[0] += weight(k) * partRows[0];
        }
    }

    @Override
    public void at(double[] b, int point, double[] entries) {
        for (int k = 0, at = 0; k < parts.length; k++) {
            parts[k].at(b, point, partEntries);
            int count = parts[k].rowStarts()[1];
            for (int i = 0; i < count; i++) {
                entries[at++] = weight(k) * partEntries[i];
            }
            if (k == 0) {
                System.arraycopy(partEntries, count, entries, rowStarts[1], columns.length - rowStarts[1]);
            }
        }
    }

    @Override
    public void hessian(double[] weights, double[] entries, double[] errors) {
        for (int k = 0, at = 0; k < parts.length; k++) {
            for (int row = 0; row < partRows.length; row++) {
                partRows[row] = row == 0 ? weights[0] * weight(k) : k == 0 ? weights[row] : 0;
            }
            parts[k].hessian(partRows, partEntries, errors);
            System.arraycopy(partEntries, 0, entries, at, parts[k].hessianRows().length);
            at += parts[k].hessianRows().length;
        }
    }

    @Override
    public int[] rowStarts() {
        return rowStarts;
    }

    @Override
    public int[] columns() {
        return columns;
    }

    @Override
    public int[] hessianRows() {
        return hessianRows;
    }

    @Override
    public int[] hessianColumns() {
        return hessianColumns;
    }

    @Override
    public int variables() {
        return first.variables();
    }

    @Override
    public boolean isEquality(int row) {
        return first.isEquality(row);
    }

    @Override
    public int definingRow(int variable) {
        return first.definingRow(variable);
    }

    @Override
    public boolean isPositive(int variable) {
        return first.isPositive(variable);
    }

    @Override
    public boolean isValid() {
        return true;
    }

    @Override
    public void lift(double[] point) {}

    @Override
    public ConvexModel convexModel() {
        throw new UnsupportedOperationException("a weighted sum offers no bounds");
    }
}

package io.qipso.formula.internal.data;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells rows of totals from rows of data: by their label, or by values that sum up those above. */
final class Totals {
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)(?:(?:grand|sub)[ -]?)?(?:totals?|totale|totaal|sum|summe|somme|suma|gesamt|mean|average|avg|median|mittelwert|moyenne|\u03A3)(?:[ :.(].*)?");

    /** With fewer numbers above it, a row could be their sum by chance. */
    private static final int FEWEST_SUMMED = 6;

    private static final Pattern STATISTIC =
            Pattern.compile("(?i)s\\.?d\\.?|std?\\.? ?dev.*|sem?|n|count|min(imum)?|max(imum)?|var(iance)?");
    /** A statistic is printed to three digits or more. */
    private static final double PRINTED = 4e-3;

    private final List<Integer> used;
    private final double[] sums;
    private final double[] squares;
    private List<String> firstRow = List.of();
    private int rows;

    Totals(Header header) {
        used = header.used();
        sums = new double[used.size()];
        squares = new double[used.size()];
    }

    /** The row's label, if it is one of totals. A word that the first row has in the same column is a category. */
    @Nullable
    String label(List<String> row) {
        firstRow = firstRow.isEmpty() ? row : firstRow;
        for (int column = 0; column < row.size(); column++) {
            if (isLabel(row, column)
                    && !isLabel(firstRow, column)
                    && (column == 0
                            || column < Collections.min(used)
                            || row.get(0).isEmpty())) {
                return row.get(column);
            }
        }
        return null;
    }

    private static boolean isLabel(List<String> row, int column) {
        return column < row.size()
                && !row.get(column).isEmpty()
                && Character.isLetter(row.get(column).charAt(0))
                && LABEL.matcher(row.get(column)).matches();
    }

    /** Whether a row after a blank one is the mean, the sum or the deviation of those before, or has text where they had numbers. */
    boolean isStatistic(List<String> row, double[] values) {
        boolean[] matches = {true, true, true};
        for (int i = 0; i < sums.length; i++) {
            double[] statistics = {
                sums[i] / rows, sums[i], Math.sqrt((squares[i] - sums[i] * sums[i] / rows) / (rows - 1))
            };
            for (int k = 0; k < matches.length; k++) {
                matches[k] &= Math.abs(values[i] - statistics[k]) < PRINTED * Math.abs(statistics[k]);
            }
        }
        return rows > 2
                && (matches[0]
                        || matches[1]
                        || matches[2]
                        || (Cells.isValue(firstRow, 0) && !Cells.isValue(row, 0))
                        || STATISTIC.matcher(row.get(0)).matches());
    }

    /** Takes in a row's values in the used columns, and returns whether they are the sums of those before. */
    boolean isSum(List<String> row, double[] values) {
        boolean isSum = !used.contains(0) && rows > 2 && (long) rows * sums.length >= FEWEST_SUMMED;
        boolean isZero = true;
        for (int i = 0; i < sums.length; i++) {
            isSum &= Math.abs(values[i] - sums[i]) <= 1e-9 * Math.abs(sums[i]);
            isZero &= values[i] == 0;
            sums[i] += values[i];
            squares[i] += values[i] * values[i];
        }
        rows++;
        return isSum && !isZero && !Cells.isNumber(row, 0);
    }
}

package io.qipso.formula.internal.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out which of a date's three numbers is the year, the month and the day, from all the dates of a column. */
final class DateOrder {
    private static final List<String> ORDERS = List.of("dmy", "mdy", "ymd");

    private static final int MONTHS = 12;

    /** Two digits of a year are read as POSIX reads them. */
    private static final int FIRST_OF_LAST_CENTURY = 69;

    private final boolean isGiven;

    /** Empty until a date shows it. */
    private String order;

    /** The first and last days under each order, or none once that has given a date that does not exist. */
    private final Map<String, LongSummaryStatistics> spans = new HashMap<>();

    DateOrder(String given) {
        order = given;
        isGiven = !given.isEmpty();
        ORDERS.forEach(each -> spans.put(each, new LongSummaryStatistics()));
    }

    void inspect(String a, String b, String c) {
        if (a.length() == 4 || isGiven) {
            return;
        }
        if (order.isEmpty()) {
            order = Integer.parseInt(a) > MONTHS ? "dmy" : Integer.parseInt(b) > MONTHS ? "mdy" : "";
        }
        for (String each : ORDERS) {
            try {
                LongSummaryStatistics span = spans.get(each);
                if (span != null) {
                    span.accept(day(each, a, b, c));
                }
            } catch (DateTimeException e) {
                spans.remove(each);
            }
        }
    }

    /** Why a date that does not start with four digits cannot be read, or null. */
    @Nullable
    String doubt() {
        if (order.isEmpty()) {
            return "no date in the column shows whether the day or the month comes first; say which with --date-order dmy or mdy, or write dates as 2025-03-31";
        }
        return (!isGiven && length("ymd") < length(order))
                ? "the year could come first or last; say which with --date-order ymd or " + order
                : null;
    }

    private long length(String each) {
        LongSummaryStatistics span = spans.get(each);
        return span == null ? Long.MAX_VALUE : span.getMax() - span.getMin();
    }

    long day(String a, String b, String c) {
        return day(a.length() == 4 ? "ymd" : order, a, b, c);
    }

    private static long day(String order, String a, String b, String c) {
        List<String> parts = List.of(a, b, c);
        String digits = parts.get(order.indexOf('y'));
        int year = Integer.parseInt(digits);
        year += digits.length() > 2 ? 0 : year < FIRST_OF_LAST_CENTURY ? 2_000 : 1_900;
        return LocalDate.of(
                        year,
                        Integer.parseInt(parts.get(order.indexOf('m'))),
                        Integer.parseInt(parts.get(order.indexOf('d'))))
                .toEpochDay();
    }
}

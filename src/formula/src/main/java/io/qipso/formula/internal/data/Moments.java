package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one column of dates or times, as days or seconds from its first row. */
final class Moments {
    private static final String DATE = "(?<a>\\d{1,4})(?<mark>[-/.])(?<b>\\d\\d?)\\k<mark>(?<c>\\d{1,4})";
    private static final String TIME =
            "(?<hours>\\d{1,6}):(?<minutes>[0-5]\\d)(?::(?<seconds>[0-6]\\d(?:[.,]\\d++)?))?(?: ?(?<half>[AaPp])[Mm])?(?<zone>Z|[-+]\\d\\d(?::?\\d\\d)?)?";
    private static final Pattern MOMENT = Pattern.compile("(?=\\d)(?:" + DATE + "(?:[ T]|$))?(?:" + TIME + ")?");
    private static final int SECONDS_PER_DAY = 86_400;
    private static final int MONTHS = 12;

    private final Matcher moment = MOMENT.matcher("");
    /** Null until a date shows whether its day comes first. */
    private @Nullable Boolean isDayFirst;

    private boolean needsOrder;
    private boolean hasTimes;
    private boolean hasDates;
    private @Nullable BigDecimal first;

    static boolean isMoment(String text) {
        Matcher matcher = MOMENT.matcher(text);
        return matcher.matches()
                && (matcher.group("a") == null
                        || matcher.group("a").length() == 4
                        || (matcher.group("a").length() <= 2
                                && matcher.group("c").length() % 2 == 0));
    }

    /** Every cell is seen here before any is read. */
    void inspect(String text) {
        if (moment.reset(text).matches()) {
            hasTimes |= moment.group("hours") != null;
            hasDates |= moment.group("a") != null;
            if (moment.group("a") != null && moment.group("a").length() < 4) {
                needsOrder = true;
                isDayFirst = isDayFirst != null
                        ? isDayFirst
                        : number("a") > MONTHS ? Boolean.TRUE : number("b") > MONTHS ? Boolean.FALSE : null;
            }
        }
    }

    private int number(String group) {
        return moment.group(group) == null ? 0 : Integer.parseInt(moment.group(group));
    }

    String unit() {
        return hasTimes ? "seconds" : "days";
    }

    /** {@code error} makes the fault for a cause. */
    double value(String text, Function<String, Fault> error) {
        if (!moment.reset(text).matches() || hasDates != (moment.group("a") != null)) {
            throw error.apply("is not a " + (hasDates ? "date" : "time") + " like the others in its column");
        } else if (needsOrder && isDayFirst == null) {
            throw error.apply(
                    "is ambiguous: no date in the column shows whether the day or the month comes first; write dates as 2025-03-31");
        } else if (!hasDates && moment.group("seconds") == null && moment.group("half") == null) {
            throw error.apply(
                    "is ambiguous: it could be hours and minutes, or minutes and seconds; write times as 14:30:00");
        }
        try {
            BigDecimal seconds = BigDecimal.valueOf(wholeSeconds())
                    .add(new BigDecimal(Objects.requireNonNullElse(moment.group("seconds"), "0")
                            .replace(',', '.')));
            first = first == null ? seconds : first;
            return seconds.subtract(first).doubleValue() / (hasTimes ? 1 : SECONDS_PER_DAY);
        } catch (DateTimeException e) {
            throw error.apply("is no real date, in the order that its column has");
        }
    }

    private long wholeSeconds() {
        long days = 0;
        if (hasDates && moment.group("a").length() == 4) {
            days = LocalDate.of(number("a"), number("b"), number("c")).toEpochDay();
        } else if (hasDates) {
            // Two digits of a year are read as POSIX reads them.
            int year = number("c") + (moment.group("c").length() > 2 ? 0 : number("c") < 69 ? 2_000 : 1_900);
            boolean dayLeads = Boolean.TRUE.equals(isDayFirst);
            days = LocalDate.of(year, number(dayLeads ? "b" : "a"), number(dayLeads ? "a" : "b"))
                    .toEpochDay();
        }
        String half = moment.group("half");
        long hours = half == null ? number("hours") : number("hours") % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        int offset = moment.group("zone") == null
                ? 0
                : ZoneOffset.of(moment.group("zone")).getTotalSeconds();
        return days * SECONDS_PER_DAY + hours * 3_600 + number("minutes") * 60L - offset;
    }
}

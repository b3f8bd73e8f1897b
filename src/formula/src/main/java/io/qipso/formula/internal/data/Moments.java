package io.qipso.formula.internal.data;

import io.qipso.formula.internal.text.Fault;
import java.math.BigDecimal;
import java.time.DateTimeException;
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
            "(?<hours>\\d{1,8}):(?<minutes>[0-5]\\d)(?::(?<seconds>[0-6]\\d(?:[.,]\\d++)?))?(?: ?(?<half>[AaPp])[Mm])?(?<zone>Z|[-+]\\d\\d(?::?\\d\\d)?)?";
    private static final Pattern MOMENT = Pattern.compile("(?=\\d)(?:" + DATE + "(?:[ T]|$))?(?:" + TIME + ")?");
    private static final int SECONDS_PER_DAY = 86_400;
    private static final int HALF_DAY = SECONDS_PER_DAY / 2;
    private static final Pattern MONTH = Pattern.compile("(?:1[5-9]|2[01])\\d\\d-(?:0[1-9]|1[0-2])");
    private static final Pattern MINUTES = Pattern.compile("[0-5]?\\d:[0-5]\\d[.,]\\d++");

    private final Matcher moment = MOMENT.matcher("");
    private final DateOrder order;

    /** A clock's steps from row to row, by their sign, and by whether they are over half a day. */
    private final int[][] steps = new int[2][2];

    private long lastClock = -1;
    private boolean isClock = true;
    private long daysPassed;

    private boolean hasTimes;
    private boolean hasDates;
    private @Nullable BigDecimal first;

    /** {@code dateOrder} is empty to have it worked out. */
    Moments(String dateOrder) {
        order = new DateOrder(dateOrder);
    }

    /** A month stands for its first day, and minutes with a fraction of a second have no hours. */
    private static String inFull(String text) {
        if (text.endsWith("UTC") || text.endsWith("GMT")) {
            return text.substring(0, text.length() - "UTC".length()).strip() + "Z";
        }
        return isMonth(text)
                ? text + "-01"
                : MINUTES.matcher(text).matches() ? (text.indexOf(':') == 1 ? "0:0" : "0:") + text : text;
    }

    static boolean isMonth(String text) {
        return MONTH.matcher(text).matches();
    }

    static boolean isMoment(String text) {
        Matcher matcher = MOMENT.matcher(inFull(text));
        return matcher.matches()
                && (matcher.group("a") == null
                        || matcher.group("a").length() == 4
                        || (matcher.group("a").length() <= 2
                                && matcher.group("c").length() % 2 == 0));
    }

    /** Every cell is seen here before any is read. */
    void inspect(String text) {
        if (moment.reset(inFull(text)).matches()) {
            hasTimes |= moment.group("hours") != null;
            hasDates |= moment.group("a") != null;
            if (moment.group("a") != null) {
                order.inspect(moment.group("a"), moment.group("b"), moment.group("c"));
            }
            long clock = clock();
            isClock &= !hasDates && clock < SECONDS_PER_DAY;
            if (lastClock >= 0 && clock != lastClock) {
                steps[clock > lastClock ? 1 : 0][Math.abs(clock - lastClock) > HALF_DAY ? 1 : 0]++;
            }
            lastClock = clock;
        }
    }

    /** Whether they are times of day that run one way, but for leaps of most of a day the other way. */
    boolean passesMidnight() {
        boolean rises = steps[0][1] > 0 && steps[0][0] == 0 && steps[1][0] > 0;
        boolean falls = steps[1][1] > 0 && steps[1][0] == 0 && steps[0][0] > 0;
        return isClock && (rises || falls || (steps[0][1] > 0 && steps[0][0] + steps[1][1] == 0));
    }

    private int number(String group) {
        return moment.group(group) == null ? 0 : Integer.parseInt(moment.group(group));
    }

    String unit() {
        return hasTimes ? "seconds" : "days";
    }

    /** {@code error} makes the fault for a cause. */
    double value(String text, Function<String, Fault> error) {
        if (!moment.reset(inFull(text)).matches() || hasDates != (moment.group("a") != null)) {
            throw error.apply("is not a " + (hasDates ? "date" : "time") + " like the others in its column");
        } else if (hasDates && moment.group("a").length() < 4 && order.doubt() != null) {
            throw error.apply("is ambiguous: " + order.doubt());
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
        long clock = clock();
        boolean leaps = first != null
                && Math.abs(clock - lastClock) > HALF_DAY
                && (clock < lastClock) == (steps[0][0] == 0)
                && passesMidnight();
        daysPassed += leaps ? Long.signum(lastClock - clock) : 0;
        lastClock = clock;
        long days = hasDates ? order.day(moment.group("a"), moment.group("b"), moment.group("c")) : daysPassed;
        int offset = moment.group("zone") == null
                ? 0
                : ZoneOffset.of(moment.group("zone")).getTotalSeconds();
        return days * SECONDS_PER_DAY + clock - offset;
    }

    /** The whole minutes of the time, in seconds. */
    private long clock() {
        String half = moment.group("half");
        long hours = half == null ? number("hours") : number("hours") % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        return hours * 3_600 + number("minutes") * 60L;
    }
}

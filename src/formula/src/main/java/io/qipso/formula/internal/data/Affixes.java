package io.qipso.formula.internal.data;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number without what spreadsheets show around it: a percent sign, a currency's sign, or the brackets of a loss. */
record Affixes(String number, String sign) {
    private static final Pattern DRESSED = Pattern.compile(
            "(\\()?([-+\\u2212])?(?:(\\p{Sc}) ?)?([-+\\u2212]?[\\d.,][^()%\\p{Sc}]*?) ?([%\\p{Sc}])?(\\))?");

    static Affixes of(String text) {
        if (text.isEmpty()
                || (text.charAt(0) < 0x80
                        && text.charAt(0) != '$'
                        && Character.isDigit(text.charAt(text.length() - 1))
                        && text.indexOf('$') < 0
                        && text.charAt(Math.min(1, text.length() - 1)) < 0x80)
                || text.length() > DataNumbers.LONGEST_NUMBER) {
            return new Affixes(text, "");
        }
        Matcher parts = DRESSED.matcher(text);
        if (!parts.matches()
                || (parts.group(1) == null) != (parts.group(6) == null)
                || (parts.group(3) != null && parts.group(5) != null)
                || (parts.group(1) == null && parts.group(3) == null && parts.group(5) == null)) {
            return new Affixes(text, "");
        }
        return new Affixes(
                (parts.group(1) == null ? "" : "-") + Objects.requireNonNullElse(parts.group(2), "") + parts.group(4),
                Objects.requireNonNullElse(parts.group(parts.group(3) == null ? 5 : 3), ""));
    }

    boolean isPercent() {
        return sign.equals("%");
    }
}

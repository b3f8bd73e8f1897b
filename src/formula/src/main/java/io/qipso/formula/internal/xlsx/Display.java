package io.qipso.formula.internal.xlsx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** What a number format says that a number is. A workbook keeps dates and times as days, and nothing else tells. */
enum Display {
    NUMBER,
    DATE,
    DATE_AND_TIME,
    TIME;

    /** Quoted and escaped text, brackets other than those of elapsed time, and the words for no format. */
    private static final Pattern LITERAL =
            Pattern.compile("\"[^\"]*+\"?|[\\\\_*].|\\[(?!(?:h++|m++|s++)])[^]]*+]?|general|standard");

    private static final Pattern DIGITS = Pattern.compile("[0#?]");

    /** For each of the cells' styles. */
    static List<Display> read(Xml styles) throws XMLStreamException {
        Map<Integer, Display> custom = new HashMap<>();
        List<Integer> formats = new ArrayList<>();
        while (styles.next()) {
            if (styles.is("numFmts")) {
                while (styles.next("numFmts")) {
                    custom.put(styles.number("numFmtId", -1), of(styles.attribute("formatCode")));
                }
            } else if (styles.is("cellXfs")) {
                while (styles.next("cellXfs")) {
                    if (styles.is("xf")) {
                        formats.add(styles.number("numFmtId", 0));
                    }
                }
            }
        }
        return formats.stream().map(id -> custom.getOrDefault(id, builtIn(id))).toList();
    }

    /** From ECMA-376, 18.8.30. Those from 27 to 58 are East Asian, and some are a date in one country and a time in another. */
    private static Display builtIn(int id) {
        if (id == 22 || id == 77) {
            return DATE_AND_TIME;
        }
        if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47) || (id >= 75 && id <= 80)) {
            return TIME;
        }
        return ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81))
                ? DATE
                : NUMBER;
    }

    private static Display of(String format) {
        String codes =
                LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("").split(";", 2)[0];
        if (DIGITS.matcher(codes.replaceAll("(?<=s|s])[.,]0+", "")).find()) {
            return NUMBER;
        }
        boolean hasTime = codes.contains("h") || codes.contains("s") || codes.contains("[m");
        if (codes.contains("y") || codes.contains("d") || (codes.contains("m") && !hasTime)) {
            return hasTime ? DATE_AND_TIME : DATE;
        }
        return hasTime ? TIME : NUMBER;
    }
}

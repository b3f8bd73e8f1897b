package io.qipso.formula.internal.nl;

import io.qipso.formula.internal.text.TextFiles;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns an .nl file's expressions, whose operators come first, into those of a formula. A truth is 1 or 0. */
final class NlExpressions {
    /** The functions that the forms below need beside the language's own. */
    static final String FUNCTIONS = """
            let trunc(a) = if(a < 0, ceil(a), floor(a))
            let rem(a, b) = sign(a)*mod(abs(a), abs(b))
            """;

    /** What lies deeper gets a name of its own, since a writer may nest a long sum a million deep. */
    private static final int DEEPEST = 24;

    /** Each operator's form, with @ for an operand. One that takes a list has what comes before, between and after. */
    private static final Map<Integer, List<String>> FORMS = forms(
            "0 (@ + @)",
            "1 (@ - @)",
            "2 (@*@)",
            "3 (@/@)",
            "4 rem(@, @)",
            "5 (@^@)",
            "6 max(@ - @, 0)",
            "11 min(@, @)",
            "12 max(@, @)",
            "13 floor(@)",
            "14 ceil(@)",
            "15 abs(@)",
            "16 (-@)",
            "20 if(@ != 0 or @ != 0, 1, 0)",
            "21 if(@ != 0 and @ != 0, 1, 0)",
            "22 if(@ < @, 1, 0)",
            "23 if(@ <= @, 1, 0)",
            "24 if(@ == @, 1, 0)",
            "28 if(@ >= @, 1, 0)",
            "29 if(@ > @, 1, 0)",
            "30 if(@ != @, 1, 0)",
            "34 if(@ == 0, 1, 0)",
            "35 if(@ != 0, @, @)",
            "37 tanh(@)",
            "38 tan(@)",
            "39 sqrt(@)",
            "40 sinh(@)",
            "41 sin(@)",
            "42 log10(@)",
            "43 log(@)",
            "44 exp(@)",
            "45 cosh(@)",
            "46 cos(@)",
            "47 atanh(@)",
            "48 atan2(@, @)",
            "49 atan(@)",
            "50 asinh(@)",
            "51 asin(@)",
            "52 acosh(@)",
            "53 acos(@)",
            "54 (@ + @)",
            "55 trunc(@/@)",
            "76 (@^@)",
            "77 (@^2)",
            "78 (@^@)");

    private static final Set<Integer> LISTS = Set.of(11, 12, 54);

    private static final Map<Integer, String> REFUSED = Map.of(
            56,
            "precision",
            57,
            "round",
            58,
            "trunc",
            59,
            "count",
            60,
            "numberof",
            64,
            "piecewise-linear term",
            72,
            "implication",
            74,
            "alldiff");

    /** An operator that waits for operands. If it has a name, its text is its own. */
    private static final class Pending {
        final List<String> form;
        final int operands;
        final StringBuilder text;
        final String name;
        final int depth;
        int done;

        Pending(List<String> form, int operands, StringBuilder text, String name, int depth) {
            this.form = form;
            this.operands = operands;
            this.text = text;
            this.name = name;
            this.depth = depth;
        }
    }

    /** The statements that name values, each before any that uses it. */
    final StringBuilder definitions = new StringBuilder();

    private final NlInput in;
    private final NlHeader header;
    private final BitSet defined = new BitSet();
    private int names;

    NlExpressions(NlInput in, NlHeader header) {
        this.in = in;
        this.header = header;
    }

    private static Map<Integer, List<String>> forms(String... lines) {
        return Stream.of(lines)
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(
                        parts -> Integer.valueOf(parts[0]), parts -> List.of(parts[1].split("@", -1))));
    }

    static String literal(double value) {
        String size = Double.isInfinite(value) ? "inf" : Double.toString(Math.abs(value));
        return value < 0 ? "(-" + size + ")" : size;
    }

    String variable() {
        int index = in.index("a variable's number", (long) header.variables + header.definitions);
        if (index >= header.variables && !defined.get(index)) {
            throw in.error("the defined variable " + index + " is used before its definition");
        }
        return "v" + index;
    }

    /** Reads a segment V. */
    void define() {
        int index = in.index("a defined variable's number", (long) header.variables + header.definitions);
        int terms = in.count();
        in.integer();
        in.endLine();
        if (index < header.variables || defined.get(index)) {
            throw in.error("the variable " + index + " is defined twice");
        }
        String linear = linearTerms(terms);
        String value = sum(read(), linear);
        definitions.append("let v").append(index).append(" = ").append(value).append('\n');
        defined.set(index);
    }

    /** Returns each with a plus before it. */
    String linearTerms(int count) {
        StringBuilder terms = new StringBuilder();
        for (int i = 0; i < count; i++) {
            String variable = variable();
            double weight = in.number();
            in.endLine();
            if (weight != 0) {
                terms.append(" + ")
                        .append(weight == 1 ? "" : literal(weight) + "*")
                        .append(variable);
            }
        }
        return terms.toString();
    }

    static String sum(String expression, String linearTerms) {
        return expression.equals(literal(0)) && !linearTerms.isEmpty()
                ? linearTerms.substring(" + ".length())
                : expression + linearTerms;
    }

    String read() {
        StringBuilder whole = new StringBuilder();
        Deque<Pending> open = new ArrayDeque<>();
        do {
            Pending outer = open.peek();
            StringBuilder text = outer == null ? whole : outer.text;
            char kind = in.letter();
            if (kind == 'o') {
                open.push(operator(text, outer == null ? 1 : outer.depth + 1));
                continue;
            }
            text.append(
                    switch (kind) {
                        case 'n' -> literal(in.number());
                        case 's' -> literal(in.shortInteger());
                        case 'l' -> literal(in.integer());
                        case 'v' -> variable();
                        case 'f', 'h' ->
                            throw in.error("the model has imported functions or strings, which qipso does not support");
                        default ->
                            throw in.error("expected an expression, got '" + TextFiles.printable("" + kind) + "'");
                    });
            in.endLine();
            close(open);
        } while (!open.isEmpty());
        return whole.toString();
    }

    private Pending operator(StringBuilder outerText, int depth) {
        int code = in.integer();
        List<String> form = FORMS.get(code);
        if (form == null) {
            throw in.error("the model has the operator o" + code
                    + (REFUSED.containsKey(code) ? " (" + REFUSED.get(code) + ")" : "")
                    + ", which qipso does not support");
        }
        in.endLine();
        int operands = form.size() - 1;
        if (LISTS.contains(code)) {
            operands = in.count();
            in.endLine();
            form = operands == 1 ? List.of("(", ")") : form;
        }
        if (operands == 0) {
            throw in.error("a list has no terms");
        } else if (depth <= DEEPEST) {
            return new Pending(form, operands, outerText.append(form.get(0)), "", depth);
        }
        String name = "t" + names++;
        outerText.append(name);
        return new Pending(form, operands, new StringBuilder(form.get(0)), name, 1);
    }

    /** Hears that an operand has ended, and so perhaps its operator, and that one's. */
    private void close(Deque<Pending> open) {
        for (Pending top = open.peek(); top != null; top = open.peek()) {
            int last = top.form.size() - 1;
            if (++top.done < top.operands) {
                top.text.append(top.form.get(Math.min(top.done, last - 1)));
                return;
            }
            open.pop().text.append(top.form.get(last));
            if (!top.name.isEmpty()) {
                definitions
                        .append("let ")
                        .append(top.name)
                        .append(" = ")
                        .append(top.text)
                        .append('\n');
            }
        }
    }
}

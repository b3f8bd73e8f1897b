package io.qipso.formula.internal.nl;

import io.qipso.formula.internal.text.TextFiles;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads the segments that follow an .nl file's header, and writes the formula that they state. Only their numbers enter its text. */
final class NlSegments {
    /** Modellers write a missing bound as 1e20, or nearly. */
    private static final double NO_BOUND = 1e19;

    private static final double FAR = Double.POSITIVE_INFINITY;

    private final NlInput in;
    private final NlHeader header;
    private final NlExpressions expressions;

    /** By row: the constraints, and then the objectives. */
    private final Map<Integer, String> bodies = new HashMap<>();

    private final Map<Integer, String> linearParts = new HashMap<>();
    private final BitSet maximized = new BitSet();
    private double[] limits = {};
    private double[] bounds = {};
    private double[] starts = {};
    private long linearTerms;

    NlSegments(NlInput in, NlHeader header) {
        this.in = in;
        this.header = header;
        expressions = new NlExpressions(in, header);
        while (in.hasMore()) {
            read(in.letter());
        }
        if (bodies.size() < header.constraints + header.objectives
                || limits.length < 2 * header.constraints
                || bounds.length < 2 * header.variables
                || linearTerms < header.linearTerms) {
            throw in.error("the file is cut short: it lacks some of what its header promises");
        }
    }

    private void read(char segment) {
        switch (segment) {
            case 'V' -> expressions.define();
            case 'C', 'O' -> {
                int row = row(segment == 'O');
                maximized.set(row, segment == 'O' && in.integer() != 0);
                in.endLine();
                bodies.put(row, expressions.read());
            }
            case 'J', 'G' -> {
                int row = row(segment == 'G');
                int count = in.count();
                in.endLine();
                linearParts.put(row, expressions.linearTerms(count));
                linearTerms += count;
            }
            case 'r' -> limits = sides(header.constraints);
            case 'b' -> bounds = sides(header.variables);
            case 'x' -> readStarts();
            case 'd' -> skip(in.count(), 1, true);
            case 'k' -> skip(in.count(), 1, false);
            case 'S' -> skipSuffix();
            default -> throw in.error("expected a segment, got '" + TextFiles.printable("" + segment) + "'");
        }
    }

    private int row(boolean isObjective) {
        return isObjective
                ? header.constraints + in.index("an objective's number", header.objectives)
                : in.index("a constraint's number", header.constraints);
    }

    private void skip(int lines, int integers, boolean hasNumber) {
        in.endLine();
        for (int line = 0; line < lines; line++) {
            for (int i = 0; i < integers; i++) {
                in.integer();
            }
            if (hasNumber) {
                in.number();
            }
            in.endLine();
        }
    }

    /** Suffixes are hints, but for those that state ordered sets. */
    private void skipSuffix() {
        boolean isReal = (in.integer() & 4) != 0;
        int count = in.count();
        if (Set.of("sos", "sosno").contains(in.word()) && count > 0) {
            throw in.error("the model has special ordered sets, which qipso does not support");
        }
        skip(count, isReal ? 1 : 2, isReal);
    }

    private void readStarts() {
        int count = in.count();
        in.endLine();
        starts = count > 0 && starts.length == 0 ? new double[header.variables] : starts;
        for (int i = 0; i < count; i++) {
            int variable = in.index("a variable's number", header.variables);
            starts[variable] = in.number();
            in.endLine();
        }
    }

    /** Returns a lower and an upper side for each. */
    private double[] sides(int count) {
        in.endLine();
        double[] sides = new double[2 * count];
        for (int i = 0; i < sides.length; i += 2) {
            char kind = in.letter();
            if (kind < '0' || kind > '4') {
                throw in.error(
                        kind == '5'
                                ? "the model has complementarity constraints, which qipso does not support"
                                : "expected a kind of bound from 0 to 4");
            }
            double lower = kind == '1' || kind == '3' ? -FAR : in.number();
            double upper = kind == '4' ? lower : kind <= '1' ? in.number() : FAR;
            sides[i] = lower <= -NO_BOUND && lower < upper ? -FAR : lower;
            sides[i + 1] = upper >= NO_BOUND && lower < upper ? FAR : upper;
            in.endLine();
        }
        return sides;
    }

    private String body(int row) {
        return NlExpressions.sum(Objects.requireNonNull(bodies.get(row)), linearParts.getOrDefault(row, ""));
    }

    /** Adds the row of each of the formula's constraints to {@code rows}, in their order, and what its label needs to {@code endings}. */
    String formula(List<String> variableNames, List<Integer> rows, List<String> endings) {
        StringBuilder text = new StringBuilder(NlExpressions.FUNCTIONS);
        for (int d = 0; d < header.variables; d++) {
            declare(text, d, variableNames.get(d));
        }
        text.append(expressions.definitions).append(header.objectives == 0 ? "minimize 0\n" : "");
        for (int row = header.constraints; row < header.constraints + header.objectives; row++) {
            text.append(maximized.get(row) ? "maximize " : "minimize ")
                    .append(body(row))
                    .append('\n');
        }
        for (String relation : List.of(" <= ", " >= ", " == ")) {
            for (int row = 0; row < header.constraints; row++) {
                double limit = limits[2 * row + (relation.equals(" <= ") ? 1 : 0)];
                boolean isEquality = limits[2 * row] == limits[2 * row + 1];
                if (isEquality == relation.equals(" == ")
                        && (isEquality || limit != (relation.equals(" <= ") ? FAR : -FAR))) {
                    text.append("subject to ")
                            .append(body(row))
                            .append(relation)
                            .append(NlExpressions.literal(limit))
                            .append('\n');
                    rows.add(row);
                    boolean isRange = !isEquality && Double.isFinite(limits[2 * row] + limits[2 * row + 1]);
                    endings.add(!isRange ? "" : relation.equals(" <= ") ? ".upper" : ".lower");
                }
            }
        }
        return text.toString();
    }

    private void declare(StringBuilder text, int d, String name) {
        boolean isInteger = header.integers.get(d);
        double lower = Math.max(bounds[2 * d], header.binaries.get(d) ? 0 : -FAR);
        double upper = Math.min(bounds[2 * d + 1], header.binaries.get(d) ? 1 : FAR);
        lower = isInteger ? Math.ceil(lower) : lower;
        upper = isInteger ? Math.floor(upper) : upper;
        if (lower > upper) {
            throw in.error("no value of " + name + " lies within its bounds, [" + bounds[2 * d] + ", "
                    + bounds[2 * d + 1] + "]");
        }
        text.append("var v").append(d).append(isInteger ? " integer" : "");
        text.append(" in [")
                .append(NlExpressions.literal(lower))
                .append(", ")
                .append(NlExpressions.literal(upper))
                .append(']');
        if (starts.length > 0) {
            text.append(" start ")
                    .append(NlExpressions.literal(
                            Math.max(lower, Math.min(upper, isInteger ? Math.rint(starts[d]) : starts[d]))));
        }
        text.append('\n');
    }
}

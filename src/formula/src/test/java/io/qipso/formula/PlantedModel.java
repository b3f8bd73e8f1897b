package io.qipso.formula;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A convex model whose minimum is known, since its data is made to meet the conditions of optimality at a chosen point. It is
 * drawn in plain numbers, and written in units that span ten decades. Planting it again changes only its parameters.
 */
final class PlantedModel {
    final String text;

    /** The size of the objective's terms. */
    final double scale;

    final double[] lower;
    final double[] upper;
    double minimum;

    private enum Row {
        ACTIVE,
        SLACK,
        /** Active, but with no multiplier. */
        IDLE,
        EQUALITY,
        /** An equality that is written as two inequalities. */
        PAIR,
        /** Active, and curved. */
        BALL
    }

    private final Random random;
    private final int n;
    private final double[] units;
    private final Row[] rows;
    private final double[][] matrix;
    private final double[] rowUnits;
    private final int outer;
    private final double[] point;
    private final double[] costs;
    private final double[] limits;
    private double offset;

    PlantedModel(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        n = 1 + random.nextInt(random.nextInt(8) == 0 ? 40 : 8);
        double decades = random.nextInt(4) == 0 ? 0 : 10;
        units = random.doubles(n)
                .map(u -> StrictMath.pow(10, decades * (u - 0.5)))
                .toArray();
        scale = StrictMath.pow(10, decades * (random.nextDouble() - 0.5));
        rows = new Row[random.nextInt(4) == 0 ? 0 : random.nextInt(2 * n + 1)];
        rowUnits = random.doubles(rows.length)
                .map(u -> StrictMath.pow(10, decades * (u - 0.5)))
                .toArray();
        matrix = new double[rows.length][n];
        point = new double[n];
        costs = new double[n];
        limits = new double[Math.max(1, rows.length)];
        lower = new double[n];
        upper = new double[n];
        outer = random.nextInt(6);
        StringBuilder out = new StringBuilder(
                "param z[1.." + n + "] param c[1.." + n + "] param b[1.." + limits.length + "] param k\n");
        for (int d = 0; d < n; d++) {
            int kind = random.nextInt(5);
            lower[d] = kind == 0 ? Double.NEGATIVE_INFINITY : kind == 1 ? -2 * units[d] : 0;
            upper[d] = kind < 3 ? Double.POSITIVE_INFINITY : (kind == 3 ? 3 : 1e4) * units[d];
            out.append("var x%d in [%s, %s] let u%d = x%d/%s let e%d = u%d - z[%d]\n"
                    .formatted(d, number(lower[d]), number(upper[d]), d, d, units[d], d, d, d + 1));
        }
        out.append(objective());
        for (int j = 0; j < rows.length; j++) {
            out.append(row(j));
        }
        text = out.toString();
    }

    private static String number(double value) {
        return Double.isFinite(value) ? "" + value : value < 0 ? "-inf" : "inf";
    }

    /** Each term is 0 at the point, and 0 is among its slopes there. */
    private String bend() {
        String first = "(e" + random.nextInt(n) + " - " + random.nextDouble() + "*e" + random.nextInt(n) + ")";
        String second = "e" + random.nextInt(n);
        return switch (random.nextInt(9)) {
            case 0 -> "exp(" + second + "/1e3) - " + second + "/1e3 - 1";
            case 1 -> "abs" + first;
            case 2 -> "max(" + first + ", -2*" + first + ", " + second + " - 1)";
            case 3 -> "sqrt(1 + " + first + "^2 + " + second + "^2) - 1";
            case 4 -> "sqrt(" + first + "^2 + " + second + "^2)";
            default -> first + "^2";
        };
    }

    private String objective() {
        String cost =
                IntStream.range(0, n).mapToObj(d -> "c[" + (d + 1) + "]*e" + d).collect(Collectors.joining(" + "))
                        + Stream.generate(() -> " + " + bend())
                                .limit(random.nextInt(3) == 0 ? 0 : random.nextInt(2 * n + 1))
                                .collect(Collectors.joining());
        return switch (outer) {
            case 0 -> "minimize " + scale + "*(k + 2 - sqrt(min(4 - (" + cost + "), 9)))\n";
            case 1 -> "minimize " + scale + "*(k - log(min(1 - (" + cost + "), 2)))\n";
            default -> "minimize " + scale + "*(k + " + cost + ")\n";
        };
    }

    private String row(int j) {
        rows[j] = Row.values()[random.nextInt(3) == 0 ? random.nextInt(Row.values().length) : random.nextInt(2)];
        boolean repeats = j > 0 && random.nextInt(8) == 0;
        StringBuilder sum = new StringBuilder("0");
        for (int d = 0; d < n; d++) {
            matrix[j][d] = repeats ? matrix[j - 1][d] : d == j % n || random.nextInt(n) < 3 ? random.nextGaussian() : 0;
            sum.append(matrix[j][d] == 0 ? "" : " + " + matrix[j][d] + "*u" + d);
        }
        String left =
                "subject to " + rowUnits[j] + "*(" + sum + (rows[j] == Row.BALL ? " + e" + j % n + "^2" : "") + ")";
        String limit = rowUnits[j] + "*b[" + (j + 1) + "]\n";
        return left
                + (rows[j] == Row.EQUALITY ? " == " : " <= ")
                + limit
                + (rows[j] == Row.PAIR ? left + " >= " + limit : "");
    }

    /** Chooses another point, and the data that makes it the minimum. */
    void plant() {
        for (int d = 0; d < n; d++) {
            boolean isOnBound = random.nextInt(3) == 0 && Double.isFinite(lower[d]);
            point[d] = isOnBound ? lower[d] / units[d] : 0.1 + 2 * random.nextDouble();
            costs[d] = isOnBound && random.nextInt(4) > 0 ? random.nextDouble() : 0;
        }
        for (int j = 0; j < rows.length; j++) {
            double multiplier =
                    switch (rows[j]) {
                        case ACTIVE, BALL -> random.nextDouble();
                        case EQUALITY, PAIR -> random.nextGaussian();
                        case SLACK, IDLE -> 0;
                    };
            limits[j] = rows[j] == Row.SLACK ? random.nextDouble() : 0;
            for (int d = 0; d < n; d++) {
                limits[j] += matrix[j][d] * point[d];
                costs[d] -= multiplier * matrix[j][d];
            }
        }
        offset = random.nextInt(5) == 0 ? 0 : 3 * random.nextGaussian();
        minimum = scale * offset;
    }

    Formula build() {
        return Formula.fromText(text)
                .set("z", point)
                .set("c", costs)
                .set("b", limits)
                .set("k", offset)
                .build();
    }

    void update(Formula formula) {
        formula.set("z", point);
        formula.set("c", costs);
        formula.set("b", limits);
        formula.set("k", offset);
    }

    /** A corner of the box, as far as it has one. */
    double[] corner() {
        return IntStream.range(0, n)
                .mapToDouble(d -> Double.isFinite(upper[d]) && random.nextBoolean()
                        ? upper[d]
                        : Double.isFinite(lower[d]) ? lower[d] : 0)
                .toArray();
    }
}

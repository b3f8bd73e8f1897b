package io.qipso.internal.model;

/** The triangular factor of a Jacobian with its residuals, which rows are rotated into one by one. It keeps the digits that J'J loses. */
public final class Triangle {
    private Triangle() {}

    /**
     * Takes in a row of {@code size} slopes and then its residual, and overwrites it. The triangle's rows have the same form, and
     * lie {@code stride} apart.
     */
    public static void add(double[] triangle, int stride, int size, double[] row) {
        for (int i = 0; i < size; i++) {
            double other = row[i];
            if (other == 0) {
                continue;
            }
            int at = i * stride;
            double own = triangle[at + i];
            double length = Math.sqrt(own * own + other * other);
            length = length > 1e-150 && length < 1e150 ? length : scaledLength(own, other);
            double cos = own / length;
            double sin = other / length;
            for (int k = i; k <= size; k++) {
                double kept = triangle[at + k];
                triangle[at + k] = cos * kept + sin * row[k];
                row[k] = cos * row[k] - sin * kept;
            }
        }
    }

    private static double scaledLength(double a, double b) {
        double larger = Math.max(Math.abs(a), Math.abs(b));
        return larger * Math.sqrt((a / larger) * (a / larger) + (b / larger) * (b / larger));
    }
}

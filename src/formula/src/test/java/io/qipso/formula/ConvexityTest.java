package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model that is wrongly taken for convex would get a false proof. */
class ConvexityTest {
    private static final List<String> FORMS = List.of(
            "(@ + #)",
            "(@ - #)",
            "(@ + #)",
            "(@ * #)",
            "(@ / #)",
            "(-@)",
            "(2*@)",
            "(@/-3)",
            "(@)^2",
            "(@)^2",
            "(@)^3",
            "(@)^4",
            "(@)^1.5",
            "(@)^0.5",
            "(@)^-1",
            "(@)^-2",
            "(@)^-0.5",
            "2^(@)",
            "0.5^(@)",
            "(1/@)",
            "((@)^2/#)",
            "(@*@ + #*# + @*#)",
            "(@*@ - 3*@*# + #*#)",
            "(@*log(@))",
            "(@*log(#))",
            "sqrt((@)^2 + (#)^2)",
            "sqrt((@)^2 - (#)^2)",
            "sqrt(1 + (@)^2)",
            "sqrt(@*#)",
            "(abs(@)^3 + abs(#)^3)^(1/3)",
            "((@)^2 + (#)^2)^0.25",
            "hypot(@, #)",
            "log(exp(@) + exp(#))",
            "log(exp(@) - 1)",
            "max(@, #)",
            "min(@, #)",
            "abs(@)",
            "exp(@)",
            "log(@)",
            "sqrt(@)",
            "cosh(@)",
            "sinh(@)",
            "tanh(@)",
            "asin(@)",
            "acos(@)",
            "atan(@)",
            "erf(@)",
            "cbrt(@)",
            "log1p(@)",
            "expm1(@)",
            "asinh(@)",
            "acosh(@)",
            "atanh(@)",
            "floor(@)",
            "if(@ < 0, #, @)");

    private static final List<String> LEAVES =
            List.of("p", "n", "x", "y", "(p - 1)", "(x + 2*y)", "(2 - n)", "1.5", "(-0.5)");

    private static String expression(Random random, int depth) {
        return depth == 0 || random.nextInt(6) == 0
                ? LEAVES.get(random.nextInt(LEAVES.size()))
                : FORMS.get(random.nextInt(FORMS.size()))
                        .replace("@", expression(random, depth - 1))
                        .replace("#", expression(random, depth - 1));
    }

    private static String model(String objective) {
        return "var p in [0.1, 3] var n in [-3, -0.1] var x in [-2, 2] var y in [-1, 1] minimize " + objective;
    }

    private static double[] point(Random random) {
        return new double[] {
            random.nextDouble(0.1, 3), random.nextDouble(-3, -0.1), random.nextDouble(-2, 2), random.nextDouble(-1, 1)
        };
    }

    @Test
    void whatIsCalledConvexLiesUnderItsChords() {
        Random random = new Random(1);
        int convex = 0;
        for (int trial = 0; trial < Integer.getInteger("qipso.chords", 4000); trial++) {
            String text = model((random.nextBoolean() ? "-" : "") + expression(random, 1 + trial % 3));
            if (!Models.isConvex(text)) {
                continue;
            }
            convex++;
            Formula formula = Formula.fromText(text).build();
            for (int chord = 0; chord < 100; chord++) {
                double[] from = point(random);
                double[] to = point(random);
                double[] middle = new double[from.length];
                Arrays.setAll(middle, d -> (from[d] + to[d]) / 2);
                double left = formula.problem().evaluate(from).value();
                double right = formula.problem().evaluate(to).value();
                if (Double.isFinite(left + right)) {
                    assertThat(formula.problem().evaluate(middle).value())
                            .as(text)
                            .isLessThanOrEqualTo((left + right) / 2 + 1e-9 * (1 + Math.abs(left) + Math.abs(right)));
                }
            }
        }
        assertThat(convex).isGreaterThan(600);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "x*x + x*y + y*y;true",
                "x*x + 2*x*y + y*y;true",
                "x*x + 2.000001*x*y + y*y;false",
                "x*y;false",
                "1/p;true",
                "1/n;false",
                "-1/n;true",
                "1/x;false",
                "x^2/p;true",
                "x^2/n;false",
                "p^1.5;true",
                "-p^0.3;true",
                "p^3;true",
                "x^3;false",
                "p^-2;true",
                "x^-2;false",
                "hypot(x - 1, y);true",
                "sqrt(x^2 + y^2 + 1);true",
                "(abs(x)^3 + abs(y)^3)^(1/3);true",
                "(x^2 + y^2)^0.25;false",
                "sqrt(x*x + x*y + y*y);true"
            })
    void theRulesKnowWhatUsersWrite(String objective, boolean isConvex) {
        assertThat(Models.isConvex(model(objective))).isEqualTo(isConvex);
    }

    @Test
    void aFormIsTestedAgainWhenItsDataChanges() {
        Formula formula =
                Formula.fromText("param c = 1 " + model("x*x + c*x*y + y*y")).build();
        assertThat(formula.structure.convexModel().isConvex()).isTrue();
        formula.set("c", 3);
        assertThat(formula.structure.convexModel().isConvex()).isFalse();
    }
}

package io.qipso.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.formula.internal.operation.Operation;
import io.qipso.formula.internal.operation.Operations;
import io.qipso.formula.internal.operation.Profile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks every definition. A new function fails here until it has a reference. */
class OperationsTest {
    private static final int ULPS = 8;
    private static final double[] EDGES = {
        0,
        1,
        -1,
        1e-300,
        -1e-20,
        1e300,
        -1e300,
        4.9e-324,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.NaN
    };

    /** Those that StrictMath lacks, or defines otherwise. */
    private static final Map<String, DoubleBinaryOperator> REFERENCES = Map.of(
            "log2", (a, b) -> StrictMath.log(a) / StrictMath.log(2),
            "sign", (a, b) -> Math.signum(a),
            "round", (a, b) -> Math.copySign(Math.floor(Math.abs(a) + 0.5), a),
            "mod", (a, b) -> a % b != 0 && a < 0 != b < 0 ? a % b + b : a % b,
            "erf", (a, b) -> erf(a),
            "asinh",
                    (a, b) -> Math.copySign(
                            Math.abs(a) > 1e9
                                    ? StrictMath.log(Math.abs(a)) + StrictMath.log(2)
                                    : StrictMath.log1p(Math.abs(a) + a * a / (1 + StrictMath.hypot(1, a))),
                            a),
            "acosh",
                    (a, b) -> a < 1
                            ? Double.NaN
                            : a > 1e9
                                    ? StrictMath.log(a) + StrictMath.log(2)
                                    : StrictMath.log1p(a - 1 + Math.sqrt((a - 1) * (a + 1))),
            "atanh", (a, b) -> (StrictMath.log1p(a) - StrictMath.log1p(-a)) / 2);

    private static double erf(double x) {
        if (!(Math.abs(x) < 6)) {
            return Math.signum(x);
        }
        MathContext digits = new MathContext(50);
        BigDecimal term = new BigDecimal(x, digits);
        BigDecimal factor = term.multiply(term, digits).negate();
        BigDecimal sum = term;
        for (int n = 1; n < 160; n++) {
            term = term.multiply(factor).divide(BigDecimal.valueOf(n), digits);
            sum = sum.add(term.divide(BigDecimal.valueOf(2 * n + 1), digits), digits);
        }
        return sum.doubleValue() * (2 / Math.sqrt(Math.PI));
    }

    static Stream<Named<Operation>> operations() {
        return Operations.all().stream().map(each -> Named.of(each.name + "/" + each.arity + "/" + each.code, each));
    }

    static Stream<Named<Operation>> functions() {
        return operations().filter(each -> !each.getPayload().name.isEmpty());
    }

    private static double reference(Operation operation, double a, double b) throws ReflectiveOperationException {
        if (REFERENCES.containsKey(operation.name)) {
            return REFERENCES.get(operation.name).applyAsDouble(a, b);
        }
        return (double)
                (operation.arity == 1
                        ? StrictMath.class
                                .getMethod(operation.name, double.class)
                                .invoke(null, a)
                        : StrictMath.class
                                .getMethod(operation.name, double.class, double.class)
                                .invoke(null, a, b));
    }

    private static double draw(Random random) {
        return random.nextGaussian() * (random.nextBoolean() ? 2 : Math.pow(10, random.nextInt(-12, 4)));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void valuesAgreeWithStrictMathAndWithTheLanes(Operation operation) throws ReflectiveOperationException {
        Formula formula = Formula.fromText(
                        "var a var b minimize " + operation.name + (operation.arity == 1 ? "(a)" : "(a, b)"))
                .build();
        Random random = new Random(1);
        for (int trial = 0; trial < 600; trial++) {
            double a = trial < EDGES.length ? EDGES[trial] : draw(random);
            double b = draw(random);
            double expected = reference(operation, a, b);
            double value = operation.apply(a, b);
            assertThat(value)
                    .as("at %s, %s", a, b)
                    .isCloseTo(expected, within(Double.isFinite(expected) ? ULPS * Math.ulp(expected) : 0));
            if (Double.isFinite(a)) {
                assertThat(GoldenFormulasTest.evaluate(formula.problem(), new double[] {a, b}))
                        .isEqualTo(new double[] {value});
            }
        }
    }

    @ParameterizedTest
    @MethodSource("operations")
    void derivativesAgreeWithDifferences(Operation operation) {
        Random random = new Random(2);
        int checked = 0;
        for (int trial = 0; trial < 300; trial++) {
            double a = random.nextDouble(-3, 3);
            double b = random.nextDouble(-3, 3);
            for (int first = 0; first < operation.arity; first++) {
                int along = first;
                DoubleBinaryOperator slope = (p, q) -> operation.slope(along).at(p, q, operation.apply(p, q));
                if (agrees(operation::apply, first, a, b, slope.applyAsDouble(a, b))) {
                    checked++;
                    for (int second = 0; second < operation.arity; second++) {
                        agrees(
                                slope,
                                second,
                                a,
                                b,
                                operation.bend(first + second).at(a, b, operation.apply(a, b)));
                    }
                }
            }
        }
        assertThat(checked).isGreaterThan(50);
    }

    /** Returns false where the function has no value or is too steep for differences to tell. */
    private static boolean agrees(DoubleBinaryOperator function, int operand, double a, double b, double slope) {
        double da = operand == 0 ? 1e-6 : 0;
        double db = 1e-6 - da;
        double difference = (function.applyAsDouble(a + da, b + db) - function.applyAsDouble(a - da, b - db)) / 2e-6;
        if (Math.abs(difference) < 1e3) {
            assertThat(slope).as("at %s, %s", a, b).isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference))));
        }
        return Math.abs(difference) < 1e3;
    }

    @ParameterizedTest
    @MethodSource("operations")
    void theDeclaredDomainDirectionAndBendHold(Operation operation) {
        Profile profile = operation.profile;
        Random random = new Random(3);
        for (int trial = 0; trial < 500; trial++) {
            double from = random.nextDouble(-3, 3);
            double to = random.nextDouble(from, 3);
            Profile.Run run = profile.over(from, to);
            double left = operation.apply(from, 1);
            double right = operation.apply(to, 1);
            if (operation.arity == 1) {
                assertThat(Double.isNaN(left)).isEqualTo(from < profile.from() || from > profile.to());
            }
            if (!Double.isNaN(left + right)) {
                assertThat(run.direction * (right - left)).isGreaterThan(-1e-14);
                assertThat(run.bend * ((left + right) / 2 - operation.apply((from + to) / 2, 1)))
                        .isGreaterThan(-1e-14);
            }
        }
    }
}

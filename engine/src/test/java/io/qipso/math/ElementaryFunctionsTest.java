package io.qipso.math;

import static org.assertj.core.api.Assertions.assertThat;

import io.qipso.internal.math.Trigonometry;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.numbers.gamma.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class ElementaryFunctionsTest {
    private static final double[] SPECIAL = {
        0,
        -0.0,
        1,
        -1,
        0.5,
        -0.5,
        2,
        -2,
        3,
        -3,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MAX_VALUE,
        -Double.MAX_VALUE,
        Double.MIN_VALUE,
        Double.MIN_NORMAL,
        Math.PI,
        Math.PI / 2,
        709.78,
        709.79,
        -745.1,
        -745.2,
        -708.5,
        0x1p30,
        0x1p52,
        -0x1p52 + 0.5,
        0x1p53,
        1e22,
        6381956970095103.0 * 0x1p797,
        0.49999999999999994,
        2.5,
        -1.5,
        710.4,
        -710.5,
        -1e-300
    };

    /** Special values, random bits, numbers of everyday sizes, and the neighbours of multiples of pi/2. */
    public static double[] arguments(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = new double[count];
        Arrays.setAll(
                x,
                i -> i < SPECIAL.length
                        ? SPECIAL[i]
                        : switch (i / 64 % 5) {
                            case 0 -> Double.longBitsToDouble(random.nextLong());
                            case 1 -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-20, 32));
                            case 2 -> random.nextInt(1 << random.nextInt(1, 30)) * (Math.PI / 2);
                            case 3 -> random.nextDouble(-750, 750);
                            default -> random.nextDouble(i / 320 % 2 == 0 ? 0 : -1, i / 640 % 2 == 0 ? 2 : 7);
                        });
        return x;
    }

    private static void assertNear(double actual, double expected, int ulps, Supplier<String> what) {
        boolean exact = !Double.isFinite(expected) || expected == 0 || ulps == 0;
        if (exact
                ? Double.compare(actual, expected) != 0
                : !(Math.abs(actual - expected) <= ulps * Math.ulp(expected))) {
            assertThat(actual).as(what).isEqualByComparingTo(expected);
        }
    }

    /** The references have an error of their own, of 1 ulp or for erf 2, so each bound is that much below the documented one. */
    @ParameterizedTest
    @CsvSource({
        "NEGATE,0",
        "ABS,0",
        "SQRT,0",
        "FLOOR,0",
        "EXP,1",
        "LOG,1",
        "SIN,2",
        "COS,2",
        "TAN,5",
        "TANH,5",
        "SINH,3",
        "COSH,3",
        "ASIN,3",
        "ACOS,3",
        "ATAN,2",
        "LOG2,2",
        "LOG10,2",
        "ERF,4",
        "CEIL,0",
        "ROUND,0",
        "SIGN,0"
    })
    void withinTheStatedErrorOverAllDoubles(UnaryOperation operation, int ulps) {
        DoubleUnaryOperator reference =
                switch (operation) {
                    case NEGATE -> x -> -x;
                    case ABS -> StrictMath::abs;
                    case SQRT -> StrictMath::sqrt;
                    case FLOOR -> StrictMath::floor;
                    case EXP -> StrictMath::exp;
                    case LOG -> StrictMath::log;
                    case SIN -> StrictMath::sin;
                    case COS -> StrictMath::cos;
                    case TAN -> StrictMath::tan;
                    case TANH -> StrictMath::tanh;
                    case SINH -> StrictMath::sinh;
                    case COSH -> StrictMath::cosh;
                    case ASIN -> StrictMath::asin;
                    case ACOS -> StrictMath::acos;
                    case ATAN -> StrictMath::atan;
                    case LOG2 ->
                        x -> Math.fma(
                                StrictMath.log(x),
                                1.4426950408889634,
                                x > 0 && Double.isFinite(x) ? StrictMath.log(x) * 2.0355273740931033e-17 : 0);
                    case LOG10 -> StrictMath::log10;
                    case ERF -> Erf::value;
                    case CEIL -> StrictMath::ceil;
                    case ROUND -> x -> Math.abs(x) < 0x1p52 ? Math.copySign(Math.round(Math.abs(x)), x) : x;
                    case SIGN -> StrictMath::signum;
                };
        for (double x : arguments(400_000, 1)) {
            assertNear(operation.apply(x), reference.applyAsDouble(x), ulps, () -> operation + " " + x);
        }
    }

    @Test
    void powerIsWithinTheStatedError() {
        for (double x : SPECIAL) {
            for (double y : SPECIAL) {
                assertNear(BinaryOperation.POWER.apply(x, y), StrictMath.pow(x, y), 3, () -> x + " ^ " + y);
            }
        }
        SplittableRandom random = new SplittableRandom(2);
        for (double x : arguments(300_000, 2)) {
            double y = random.nextBoolean()
                    ? random.nextDouble(-700, 700) / Math.log(Math.abs(x))
                    : random.nextInt(-30, 30);
            assertNear(BinaryOperation.POWER.apply(x, y), StrictMath.pow(x, y), 3, () -> x + " ^ " + y);
        }
    }

    @Test
    void sinPiIsWithinFiveUlp() {
        SplittableRandom random = new SplittableRandom(3);
        for (int i = 0; i < 200_000; i++) {
            double x = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-30, 50));
            double expected = Math.abs(StrictMath.sin(Math.PI * (x - Math.rint(x))));
            assertNear(Math.abs(Trigonometry.unsignedSinPi(x)), expected, 5, () -> "sinPi " + x);
        }
    }

    @Test
    void powersOfTheBaseHaveWholeLogarithms() {
        for (int k = -1074; k < 1024; k++) {
            assertThat(UnaryOperation.LOG2.apply(Math.scalb(1.0, k))).isEqualTo(k);
        }
        for (int k = -307; k < 309; k++) {
            assertThat(UnaryOperation.LOG10.apply(Double.parseDouble("1e" + k))).isEqualTo(k);
        }
    }

    @Test
    void atan2IsWithinTheStatedErrorAndModIsRoundedOnce() {
        double[] x = arguments(700, 4);
        for (double a : x) {
            for (double b : x) {
                assertNear(BinaryOperation.ATAN2.apply(a, b), StrictMath.atan2(a, b), 2, () -> "atan2 " + a + ", " + b);
                if (Math.abs(a) < 1e20 && Math.abs(b) < 1e20 && Math.min(Math.abs(a), Math.abs(b)) > 1e-20) {
                    BigDecimal divisor = new BigDecimal(b);
                    BigDecimal multiple = new BigDecimal(a)
                            .divide(divisor, 0, RoundingMode.FLOOR)
                            .multiply(divisor);
                    assertNear(
                            BinaryOperation.MOD.apply(a, b),
                            new BigDecimal(a).subtract(multiple).doubleValue(),
                            0,
                            () -> a + " mod " + b);
                }
            }
        }
    }
}

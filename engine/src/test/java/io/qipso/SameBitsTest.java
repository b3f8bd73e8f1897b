package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qipso.internal.kernel.VectorSupport;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import io.qipso.problems.TestFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One seed, the same bits: on the scalar path and at each vector width, on this JDK and any later one installed. */
@EnabledIfSystemProperty(named = "sweeps", matches = "true")
class SameBitsTest {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";
    private static List<String> scalar;

    @BeforeAll
    static void runScalar() throws Exception {
        scalar = Fixtures.output(Fixtures.thisJdk(), List.of(), SameBitsProbe.class, "SCALAR");
        assertThat(scalar).hasSizeGreaterThan(100).first().isEqualTo("scalar");
    }

    /** This JDK and those of 17 or later that lie beside it. */
    static Stream<Path> jdks() throws IOException {
        Set<Path> found = new TreeSet<>(Set.of(Fixtures.thisJdk().toRealPath()));
        try (Stream<Path> siblings = Files.list(Fixtures.thisJdk().getParent())) {
            for (Path home : siblings.toList()) {
                Path release = home.resolve("release");
                if (Files.exists(release)
                        && Files.readString(release)
                                .matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*jdk\\.incubator\\.vector.*")) {
                    found.add(home.toRealPath());
                }
            }
        }
        return found.stream();
    }

    static Stream<Arguments> jdksAndWidths() throws IOException {
        int widest = KernelMode.whyNoVectors().isPresent() ? 0 : VectorSupport.lanes() * Double.SIZE;
        return jdks().flatMap(jdk -> IntStream.of(0, 128, 256, 512)
                .filter(bits -> bits <= widest)
                .mapToObj(bits -> Arguments.of(jdk, bits)));
    }

    @ParameterizedTest
    @MethodSource("jdksAndWidths")
    void matchesTheScalarPath(Path jdk, int bits) throws Exception {
        List<String> flags = bits == 0 ? List.of() : List.of(VECTORS, "-XX:MaxVectorSize=" + bits / Byte.SIZE);
        List<String> lines = Fixtures.output(jdk, flags, SameBitsProbe.class, bits == 0 ? "SCALAR" : "VECTOR");
        assertThat(lines.get(0)).isEqualTo(bits == 0 ? "scalar" : "vector-" + bits);
        assertThat(lines.subList(1, lines.size())).isEqualTo(scalar.subList(1, scalar.size()));
    }

    @ParameterizedTest
    @CsvSource({"-Dno.flag=true,--add-modules", "-XX:TieredStopAtLevel=1,C2", "-Xint,C2", "-XX:-UseFMA,multiply-add"})
    void fallsBackAndSaysWhy(String flag, String reason) throws Exception {
        List<String> flags = flag.startsWith("-D") ? List.of(flag) : List.of(VECTORS, flag);
        List<String> lines = Fixtures.output(Fixtures.thisJdk(), flags, Fallback.class);
        assertThat(lines).hasSize(4);
        assertThat(lines.get(0)).contains(reason);
        assertThat(lines.get(1)).isEqualTo("scalar false true");
        assertThat(lines.get(2)).contains("vector kernels cannot run").contains(reason);
        assertThat(Double.parseDouble(lines.get(3)))
                .isCloseTo(StrictMath.sin(1e5) + StrictMath.cos(900) + StrictMath.pow(1.7, 2.5), within(1e-14));
    }

    static final class Fallback {
        public static void main(String[] arguments) {
            System.out.println(KernelMode.whyNoVectors().orElseThrow());
            OptimizerBuilder builder =
                    Optimizer.builder(TestFunction.RASTRIGIN.problem(3)).seed(1).maxEvaluations(3000);
            Optimizer optimizer = builder.build();
            System.out.println(optimizer.run().kernels() + " " + optimizer.warmUp(Duration.ofSeconds(1)) + " "
                    + (optimizer.result().value() < 1e-9));
            try {
                builder.kernels(KernelMode.VECTOR).build();
            } catch (IllegalArgumentException e) {
                System.out.println(e.getMessage());
            }
            System.out.println(UnaryOperation.SIN.apply(1e5)
                    + UnaryOperation.COS.apply(900)
                    + BinaryOperation.POWER.apply(1.7, 2.5));
        }
    }
}

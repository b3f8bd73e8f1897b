package io.qipso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.qipso.internal.kernel.VectorSupport;
import io.qipso.internal.math.VmOptions;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** After a warm-up, not one byte. Each case has a JVM of its own, so that no other test has warmed anything for it. */
@EnabledIfSystemProperty(named = "sweeps", matches = "true")
class GarbageTest {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";

    @ParameterizedTest
    @MethodSource("io.qipso.SameBitsTest#jdks")
    void noCallAllocatesWhateverTheDataAndTheThread(Path jdk) throws Exception {
        assumeTrue(VectorSupport.compiles());
        for (String probe : List.of("AUTO", "rare", "uncounted", "loops")) {
            assertThat(Fixtures.output(jdk, List.of(VECTORS), GarbageProbe.class, probe))
                    .isNotEmpty()
                    .allSatisfy(line -> assertThat(line).endsWith(": true vector 0"));
        }
    }

    @Test
    void norOnTheScalarPathWhichAutoKeepsToWhereVectorsWouldBox() throws Exception {
        boolean isX86 = VmOptions.get("UseAVX") != null;
        assertThat(Fixtures.output(
                        Fixtures.thisJdk(),
                        List.of(VECTORS, "-XX:MaxVectorSize=16"),
                        GarbageProbe.class,
                        isX86 ? "AUTO" : "SCALAR"))
                .isNotEmpty()
                .allSatisfy(line -> assertThat(line).endsWith(": false scalar 0"));
    }
}

package io.qipso.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qipso.Algorithm;
import io.qipso.Optimizer;
import io.qipso.Problem;
import io.qipso.Progress;
import io.qipso.problems.TestFunction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A file whose scratch has other versions than today's, as a later release will find ours. */
class ChangedPhaseTest {
    private static final Problem PROBLEM = TestFunction.ROSENBROCK.problem(7, OptionalLong.of(1), OptionalLong.of(1));
    private static final List<String> WORK = List.of("problem", "settings", "counters", "best", "random", "swarm");

    @TempDir
    Path folder;

    private Path saved(Algorithm algorithm, int steps) {
        Optimizer optimizer = Optimizer.builder(PROBLEM)
                .algorithm(algorithm)
                .seed(1)
                .maxEvaluations(9_000)
                .build();
        IntStream.range(0, steps).forEach(i -> optimizer.step());
        optimizer.runUntil(System.nanoTime());
        optimizer.saveCheckpoint(folder.resolve("saved"));
        return folder.resolve("saved");
    }

    private Path withOtherVersion(Path file, Predicate<String> changed) {
        Path copy = folder.resolve("changed");
        CheckpointFile.read(
                file,
                stored -> CheckpointFile.write(
                        copy,
                        out -> stored.byName()
                                .forEach((name, section) -> out.section(
                                        name,
                                        (int) section.version + (changed.test(name) ? 1 : 0),
                                        state -> section.fields.forEach((field, words) -> state.sync(
                                                field,
                                                LongStream.range(0, words.length())
                                                        .map(words::get)
                                                        .toArray()))))));
        return copy;
    }

    @ParameterizedTest
    @EnumSource
    void anyScratchMayChangeAndNoWorkIsLost(Algorithm algorithm) {
        for (int steps : new int[] {0, 3, 40}) {
            Path file = saved(algorithm, steps);
            Progress before =
                    Optimizer.builder(PROBLEM).resumeFrom(file).build().progress();
            List<String> names = new ArrayList<>();
            CheckpointFile.read(file, stored -> names.addAll(stored.byName().keySet()));
            names.removeAll(WORK);
            assertThat(names).isNotEmpty();
            for (String name : names) {
                Optimizer after = Optimizer.builder(PROBLEM)
                        .resumeFrom(withOtherVersion(file, name::equals))
                        .build();
                assertThat(after.progress().evaluations()).isEqualTo(before.evaluations());
                assertThat(after.progress().bestValue()).isEqualTo(before.bestValue());
                assertThat(after.run().evaluations()).isEqualTo(9_000);
                assertThat(after.result().value()).as(name).isLessThan(before.bestValue());
            }
        }
    }

    @Test
    void aChangedPhaseLeavesTheOthersAsTheyWere() {
        Path file = saved(Algorithm.QIPSO_PLUS, 40);
        Path changed = withOtherVersion(file, "phase averaging"::equals);
        assertThat(Optimizer.builder(PROBLEM).resumeFrom(changed).build().run().position())
                .isEqualTo(Optimizer.builder(PROBLEM)
                        .resumeFrom(file)
                        .build()
                        .run()
                        .position());
    }

    @Test
    void workOfAnUnknownVersionIsRefused() {
        for (String name : WORK) {
            Path changed = withOtherVersion(saved(Algorithm.BPSO, 3), name::equals);
            assertThatThrownBy(
                            () -> Optimizer.builder(PROBLEM).resumeFrom(changed).build())
                    .hasMessageContainingAll("newer release", name);
        }
    }
}

package io.qipso;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each may use only those after it. */
    private static final List<String> LAYERS = List.of(
            "io.qipso.problems",
            "io.qipso",
            "io.qipso.internal.checkpoint",
            "io.qipso.internal.run",
            "io.qipso.internal.front",
            "io.qipso.internal.plus",
            "io.qipso.internal.plus.schedule",
            "io.qipso.internal.plus.newton",
            "io.qipso.internal.plus.hopping",
            "io.qipso.internal.plus.interior",
            "io.qipso.internal.plus.surrogate",
            "io.qipso.internal.plus.noise",
            "io.qipso.internal.plus.integer",
            "io.qipso.internal.plus.sampling",
            "io.qipso.internal.plus.population",
            "io.qipso.internal.plus.descent",
            "io.qipso.internal.plus.phase",
            "io.qipso.internal.proof",
            "io.qipso.internal.search",
            "io.qipso.internal.model",
            "io.qipso.internal.vector",
            "io.qipso.internal.kernel",
            "io.qipso.math",
            "io.qipso.internal.math",
            "io.qipso.internal.layout");

    /** The API's plain words, which depend on nothing and which the run loop may speak. */
    private static final String VOCABULARY =
            "io\\.qipso\\.(Algorithm|BoundRule|KernelMode|Neighbourhood|Progress|ProgressListener|StopReason)";

    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.qipso");

    @Test
    void dependenciesPointOneWay() {
        assertThat(ENGINE.stream().map(type -> type.getPackageName())).hasSameElementsAs(LAYERS);
        for (int i = 1; i < LAYERS.size(); i++) {
            List<String> above = LAYERS.subList(0, i);
            boolean speaksVocabulary = LAYERS.get(i).equals("io.qipso.internal.run");
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(i))
                    .should()
                    .dependOnClassesThat(DescribedPredicate.describe(
                            "are in a higher layer",
                            type -> above.contains(type.getPackageName())
                                    && !(speaksVocabulary
                                            && type.getBaseComponentType()
                                                    .getName()
                                                    .matches(VOCABULARY))))
                    .check(ENGINE);
        }
    }

    @Test
    void incubatorTypesStayInOnePackageThatIsLoadedByName() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.qipso.internal.vector")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jdk.incubator..", "io.qipso.internal.vector")
                .check(ENGINE);
    }

    @Test
    void noResultDependsOnTheJdksElementaryFunctions() {
        assertThat(ENGINE.stream()
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .map(call -> call.getTarget().getFullName()))
                .isNotEmpty()
                .noneMatch(name ->
                        name.matches("java\\.lang\\.Math\\.(sin|cos|tan|exp|log|pow|hypot|cbrt).*|.*\\.reduceLanes.*"));
    }

    @Test
    void publicSignaturesShowNothingInternal() {
        assertThat(ENGINE.stream()
                        .filter(type -> !type.getPackageName().contains("internal"))
                        .map(type -> type.reflect())
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .flatMap(type -> Stream.<Executable>concat(
                                Arrays.stream(type.getMethods()), Arrays.stream(type.getConstructors())))
                        .map(Executable::toGenericString))
                .isNotEmpty()
                .noneMatch(signature -> signature.contains(".internal."));
    }

    @Test
    void noInternalPackageIsCrowded() {
        Map<String, Long> files = ENGINE.stream()
                .filter(type -> type.isTopLevelClass() && type.getPackageName().contains("internal"))
                .collect(Collectors.groupingBy(type -> type.getPackageName(), Collectors.counting()));
        assertThat(files)
                .isNotEmpty()
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(26));
    }

    @Test
    void onlyTheLineupKnowsWhichPhasesThereAre() {
        noClasses()
                .that()
                .resideInAPackage("io.qipso.internal.plus.schedule")
                .and()
                .doNotHaveSimpleName("Lineup")
                .should()
                .dependOnClassesThat(DescribedPredicate.describe(
                        "are particular phases", type -> type.getSimpleName().matches(".+Phase")))
                .check(ENGINE);
    }
}

package io.qipso.cli.options;

import io.qipso.problems.EngineeringProblem;
import io.qipso.problems.TestFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The built-in problems by name. */
public final class Catalog {
    private static final int NUMBERED = 13;

    private Catalog() {}

    /** The paper's number for a function, such as f9, or nothing. */
    public static String number(TestFunction function) {
        return function.ordinal() < NUMBERED ? "f" + (function.ordinal() + 1) : "";
    }

    public static List<String> paperProblems() {
        return Stream.concat(
                        Arrays.stream(TestFunction.values()).limit(NUMBERED).map(TestFunction::id),
                        Arrays.stream(EngineeringProblem.values()).map(EngineeringProblem::id))
                .toList();
    }

    public static Optional<TestFunction> function(String name) {
        return Arrays.stream(TestFunction.values())
                .filter(function -> function.id().equalsIgnoreCase(name)
                        || (!name.isEmpty() && number(function).equalsIgnoreCase(name)))
                .findFirst();
    }

    public static Optional<EngineeringProblem> engineering(String name) {
        return Arrays.stream(EngineeringProblem.values())
                .filter(problem -> problem.id().equalsIgnoreCase(name))
                .findFirst();
    }
}

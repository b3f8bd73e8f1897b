package io.qipso.cli.output;

import io.qipso.Problem;
import io.qipso.formula.Formula;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a problem's numbers are called in the files that commands write. */
public record Labels(List<String> variables, List<String> outputs, List<String> objectives, List<String> constraints) {
    public static Labels of(Problem problem, @Nullable Formula formula) {
        List<String> objectives = problem.goals().size() == 1 ? List.of("value") : problem.objectiveNames();
        if (formula != null) { // Readers of CSV want each column to have a name of its own.

            return new Labels(
                    formula.variableNames(),
                    formula.outputNames(),
                    objectives.stream()
                            .map(name -> formula.variableNames().contains(name)
                                            || formula.outputNames().contains(name)
                                    ? "objective " + name
                                    : name)
                            .toList(),
                    formula.constraintLabels());
        }
        return new Labels(
                numbered("x[", problem.dimension(), "]").toList(),
                List.of(),
                objectives,
                Stream.concat(numbered("g", problem.inequalityCount(), ""), numbered("h", problem.equalityCount(), ""))
                        .toList());
    }

    private static Stream<String> numbered(String before, int count, String after) {
        return IntStream.rangeClosed(1, count).mapToObj(number -> before + number + after);
    }
}

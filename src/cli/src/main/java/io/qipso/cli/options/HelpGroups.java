package io.qipso.cli.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;

/** Lists a long command's flags under headings, the everyday ones first. */
public final class HelpGroups {
    /** Each is a heading and its flags. The rest go last. */
    private static final List<String> GROUPS = List.of(
            "Everyday: --data --set --seed --time --evaluations --start --json --report --solution --help --version",
            "Stopping: --target --stall --stall-tolerance --confirmed --iterations",
            "Data files: --column --lines --sheet --gaps --totals --marked --decimal-mark --date-order --encoding",
            "Costly programs: --command --command-timeout --workers --threads --points",
            "Several objectives: --front --front-size",
            "Long runs: --checkpoint --checkpoint-every --resume --history",
            "Built-in problems: --dimension --shift --rotate",
            "Method: --algorithm --no-slopes --equality-tolerance --kernels");

    private HelpGroups() {}

    public static String render(CommandLine.Help help) {
        List<CommandLine.Model.OptionSpec> rest =
                new ArrayList<>(help.commandSpec().options());
        StringBuilder text = new StringBuilder();
        for (String group : GROUPS) {
            String[] parts = group.split(": ", 2);
            List<CommandLine.Model.OptionSpec> flags = Arrays.stream(parts[1].split(" "))
                    .map(help.commandSpec()::findOption)
                    .toList();
            rest.removeAll(flags);
            text.append("%n%s:%n".formatted(parts[0])).append(help.optionListExcludingGroups(flags));
        }
        return text.append("%nThe swarm:%n".formatted())
                .append(help.optionListExcludingGroups(rest))
                .toString();
    }
}

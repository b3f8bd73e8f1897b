package io.qipso.cli;

import io.qipso.cli.output.Answer;
import io.qipso.cli.output.SolFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code qipso STUB -AMPL key=value ...}, as Pyomo, JuMP and AMPL call a solver: a run that leaves its answer in {@code STUB.sol}. */
@Command(name = "qipso")
final class AmplCommand extends RunCommand {
    private static final Set<String> SWITCHES = Set.of("local", "settled");
    private static final List<String> OPTIONS = List.of(
            "time", "evaluations", "seed", "threads", "target", "confirmed", "equality-tolerance", "local", "settled");

    private final SolFile sol;

    private AmplCommand(SolFile sol) {
        this.sol = sol;
    }

    static boolean isCalledFor(String[] arguments) {
        return arguments.length >= 2 && arguments[1].equals("-AMPL");
    }

    /** {@code environment} has options too, which the arguments override. */
    static int run(String[] arguments, String environment) {
        String stub = arguments[0].endsWith(".nl")
                ? arguments[0].substring(0, arguments[0].length() - ".nl".length())
                : arguments[0];
        try {
            SolFile sol = new SolFile(Path.of(stub + ".nl"), Path.of(stub + ".sol"));
            try {
                List<String> flags = flags(
                        environment + " " + String.join(" ", List.of(arguments).subList(2, arguments.length)));
                flags.addAll(List.of("--", stub + ".nl"));
                AmplCommand command = new AmplCommand(sol);
                sol.requireOneObjective();
                Main.configure(new CommandLine(command)).parseArgs(flags.toArray(String[]::new));
                return command.call();
            } catch (IllegalArgumentException | CommandLine.ParameterException refused) {
                // Clients show the message of a .sol file, and after a status other than 0 would not read it.
                System.err.println("qipso: " + refused.getMessage());
                sol.writeFailure(String.valueOf(refused.getMessage()));
                return 0;
            }
        } catch (IOException e) {
            System.err.println("qipso: " + e.getMessage());
            return Main.FAILURE;
        }
    }

    /** AMPL lets spaces stand around the equals sign, or in its place. */
    private static List<String> flags(String options) {
        String[] words = options.replaceAll("[=\"']", " ").strip().split("\\s+", -1);
        Map<String, String> values = new LinkedHashMap<>(Map.of("settled", "1"));
        for (int i = 0; i < words.length && !words[i].isEmpty(); i += 2) {
            String key = words[i].replace('_', '-');
            if (!OPTIONS.contains(key) && !key.equals("wantsol")) {
                throw new IllegalArgumentException("there is no option '" + words[i] + "'; the options are "
                        + String.join(", ", OPTIONS).replace('-', '_'));
            } else if (i + 1 == words.length
                    || (SWITCHES.contains(key) && !words[i + 1].matches("(?i)[01]|true|false"))) {
                throw new IllegalArgumentException(
                        "the option '" + words[i] + "' needs " + (SWITCHES.contains(key) ? "0 or 1" : "a value"));
            }
            values.put(key, words[i + 1]);
        }
        values.remove("wantsol");
        List<String> flags = new ArrayList<>();
        values.forEach((key, value) -> {
            if (!SWITCHES.contains(key) || value.matches("(?i)1|true")) {
                flags.add("--" + key + (SWITCHES.contains(key) ? "" : "=" + value));
            }
        });
        return flags;
    }

    @Override
    void deliver(Answer answer) throws IOException {
        sol.write(answer);
    }
}

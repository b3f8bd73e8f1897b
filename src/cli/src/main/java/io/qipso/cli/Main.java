package io.qipso.cli;

import io.qipso.Algorithm;
import io.qipso.CheckpointException;
import io.qipso.cli.options.HelpGroups;
import io.qipso.cli.options.HelpOptions;
import io.qipso.cli.output.Resources;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code qipso} command. */
@Command(
        name = "qipso",
        description = "A particle swarm optimizer built as a vectorized compute engine.",
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        usageHelpAutoWidth = true,
        sortOptions = false)
public final class Main {
    static final int BAD_INPUT = 2;
    static final int FAILURE = 1;

    private static final List<String> COMMANDS = List.of("run", "study", "check", "list");

    @Mixin
    HelpOptions help = new HelpOptions();

    private Main() {}

    public static void main(String[] arguments) {
        // Picocli would look for Groovy, and load converters for types that no flag has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time).*");
        // Clients of AMPL solvers ask for the version so.
        String[] words = List.of(arguments).equals(List.of("-v")) ? new String[] {"--version"} : arguments;
        int status = AmplCommand.isCalledFor(arguments)
                ? AmplCommand.run(arguments, Objects.requireNonNullElse(System.getenv("qipso_options"), ""))
                : commandLine(words).execute(words);

        // A PrintStream keeps its failures to itself.
        if (System.out.checkError()) {
            System.err.println("qipso: cannot write to the standard output");
            status = status == 0 ? FAILURE : status;
        }
        System.exit(status);
    }

    /** Reading a command's annotations takes longer than a small run, so only the one that is named is read. */
    static CommandLine commandLine(String... arguments) {
        CommandLine main = new CommandLine(new Main());
        boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
        for (String name : named ? List.of(arguments[0]) : COMMANDS) {
            main.addSubcommand(
                    switch (name) {
                        case "run" -> new RunCommand();
                        case "study" -> new StudyCommand();
                        case "check" -> new CheckCommand();
                        default -> new ListCommand();
                    });
        }
        return configure(main);
    }

    /** Gives a command the exit statuses and one-line errors of the command line. */
    public static CommandLine configure(CommandLine command) {
        CommandLine run = command.getSubcommands().get("run");
        if (run != null) {
            run.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpGroups::render);
        }
        return command.setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Algorithm.class, Main::algorithm)
                .setOut(new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true))
                .setErr(new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true))
                .setExecutionStrategy(Main::execute)
                .setParameterExceptionHandler(
                        (e, arguments) -> fail(e.getCommandLine(), e.getMessage() + " (see --help)", BAD_INPUT))
                .setExecutionExceptionHandler((e, failed, parsed) -> explain(e, failed));
    }

    private static int execute(CommandLine.ParseResult parsed) {
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (OutOfMemoryError e) {
            if (!String.valueOf(e.getMessage()).matches("(?is).*(heap|GC overhead).*")) {
                return fail(
                        parsed.commandSpec().commandLine(), "the system refused the JVM: " + e.getMessage(), FAILURE);
            }
            long heap = Runtime.getRuntime().maxMemory() >> 20;
            return fail(
                    parsed.commandSpec().commandLine(),
                    "the problem does not fit in a heap of " + heap + " MiB; raise it with -Xmx",
                    BAD_INPUT);
        }
    }

    private static Algorithm algorithm(String id) {
        return Arrays.stream(Algorithm.values())
                .filter(algorithm -> algorithm.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> new CommandLine.TypeConversionException(
                        "expected bpso, arpso, qipso or qipso-plus but was '" + id + "'"));
    }

    private static int explain(Exception e, CommandLine command) {
        if (e instanceof IllegalArgumentException || e instanceof CheckpointException) {
            return fail(command, String.valueOf(e.getMessage()), BAD_INPUT);
        }
        if (e instanceof IOException || e instanceof UncheckedIOException) {
            return fail(command, String.valueOf(e.getMessage()), FAILURE);
        }
        e.printStackTrace(command.getErr());
        return FAILURE;
    }

    private static int fail(CommandLine command, String message, int status) {
        command.getErr().println("qipso: " + message);
        command.getErr().flush();
        return status;
    }

    /** Answers {@code --version}. */
    public static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"qipso " + Resources.version()};
        }
    }
}

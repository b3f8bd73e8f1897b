package io.qipso.cli.options;

import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that every command has. Picocli's own are named through variables, whose expansion is off so that users' text stays text. */
public final class HelpOptions {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Shows the version.")
    boolean version;
}

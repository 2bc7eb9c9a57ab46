package dev.strayd.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Renders every command's help as one man page in roff. picocli's generator writes AsciiDoc, which needs Ruby. */
final class ManPage {
    private static final String HEAD = """
            .TH STRAYCTL 1 "" strayd
            .ad l
            .nh
            .SH NAME
            strayctl, strayd \\- know what your coding agents load, and keep their files current
            .SH SYNOPSIS
            .B strayctl
            .IR COMMAND " [" ARGUMENT ...]
            .br
            .B strayd
            .RB [ \\-\\-replace ]
            .SH DESCRIPTION
            strayd is a per-user daemon that indexes agent instruction files and Markdown notes.
            strayctl calls it, and starts it if none runs.
            Every command takes \\-\\-help, and \\-\\-json for the API's own reply.
            .SH COMMANDS
            """;
    private static final String FOOT = """
            .SH EXIT STATUS
            0 success, 1 failure or a failed check, 2 bad input, 3 not found, 4 conflict, 5 configuration, 130 cancelled.
            .SH ENVIRONMENT
            STRAYD_HOME puts all of strayd's files in one folder, STRAYD_DB moves the database, and STRAYD_PORT sets the TCP port.
            NO_COLOR switches colour off.
            .SH FILES
            \\(ti/.config/strayd/config.yml holds the settings, and \\(ti/.local/state/strayd the database, the socket and the log.
            The manual is in docs/, beside the program's bin/.
            """;

    private ManPage() {}

    static String of(CommandSpec top) {
        return HEAD + descendants(top).map(ManPage::section).collect(joining()) + FOOT;
    }

    private static Stream<CommandSpec> descendants(CommandSpec command) {
        return command.subcommands().values().stream()
                .distinct()
                .map(CommandLine::getCommandSpec)
                .flatMap(sub -> Stream.concat(Stream.of(sub), descendants(sub)));
    }

    private static String section(CommandSpec command) {
        var page = new StringBuilder(".SS " + roffLine(command.qualifiedName()));
        Stream.of(command.usageMessage().description()).map(ManPage::roffLine).forEach(page::append);
        var arguments = new ArrayList<CommandLine.Model.ArgSpec>(command.positionalParameters());
        arguments.addAll(command.options());
        for (CommandLine.Model.ArgSpec argument : arguments) {
            String name = argument instanceof OptionSpec option
                    ? String.join(", ", option.names()) + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
                    : argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
            if (!argument.hidden() && !name.endsWith("--help") && !name.endsWith("--json")) {
                page.append(".TP\n.B " + roffLine(name) + roffLine(String.join(" ", argument.description())));
            }
        }
        page.append(".PP\n.RS 4\n.nf\n");
        Stream.of(command.usageMessage().footer())
                .filter(text -> text.startsWith(" "))
                .map(text -> roffLine("$ " + text.strip()))
                .forEach(page::append);
        return page.append(".fi\n.RE\n").toString();
    }

    /** Escapes a line for roff, so that text copied from the man page works in a shell. */
    private static String roffLine(String text) {
        return "\\&"
                + text.replace("%%", "%")
                        .replace("\\", "\\e")
                        .replace("-", "\\-")
                        .replace("'", "\\(aq")
                        .replace("`", "\\(ga")
                        .replace("~", "\\(ti")
                        .replace("…", "...")
                + "\n";
    }
}

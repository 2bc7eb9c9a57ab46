package dev.strayd.cli.commands;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A command: its help, its arguments, and what it does. It is described through picocli's model and not through
 * annotations, since reading those takes longer than the rest of a command's run.
 */
public abstract class Command {
    static final int OK = 0;
    static final int FAILED = 1;
    static final int NOT_FOUND = 3;
    static final int CANCELLED = 130;

    private final CommandSpec spec = CommandSpec.create();
    private final List<Command> subcommands = new ArrayList<>();
    private final Argument<Boolean> json;

    /** @param description its first line is the summary */
    Command(String name, String description, String... examples) {
        var footer = new ArrayList<>(List.of("", examples.length == 1 ? "Example:" : "Examples:"));
        for (String example : examples) {
            footer.add("  " + example);
        }
        spec.name(name)
                .usageMessage()
                .description(description.strip().split("\n", -1))
                .footer(footer.toArray(new String[0]));
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        json = declare(Argument.flag("Print the API's reply as JSON.", "--json"));
    }

    /** Returns the exit code. */
    public abstract int run(CommandContext cli);

    public final CommandSpec spec() {
        return spec;
    }

    public final boolean wantsJson() {
        return json.get();
    }

    public final Command subcommand(String name) {
        return subcommands.stream()
                .filter(command -> command.spec.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    final <T> Argument<T> declare(Argument<T> argument) {
        spec.add(argument.spec());
        return argument;
    }

    final void addSubcommands(Command... commands) {
        for (Command command : commands) {
            subcommands.add(command);
            spec.addSubcommand(command.spec.name(), command.spec);
        }
    }

    /** Has {@code NAME list} mean the same as {@code NAME}. */
    final Command listAlias(String summary) {
        return listAlias(summary, spec.name());
    }

    /** @param typed all the words that lead to this command */
    final Command listAlias(String summary, String typed) {
        Command parent = this;
        return new Command("list", summary, "strayctl " + typed + " list --json") {
            @Override
            public int run(CommandContext cli) {
                return parent.run(cli);
            }
        };
    }

    final CommandLine.ParameterException missingSubcommand() {
        return usageError("'" + spec.name() + "' needs one of: "
                + subcommands.stream().map(command -> command.spec.name()).collect(joining(", ")));
    }

    /** For arguments that are each well-formed, and do not go together. */
    final CommandLine.ParameterException usageError(String cause) {
        return new CommandLine.ParameterException(spec.commandLine(), cause);
    }
}

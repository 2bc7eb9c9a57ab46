package dev.strayd.cli;

import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandGroup;
import dev.strayd.cli.commands.admin.AdminCommandGroup;
import dev.strayd.cli.commands.context.ContextCommandGroup;
import dev.strayd.cli.commands.index.IndexCommandGroup;
import dev.strayd.cli.commands.mirrors.MirrorCommand;
import dev.strayd.cli.commands.notes.NoteCommandGroup;
import dev.strayd.cli.commands.outputs.OutputCommandGroup;
import dev.strayd.cli.commands.paths.PathCommandGroup;
import dev.strayd.cli.commands.rules.RulesCommand;
import dev.strayd.cli.commands.sync.SyncCommandGroup;
import dev.strayd.spec.ModelledAgents;
import dev.strayd.spec.Version;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/** The top-level command, which has every other command below it. */
final class Strayctl extends Command {
    /** The groups of commands, in the order in which help lists them. */
    private static final List<CommandGroup> GROUPS = List.of(
            new IndexCommandGroup(),
            new ContextCommandGroup(),
            new SingleCommandGroup("mirror"),
            new SingleCommandGroup("rules"),
            new PathCommandGroup(),
            new SingleCommandGroup("shell"),
            new NoteCommandGroup(),
            new SyncCommandGroup(),
            new OutputCommandGroup(),
            new AdminCommandGroup());

    /** Builds only the command that {@code firstWord} names. For any other word, as for help or a typo, builds all. */
    Strayctl(String firstWord) {
        super(
                "strayctl",
                "Index agent instruction files and Markdown notes, keep copies current, and tag directories.");
        spec().version("strayctl " + Version.current());
        spec().addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
        for (CommandGroup group : GROUPS) {
            if (group.names().contains(firstWord)) {
                addSubcommands(group.create(firstWord));
                return;
            }
        }
        GROUPS.forEach(group -> group.names().forEach(name -> addSubcommands(group.create(name))));
        details("Any command starts the daemon if none runs.");
        examples(
                "strayctl watch ~/code",
                "strayctl context --agent " + ModelledAgents.IDS.get(0),
                "strayctl mirror add ~/context.md api/AGENTS.md web/AGENTS.md",
                "strayctl add ~/code/* -t work",
                "strayctl mirror --help");
    }

    /** The group for a package that has only one top-level command, and so needs no list of its own. */
    private static final class SingleCommandGroup extends CommandGroup {
        SingleCommandGroup(String name) {
            super(name);
        }

        @Override
        public Command create(String name) {
            return switch (name) {
                case "mirror" -> new MirrorCommand();
                case "rules" -> new RulesCommand();
                case "shell" -> new ShellCommand();
                default -> throw new IllegalArgumentException(name);
            };
        }
    }
}

package dev.strayd.cli.commands;

import dev.strayd.spec.ModelledAgents;
import dev.strayd.spec.Version;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/** The top command. */
public final class Strayctl extends Command {
    private static final List<String> COMMANDS = List.of(
            "watch",
            "roots",
            "files",
            "context",
            "lint",
            "split",
            "mirror",
            "rules",
            "add",
            "mark",
            "list",
            "cd",
            "info",
            "tags",
            "rm",
            "move",
            "rename",
            "prune",
            "trash",
            "run",
            "git-status",
            "stats",
            "export",
            "import",
            "shell",
            "note",
            "workspace",
            "search",
            "sync",
            "conflicts",
            "drift",
            "log",
            "undo",
            "status",
            "warnings",
            "doctor",
            "config",
            "events",
            "open",
            "lsp",
            "mcp",
            "token",
            "daemon",
            "service");

    /** Builds only the command that was typed, and all of them only for help or a typo. */
    public Strayctl(String firstWord) {
        super(
                "strayctl",
                """
                Index agent instruction files and Markdown notes, keep copies current, and tag directories.
                Any command starts the daemon if none runs.
                """,
                "strayctl watch ~/code",
                "strayctl context --agent " + ModelledAgents.IDS.get(0),
                "strayctl mirror add ~/context.md api/AGENTS.md web/AGENTS.md",
                "strayctl add ~/code/* -t work",
                "strayctl mirror --help");
        spec().version("strayctl " + Version.current());
        spec().addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
        for (String name : COMMANDS.contains(firstWord) ? List.of(firstWord) : COMMANDS) {
            addSubcommands(named(name));
        }
    }

    @Override
    public int run(CommandContext cli) {
        throw missingSubcommand();
    }

    private static Command named(String name) {
        return switch (name) {
            case "watch" -> new WatchCommand();
            case "roots" -> new RootsCommand();
            case "files" -> new FilesCommand();
            case "context" -> new ContextCommand();
            case "lint" -> new LintCommand();
            case "split" -> new SplitCommand();
            case "mirror" -> new MirrorCommand();
            case "rules" -> new RulesCommand();
            case "add" -> new AddCommand();
            case "mark" -> new MarkCommand();
            case "list" -> new ListCommand();
            case "cd" -> new CdCommand();
            case "info" -> new InfoCommand();
            case "tags" -> new TagsCommand();
            case "rm" -> new RemoveCommand();
            case "move" -> new MoveCommand();
            case "rename" -> new RenameCommand();
            case "prune" -> new PruneCommand();
            case "trash" -> new TrashCommand();
            case "run" -> new RunCommand();
            case "git-status" -> new GitStatusCommand();
            case "stats" -> new StatsCommand();
            case "export" -> new ExportCommand();
            case "import" -> new ImportCommand();
            case "shell" -> new ShellCommand();
            case "note" -> new NoteCommand();
            case "workspace" -> new WorkspaceCommand();
            case "search" -> new SearchCommand();
            case "sync" -> new SyncCommand();
            case "conflicts" -> new ConflictsCommand();
            case "drift" -> new DriftCommand();
            case "log" -> new LogCommand();
            case "undo" -> new UndoCommand();
            case "status" -> new StatusCommand();
            case "warnings" -> new WarningsCommand();
            case "doctor" -> new DoctorCommand();
            case "config" -> new ConfigCommand();
            case "events" -> new EventsCommand();
            case "open" -> new OpenCommand();
            case "lsp" -> new LspCommand();
            case "mcp" -> new McpCommand();
            case "token" -> new TokenCommand();
            case "daemon" -> new DaemonCommand();
            case "service" -> new ServiceCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }
}

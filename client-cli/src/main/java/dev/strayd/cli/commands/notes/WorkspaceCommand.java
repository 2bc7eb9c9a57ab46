package dev.strayd.cli.commands.notes;

import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Note;
import dev.strayd.spec.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code strayctl workspace} lists and changes the workspaces, which group notes. */
final class WorkspaceCommand extends Command {
    private static final String NAME_HELP = "Such as ops or ops/oncall.";

    WorkspaceCommand() {
        super("workspace", "Group notes, wherever their files are. A name with slashes makes folders.");
        examples("strayctl workspace add ops/oncall runbook.md", "strayctl workspace");
        addListAlias("List the workspaces as a tree.");
        addSubcommands(
                new WorkspaceCreateCommand(),
                new WorkspaceMembershipCommand("add", "Put notes in a workspace. That replaces what globs gave them."),
                new WorkspaceMembershipCommand("remove", "Take notes out of a workspace."),
                new WorkspaceRenameCommand("rename", "Rename a workspace, with those below it."),
                new WorkspaceRenameCommand("rm", "Delete a workspace, with those below it. Their notes stay."));
    }

    @Override
    public void run(CommandContext cli) {
        cli.settle();
        String ifEmpty = "No workspaces. `strayctl workspace add NAME NOTE` makes one.";
        cli.showTable(Call.get("/workspaces"), Workspace.class, ifEmpty, (workspace, row) -> {
            Stream<String> details =
                    Stream.concat(Stream.ofNullable(workspace.description()), workspace.include().stream());
            row.add("WORKSPACE", workspace.name().replaceAll("[^/]*/", "  "));
            row.add("NOTES", Cell.count(workspace.notes()));
            row.add("", Style.QUIET.of(details.collect(joining("  "))));
        });
    }

    private static final class WorkspaceCreateCommand extends Command {
        private final Argument<String> name = required(TEXT, "NAME", NAME_HELP);
        private final Argument<String> description = option(TEXT, "TEXT", "What it is for.", "--description");
        private final Argument<String> color = option(TEXT, "COLOR", "A name, or #RRGGBB.", "--color");
        private final Argument<String> icon = option(TEXT, "ICON", "An emoji, or a name.", "--icon");
        private final Argument<List<String>> include =
                repeated("GLOB", "The notes that are in it unless they name their own workspaces.", "--include");
        private final Argument<List<String>> exclude = repeated("GLOB", "But for these.", "--exclude");

        WorkspaceCreateCommand() {
            super("create", "Describe a workspace in ~/.strayfiles/strayfiles.toml, or change what it says.");
            examples("strayctl workspace create ops --include 'handbook/ops/**'");
        }

        @Override
        public void run(CommandContext cli) {
            var request = new Workspace.Define(
                    name.get(),
                    description.orNull(),
                    color.orNull(),
                    icon.orNull(),
                    absoluteGlobs(include),
                    absoluteGlobs(exclude));
            Reply<Workspace> reply = cli.request(Call.post("/workspaces", request), Workspace.class);
            cli.show(reply, saved -> cli.line(saved.name() + " has " + Formatting.count(saved.notes(), "note") + "."));
        }

        /** Makes relative globs absolute, since they are stored in the home folder. Returns null for no globs. */
        private static @Nullable List<String> absoluteGlobs(Argument<List<String>> globs) {
            var absolute = new ArrayList<String>();
            for (String glob : globs.get()) {
                boolean isAnchored = glob.matches("(/|~/|\\*\\*).*");
                absolute.add(
                        isAnchored
                                ? glob
                                : PathArguments.absolute(glob).normalize().toString());
            }
            return absolute.isEmpty() ? null : absolute;
        }
    }

    private static final class WorkspaceMembershipCommand extends Command {
        private final Argument<String> name = required(TEXT, "NAME", NAME_HELP);
        private final Argument<List<String>> words = oneOrMore(TEXT, "NOTE", NoteLookup.HELP);

        WorkspaceMembershipCommand(String verb, String description) {
            super(verb, description);
            examples("strayctl workspace " + verb + " ops runbook.md");
        }

        /** Adds or removes the notes. All are looked up before the first is changed, so a typo changes nothing. */
        @Override
        public void run(CommandContext cli) {
            cli.settle();
            boolean adds = spec().name().equals("add");
            List<String> workspace = List.of(name.get());
            var patch = new Note.Patch(
                    null, null, adds ? workspace : null, adds ? null : workspace, null, null, null, null);
            List<Note> found =
                    words.get().stream().map(word -> NoteLookup.find(cli, word)).toList();
            List<Reply<Note>> changed = found.stream()
                    .map(note -> cli.request(Call.patch("/notes/" + note.id(), patch), Note.class))
                    .toList();
            cli.show(
                    Reply.ofAll(changed),
                    notes -> changed.forEach(note -> NoteView.showOutcome(cli, adds ? "added" : "removed", note)));
        }
    }

    private static final class WorkspaceRenameCommand extends Command {
        private final Argument<String> name = required(TEXT, "NAME", NAME_HELP);
        private final Optional<Argument<String>> to;

        WorkspaceRenameCommand(String verb, String description) {
            super(verb, description);
            examples("strayctl workspace " + verb + (verb.equals("rm") ? " ops" : " ops work/ops"));
            to = verb.equals("rm") ? Optional.empty() : Optional.of(required(TEXT, "NEW", "Its new name."));
        }

        @Override
        public void run(CommandContext cli) {
            cli.settle();
            NoteView.rename(cli, "/workspaces/rename", name.get(), to.map(Argument::get));
        }
    }
}

package dev.strayd.cli.commands;

import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Note;
import dev.strayd.spec.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class WorkspaceCommand extends Command {
    WorkspaceCommand() {
        super(
                "workspace",
                "Group notes, wherever their files are. A name with slashes makes folders.",
                "strayctl workspace add ops/oncall runbook.md",
                "strayctl workspace");
        addSubcommands(
                listAlias("List the workspaces as a tree."),
                new WorkspaceCreateCommand(),
                new WorkspaceMembershipCommand("add", "Put notes in a workspace. That replaces what globs gave them."),
                new WorkspaceMembershipCommand("remove", "Take notes out of a workspace."),
                new WorkspaceRenameCommand("rename", "Rename a workspace, with those below it."),
                new WorkspaceRenameCommand("rm", "Delete a workspace, with those below it. Their notes stay."));
    }

    @Override
    public int run(CommandContext cli) {
        NoteLookup.settled(cli);
        cli.showTable(
                cli.api().requestList(Call.get("/workspaces"), Workspace.class),
                "No workspaces. `strayctl workspace add NAME NOTE` makes one.",
                workspace -> List.of(
                        Cell.of(workspace.name().replaceAll("[^/]*/", "  ")),
                        Cell.number(Formatting.number(workspace.notes())),
                        Style.QUIET.of(
                                Stream.concat(Stream.ofNullable(workspace.description()), workspace.include().stream())
                                        .collect(joining("  ")))),
                "WORKSPACE",
                "NOTES",
                "");
        return OK;
    }

    private static Argument<String> name() {
        return Argument.single(Argument.Kind.text(), 0, true, "NAME", "Such as ops or ops/oncall.");
    }

    private static final class WorkspaceCreateCommand extends Command {
        private final Argument<String> name = declare(name());
        private final Argument<String> description =
                declare(Argument.option(Argument.Kind.text(), "TEXT", "What it is for.", "--description"));
        private final Argument<String> color =
                declare(Argument.option(Argument.Kind.text(), "COLOR", "A name, or #RRGGBB.", "--color"));
        private final Argument<String> icon =
                declare(Argument.option(Argument.Kind.text(), "ICON", "An emoji, or a name.", "--icon"));
        private final Argument<List<String>> include = declare(Argument.repeated(
                "GLOB", "The notes that are in it unless they name their own workspaces.", "--include"));
        private final Argument<List<String>> exclude =
                declare(Argument.repeated("GLOB", "But for these.", "--exclude"));

        WorkspaceCreateCommand() {
            super(
                    "create",
                    "Describe a workspace in ~/.strayfiles/strayfiles.toml, or change what it says.",
                    "strayctl workspace create ops --include 'handbook/ops/**'");
        }

        @Override
        public int run(CommandContext cli) {
            var request = new Workspace.Define(
                    name.get(),
                    description.given().orElse(null),
                    color.given().orElse(null),
                    icon.given().orElse(null),
                    absoluteGlobs(include),
                    absoluteGlobs(exclude));
            cli.show(
                    cli.api().request(Call.post("/workspaces", request), Workspace.class),
                    workspace -> cli.terminal()
                            .line(workspace.name() + " has " + Formatting.count(workspace.notes(), "note") + "."));
            return OK;
        }

        /** The file that keeps them is not in the working directory. */
        private static @Nullable List<String> absoluteGlobs(Argument<List<String>> globs) {
            return globs.given()
                    .map(all -> all.stream()
                            .map(glob -> glob.matches("(/|~/|\\*\\*).*")
                                    ? glob
                                    : Argument.Kind.absolute(glob).normalize().toString())
                            .toList())
                    .orElse(null);
        }
    }

    private static final class WorkspaceMembershipCommand extends Command {
        private final Argument<String> name = declare(name());
        private final Argument<List<String>> words =
                declare(Argument.rest(Argument.Kind.text(), 1, true, "NOTE", NoteLookup.HELP));

        WorkspaceMembershipCommand(String verb, String description) {
            super(verb, description, "strayctl workspace " + verb + " ops runbook.md");
        }

        /** All are looked up before the first is changed. */
        @Override
        public int run(CommandContext cli) {
            NoteLookup names = NoteLookup.settled(cli);
            boolean adds = spec().name().equals("add");
            var patch = new Note.Patch(
                    null,
                    null,
                    adds ? List.of(name.get()) : null,
                    adds ? null : List.of(name.get()),
                    null,
                    null,
                    null,
                    null);
            List<Reply<Note>> changed = words.get().stream().map(names::find).toList().stream()
                    .map(note -> cli.api().request(Call.patch("/notes/" + note.id(), patch), Note.class))
                    .toList();
            cli.show(
                    Reply.ofAll(changed),
                    notes -> changed.forEach(note -> names.done(adds ? "added" : "removed", note)));
            return OK;
        }
    }

    private static final class WorkspaceRenameCommand extends Command {
        private final Argument<String> name = declare(name());
        private final Optional<Argument<String>> to;

        WorkspaceRenameCommand(String verb, String description) {
            super(verb, description, "strayctl workspace " + verb + (verb.equals("rm") ? " ops" : " ops work/ops"));
            to = verb.equals("rm")
                    ? Optional.empty()
                    : Optional.of(declare(Argument.single(Argument.Kind.text(), 1, true, "NEW", "Its new name.")));
        }

        @Override
        public int run(CommandContext cli) {
            NoteLookup.settled(cli);
            return new NoteLookup(cli).rename("/workspaces/rename", name.get(), to.map(Argument::get));
        }
    }
}

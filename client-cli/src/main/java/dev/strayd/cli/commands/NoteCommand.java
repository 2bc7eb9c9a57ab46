package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Names;
import dev.strayd.spec.Note;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.List;

final class NoteCommand extends Command {
    NoteCommand() {
        super(
                "note",
                "Give Markdown files an identity, history, tags and workspaces, where they are.\nInstruction files under a root have a history without being notes.",
                "strayctl note track docs/plan.md -t design",
                "strayctl note history AGENTS.md");
        addSubcommands(
                new NoteNewCommand(),
                new NoteTrackCommand(),
                new NoteListCommand(),
                new NoteTextCommands.NoteShowCommand(),
                new NoteTextCommands.NoteEditCommand(),
                new NoteSetCommand(),
                new NoteMoveCommand(),
                new NoteRemoveCommand(),
                new NoteTrashCommand(),
                new NoteTextCommands.NoteHistoryCommand(),
                new NoteTextCommands.NoteDiffCommand(),
                new NoteTextCommands.NoteRestoreCommand(),
                new NoteTagsCommand(),
                new NoteRetagCommand());
    }

    @Override
    public int run(CommandContext cli) {
        return subcommand("list").run(cli);
    }

    private static List<String> given(Argument<List<String>> option) {
        return option.given().orElse(List.of());
    }

    /** A command that labels the note that it makes. */
    private abstract static class NoteLabellingCommand extends Command {
        final TagOption tags = new TagOption(this, "A tag, or several with commas between.");
        final Argument<List<String>> workspaces =
                declare(Argument.repeated("NAME", "A workspace to put it in.", "-w", "--workspace"));
        final Argument<String> alias =
                declare(Argument.option(Argument.Kind.text(), "NAME", "What to call it.", "--alias"));

        final SwitchOption sync =
                SwitchOption.on(this, "Let it leave this device, as is usual. Or --no-sync.", "--sync");

        NoteLabellingCommand(String name, String description, String... examples) {
            super(name, description, examples);
        }
    }

    private static final class NoteNewCommand extends NoteLabellingCommand {
        private final Argument<Path> file =
                declare(Argument.single(Argument.Kind.file(), 0, true, "FILE", "The file to make."));
        private final Argument<String> content = declare(
                Argument.option(Argument.Kind.text(), "TEXT", "Its text; - for standard input.", "-c", "--content"));
        private final Argument<Boolean> parents =
                declare(Argument.flag("Create missing directories.", "-p", "--parents"));

        NoteNewCommand() {
            super(
                    "new",
                    "Make a note. Its file is strayd's, and goes when the note does.",
                    "strayctl note new ~/notes/ideas.md --parents -t inbox");
        }

        @Override
        public int run(CommandContext cli) {
            String text = content.given()
                    .map(given ->
                            given.equals("-") ? cli.terminal().readInput() : given + (given.endsWith("\n") ? "" : "\n"))
                    .orElse(null);
            var request = new Note.New(
                    NoteLookup.plain(file.get()),
                    text,
                    tags.values(),
                    given(workspaces),
                    alias.given().orElse(null),
                    sync.value(),
                    parents.get());
            return new NoteLookup(cli).done("created", cli.api().request(Call.post("/notes", request), Note.class));
        }
    }

    private static final class NoteTrackCommand extends NoteLabellingCommand {
        private final Argument<Path> file =
                declare(Argument.single(Argument.Kind.file(), 0, true, "FILE", "A Markdown file. It stays yours."));
        private final Argument<Note.Method> method = declare(Argument.option(
                Argument.Kind.choice(Note.Method.class),
                "METHOD",
                "frontmatter or comment, in the file; project or user, in that strayfiles.toml.",
                "-m",
                "--method"));
        private final Argument<Boolean> newId =
                declare(Argument.flag("Make a copy of another note a note of its own.", "--new-id"));

        NoteTrackCommand() {
            super(
                    "track",
                    "Make a note of a file, or change how one is tracked.",
                    "strayctl note track docs/plan.md",
                    "strayctl note track README.md --method project");
        }

        @Override
        public int run(CommandContext cli) {
            var request = new Note.Track(
                    NoteLookup.plain(file.get()),
                    method.given().orElse(null),
                    tags.values(),
                    given(workspaces),
                    alias.given().orElse(null),
                    sync.value(),
                    newId.get());
            Reply<Note> reply = cli.api().request(Call.post("/notes/track", request), Note.class);
            reply.value().writes().forEach(write -> cli.terminal().say("Wrote " + cli.display(write.path()) + "."));
            return new NoteLookup(cli).done("tracked", reply);
        }
    }

    private static final class NoteListCommand extends Command {
        private final Argument<Path> dir =
                declare(Argument.single(Argument.Kind.path(), 0, false, "DIR", "Only the notes under it."));
        private final TagOption tags = new TagOption(this, "Only those with this tag.");
        private final Argument<List<String>> workspaces = declare(
                Argument.repeated("NAME", "Only those in this workspace, or one below it.", "-w", "--workspace"));
        private final PagingOptions paging = new PagingOptions(this, null);

        NoteListCommand() {
            super("list", "List the notes, the pinned ones first.", "strayctl note list -w ops");
        }

        @Override
        public int run(CommandContext cli) {
            NoteLookup names = NoteLookup.settled(cli);
            Call call = Call.get("/notes")
                    .withEach("tag", tags.values())
                    .withEach("workspace", given(workspaces))
                    .with("root", dir.given().orElse(null));
            cli.showTable(
                    cli.api().requestList(paging.applyTo(call), Note.class),
                    "No notes. `strayctl note track FILE` makes one of a file, and `strayctl note new FILE` a new one.",
                    note -> List.of(
                            Style.QUIET.of(NoteLookup.shortId(note) + (note.pinned() ? " *" : "")),
                            Cell.of(names.name(note)),
                            Cell.of(Names.of(note.method())),
                            note.missing() ? Style.BAD.of("missing") : Cell.of(cli.ago(note.modified())),
                            Style.TAG.of(NoteLookup.labels(note))),
                    "ID",
                    "NOTE",
                    "TRACKED BY",
                    "MODIFIED",
                    "");
            return OK;
        }
    }

    private static final class NoteSetCommand extends NoteLabellingCommand {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteLookup.HELP));
        private final Argument<List<String>> untag = declare(Argument.repeated("TAG", "A tag to take off.", "--untag"));
        private final SwitchOption pin = SwitchOption.on(this, "List it first. Or --no-pin.", "--pin");

        NoteSetCommand() {
            super(
                    "set",
                    "Change a note's tags, workspaces, alias or pin.\nAn empty alias removes it.",
                    "strayctl note set plan.md -t design --untag draft --pin");
        }

        @Override
        public int run(CommandContext cli) {
            NoteLookup names = NoteLookup.settled(cli);
            var patch = new Note.Patch(
                    tags.values(),
                    given(untag),
                    given(workspaces),
                    null,
                    alias.given().orElse(null),
                    pin.value(),
                    sync.value(),
                    null);
            return names.done(
                    "set",
                    cli.api()
                            .request(
                                    Call.patch(
                                            "/notes/" + names.find(word.get()).id(), patch),
                                    Note.class));
        }
    }

    private static final class NoteMoveCommand extends Command {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteLookup.HELP));
        private final Argument<Path> to = declare(Argument.single(
                Argument.Kind.path(), 1, true, "FILE", "Its new path, or the folder that it goes into."));

        NoteMoveCommand() {
            super(
                    "mv",
                    "Move a note's file. Under a root, a plain mv is followed too.",
                    "strayctl note mv plan.md roadmap.md");
        }

        @Override
        public int run(CommandContext cli) {
            NoteLookup names = NoteLookup.settled(cli);
            Note note = names.find(word.get());
            var patch = new Note.Patch(null, null, null, null, null, null, null, NoteLookup.within(to.get(), note));
            return names.done("moved", cli.api().request(Call.patch("/notes/" + note.id(), patch), Note.class));
        }
    }

    private static final class NoteRemoveCommand extends Command {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteLookup.HELP));
        private final Argument<Boolean> hard =
                declare(Argument.flag("Destroy the note and its history, without the 7 days in the trash.", "--hard"));

        NoteRemoveCommand() {
            super(
                    "rm",
                    "Remove a note.\nA file that `note new` made is deleted. Any other stays, without its metadata.",
                    "strayctl note rm docs/plan.md");
        }

        @Override
        public int run(CommandContext cli) {
            NoteLookup names = NoteLookup.settled(cli);
            String id = names.find(word.get()).id();
            Reply<Note> reply = cli.api().request(Call.delete("/notes/" + id).with("hard", hard.get()), Note.class);
            names.done("removed", reply);
            boolean deleted = reply.value().writes().stream().anyMatch(write -> write.action() == Write.Action.DELETE);
            cli.terminal()
                    .say((deleted
                                    ? "Its file is deleted."
                                    : reply.value().missing() ? "Its file was gone already." : "Its file stays.")
                            + (hard.get()
                                    ? ""
                                    : " `strayctl note trash restore " + NoteLookup.shortId(reply.value())
                                            + "` brings the note back for 7 days."));
            return OK;
        }
    }

    private static final class NoteTagsCommand extends Command {
        NoteTagsCommand() {
            super("tags", "List the tags of notes.", "strayctl note tags");
        }

        @Override
        public int run(CommandContext cli) {
            NoteLookup.settled(cli);
            cli.showTable(
                    cli.api().requestList(Call.get("/notes/tags"), Note.Label.class),
                    "No note has a tag.",
                    tag -> List.of(
                            Cell.of(tag.name() + (tag.pinned() ? " *" : "")),
                            Cell.number(Formatting.number(tag.count())),
                            Style.QUIET.of(requireNonNullElse(tag.description(), ""))),
                    "TAG",
                    "NOTES",
                    "");
            return OK;
        }
    }

    private static final class NoteRetagCommand extends Command {
        private final Argument<String> from =
                declare(Argument.single(Argument.Kind.text(), 0, true, "OLD", "A tag of notes."));
        private final Argument<String> to =
                declare(Argument.single(Argument.Kind.text(), 1, false, "NEW", "Its new name."));
        private final Argument<Boolean> remove =
                declare(Argument.flag("In place of NEW: take it off every note.", "--remove"));

        NoteRetagCommand() {
            super("retag", "Rename a tag on every note, or take it off them.", "strayctl note retag wip draft");
        }

        @Override
        public int run(CommandContext cli) {
            if (to.given().isPresent() == remove.get()) {
                throw usageError("give either a new name or --remove");
            }
            NoteLookup.settled(cli);
            return new NoteLookup(cli).rename("/notes/tags/rename", from.get(), to.given());
        }
    }
}

package dev.strayd.cli.commands.notes;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PagingOptions;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.commands.SwitchOption;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Names;
import dev.strayd.spec.Note;
import dev.strayd.spec.Write;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code strayctl note} creates, tracks, lists, changes and removes notes. */
final class NoteCommand extends Command {
    NoteCommand() {
        super("note", "Give Markdown files an identity, history, tags and workspaces, where they are.");
        details("Instruction files under a root have a history without being notes.");
        examples("strayctl note track docs/plan.md -t design", "strayctl note history AGENTS.md");
        addSubcommands(new NoteNewCommand(), new NoteTrackCommand(), new NoteListCommand());
        addSubcommands(new NoteTextCommands.NoteShowCommand(), new NoteTextCommands.NoteEditCommand());
        addSubcommands(new NoteSetCommand(), new NoteMoveCommand(), new NoteRemoveCommand(), new NoteTrashCommand());
        addSubcommands(
                new NoteTextCommands.NoteHistoryCommand(),
                new NoteTextCommands.NoteDiffCommand(),
                new NoteTextCommands.NoteRestoreCommand());
        addAction("tags", "List the tags of notes.", "strayctl note tags", NoteCommand::listTags);
        addSubcommands(new NoteRetagCommand());
    }

    @Override
    public void run(CommandContext cli) {
        subcommand("list").run(cli);
    }

    private static void listTags(CommandContext cli) {
        cli.settle();
        cli.showTable(Call.get("/notes/tags"), Note.Label.class, "No note has a tag.", (tag, row) -> {
            row.add("TAG", tag.name() + (tag.pinned() ? " *" : ""));
            row.add("NOTES", Cell.count(tag.count()));
            row.add("", Style.QUIET.of(requireNonNullElse(tag.description(), "")));
        });
    }

    /** The base of the note commands that take tags, workspaces, an alias and the sync switch. */
    private abstract static class NoteLabellingCommand extends Command {
        final TagOption tags = new TagOption(this, "A tag, or several with commas between.");
        final Argument<List<String>> workspaces = repeated("NAME", "A workspace to put it in.", "-w", "--workspace");
        final Argument<String> alias = option(TEXT, "NAME", "What to call it.", "--alias");

        final SwitchOption sync =
                SwitchOption.on(this, "Let it leave this device, as is usual. Or --no-sync.", "--sync");

        NoteLabellingCommand(String name, String summary) {
            super(name, summary);
        }
    }

    private static final class NoteNewCommand extends NoteLabellingCommand {
        private final Argument<Path> file = required(FILE, "FILE", "The file to make.");
        private final Argument<String> content =
                option(TEXT, "TEXT", "Its text; - for standard input.", "-c", "--content");
        private final Argument<Boolean> parents = flag("Create missing directories.", "-p", "--parents");

        NoteNewCommand() {
            super("new", "Make a note. Its file is strayd's, and goes when the note does.");
            examples("strayctl note new ~/notes/ideas.md --parents -t inbox");
        }

        @Override
        public void run(CommandContext cli) {
            String text = content.given()
                    .map(given -> given.equals("-") ? cli.readInput() : given + (given.endsWith("\n") ? "" : "\n"))
                    .orElse(null);
            Path path = PathArguments.resolveParents(file.get());
            var request = new Note.New(
                    path, text, tags.values(), workspaces.get(), alias.orNull(), sync.value(), parents.get());
            NoteView.showOutcome(cli, "created", cli.request(Call.post("/notes", request), Note.class));
        }
    }

    private static final class NoteTrackCommand extends NoteLabellingCommand {
        private final Argument<Path> file = required(FILE, "FILE", "A Markdown file. It stays yours.");
        private final Argument<Note.Method> method = option(
                choice(Note.Method.class),
                "METHOD",
                "frontmatter or comment, in the file; project or user, in that strayfiles.toml.",
                "-m",
                "--method");
        private final Argument<Boolean> newId = flag("Make a copy of another note a note of its own.", "--new-id");

        NoteTrackCommand() {
            super("track", "Make a note of a file, or change how one is tracked.");
            examples("strayctl note track docs/plan.md", "strayctl note track README.md --method project");
        }

        @Override
        public void run(CommandContext cli) {
            Path path = PathArguments.resolveParents(file.get());
            var request = new Note.Track(
                    path, method.orNull(), tags.values(), workspaces.get(), alias.orNull(), sync.value(), newId.get());
            Reply<Note> reply = cli.request(Call.post("/notes/track", request), Note.class);
            reply.value().writes().forEach(write -> cli.say("Wrote " + cli.display(write.path()) + "."));
            NoteView.showOutcome(cli, "tracked", reply);
        }
    }

    private static final class NoteListCommand extends Command {
        private final Argument<Path> dir = optional(PATH, "DIR", "Only the notes under it.");
        private final TagOption tags = new TagOption(this, "Only those with this tag.");
        private final Argument<List<String>> workspaces =
                repeated("NAME", "Only those in this workspace, or one below it.", "-w", "--workspace");
        private final PagingOptions paging = new PagingOptions(this, null);

        NoteListCommand() {
            super("list", "List the notes, the pinned ones first.");
            examples("strayctl note list -w ops");
        }

        @Override
        public void run(CommandContext cli) {
            cli.settle();
            Call call = Call.get("/notes")
                    .withEach("tag", tags.values())
                    .withEach("workspace", workspaces.get())
                    .with("root", dir.orNull());
            String ifEmpty =
                    "No notes. `strayctl note track FILE` makes one of a file, and `strayctl note new FILE` a new one.";
            cli.showTable(paging.applyTo(call), Note.class, ifEmpty, (note, row) -> {
                row.add("ID", Style.QUIET.of(NoteView.shortId(note) + (note.pinned() ? " *" : "")));
                row.add("NOTE", NoteView.name(cli, note));
                row.add("TRACKED BY", Names.of(note.method()));
                row.add(
                        "MODIFIED",
                        note.missing() || Files.notExists(note.path())
                                ? Style.BAD.of("missing")
                                : Cell.of(cli.ago(note.modified())));
                row.add("", Style.TAG.of(NoteView.labels(note)));
            });
        }
    }

    private static final class NoteSetCommand extends NoteLabellingCommand {
        private final Argument<String> word = required(TEXT, "NOTE", NoteLookup.HELP);
        private final Argument<List<String>> untag = repeated("TAG", "A tag to take off.", "--untag");
        private final SwitchOption pin = SwitchOption.on(this, "List it first. Or --no-pin.", "--pin");

        NoteSetCommand() {
            super("set", "Change a note's tags, workspaces, alias or pin.");
            details("An empty alias removes it.");
            examples("strayctl note set plan.md -t design --untag draft --pin");
        }

        @Override
        public void run(CommandContext cli) {
            cli.settle();
            var patch = new Note.Patch(
                    tags.values(),
                    untag.get(),
                    workspaces.get(),
                    null,
                    alias.orNull(),
                    pin.value(),
                    sync.value(),
                    null);
            Note note = NoteLookup.find(cli, word.get());
            NoteView.showOutcome(cli, "set", cli.request(Call.patch("/notes/" + note.id(), patch), Note.class));
        }
    }

    private static final class NoteMoveCommand extends Command {
        private final Argument<String> word = required(TEXT, "NOTE", NoteLookup.HELP);
        private final Argument<Path> to = required(PATH, "FILE", "Its new path, or the folder that it goes into.");

        NoteMoveCommand() {
            super("mv", "Move a note's file. Under a root, a plain mv is followed too.");
            examples("strayctl note mv plan.md roadmap.md");
        }

        @Override
        public void run(CommandContext cli) {
            cli.settle();
            Note note = NoteLookup.find(cli, word.get());
            Path target =
                    Files.isDirectory(to.get()) ? to.get().resolve(note.path().getFileName()) : to.get();
            var patch = new Note.Patch(null, null, null, null, null, null, null, PathArguments.resolveParents(target));
            NoteView.showOutcome(cli, "moved", cli.request(Call.patch("/notes/" + note.id(), patch), Note.class));
        }
    }

    private static final class NoteRemoveCommand extends Command {
        private final Argument<String> word = required(TEXT, "NOTE", NoteLookup.HELP);
        private final Argument<Boolean> hard =
                flag("Erase the note, its history and its entries in the log. Nothing brings them back.", "--hard");

        NoteRemoveCommand() {
            super("rm", "Remove a note.");
            details("A file that `note new` made is deleted. Any other stays, without its metadata.");
            examples("strayctl note rm docs/plan.md");
        }

        @Override
        public void run(CommandContext cli) {
            cli.settle();
            String id = NoteLookup.find(cli, word.get()).id();
            Reply<Note> reply = cli.request(Call.delete("/notes/" + id).with("hard", hard.get()), Note.class);
            NoteView.showOutcome(cli, "removed", reply);
            Note note = reply.value();
            boolean deleted = note.writes().stream().anyMatch(write -> write.action() == Write.Action.DELETE);
            String file = deleted
                    ? "Its file is deleted."
                    : note.missing() ? "Its file was gone already." : "Its file stays.";
            String restore = "`strayctl note trash restore " + NoteView.shortId(note) + "`";
            if (hard.get()) {
                cli.say(file);
                ErasureView.sayWhatRemains(cli, note);
            } else {
                cli.say(file + " " + restore + " brings the note back for 7 days.");
            }
        }
    }

    private static final class NoteRetagCommand extends Command {
        private final Argument<String> from = required(TEXT, "OLD", "A tag of notes.");
        private final Argument<String> to = optional(TEXT, "NEW", "Its new name.");
        private final Argument<Boolean> remove = flag("In place of NEW: take it off every note.", "--remove");

        NoteRetagCommand() {
            super("retag", "Rename a tag on every note, or take it off them.");
            examples("strayctl note retag wip draft");
        }

        @Override
        public void run(CommandContext cli) {
            if (to.isGiven() == remove.get()) {
                throw usageError("give either a new name or --remove");
            }
            cli.settle();
            NoteView.rename(cli, "/notes/tags/rename", from.get(), to.given());
        }
    }
}

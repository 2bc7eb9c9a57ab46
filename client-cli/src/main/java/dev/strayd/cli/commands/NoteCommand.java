package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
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
        offer(
                new New(),
                new Track(),
                new Listing(),
                new NoteTextCommands.Show(),
                new NoteTextCommands.Edit(),
                new Change(),
                new Move(),
                new Remove(),
                new NoteTrashCommand(),
                new NoteTextCommands.History(),
                new NoteTextCommands.Compare(),
                new NoteTextCommands.Restore(),
                new TagTable(),
                new Retag());
    }

    @Override
    public int run(Session session) {
        return subcommand("list").run(session);
    }

    private static List<String> given(Argument<List<String>> option) {
        return option.given().orElse(List.of());
    }

    /** A command that labels the note that it makes. */
    private abstract static class Making extends Command {
        final TagOption tags = new TagOption(this, "A tag, or several with commas between.");
        final Argument<List<String>> workspaces =
                declare(Argument.repeated("NAME", "A workspace to put it in.", "-w", "--workspace"));
        final Argument<String> alias =
                declare(Argument.option(Argument.Kind.text(), "NAME", "What to call it.", "--alias"));

        final Switch sync = Switch.on(this, "Let it leave this device, as is usual. Or --no-sync.", "--sync");

        Making(String name, String description, String... examples) {
            super(name, description, examples);
        }
    }

    private static final class New extends Making {
        private final Argument<Path> file =
                declare(Argument.single(Argument.Kind.file(), 0, true, "FILE", "The file to make."));
        private final Argument<String> content = declare(
                Argument.option(Argument.Kind.text(), "TEXT", "Its text; - for standard input.", "-c", "--content"));
        private final Argument<Boolean> parents =
                declare(Argument.flag("Create missing directories.", "-p", "--parents"));

        New() {
            super(
                    "new",
                    "Make a note. Its file is strayd's, and goes when the note does.",
                    "strayctl note new ~/notes/ideas.md --parents -t inbox");
        }

        @Override
        public int run(Session session) {
            String text = content.given()
                    .map(given ->
                            given.equals("-") ? session.terminal().input() : given + (given.endsWith("\n") ? "" : "\n"))
                    .orElse(null);
            var request = new Note.New(
                    NoteNames.plain(file.get()),
                    text,
                    tags.values(),
                    given(workspaces),
                    alias.given().orElse(null),
                    sync.value(),
                    parents.get());
            return new NoteNames(session).done("created", session.api().one(Call.post("/notes", request), Note.class));
        }
    }

    private static final class Track extends Making {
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

        Track() {
            super(
                    "track",
                    "Make a note of a file, or change how one is tracked.",
                    "strayctl note track docs/plan.md",
                    "strayctl note track README.md --method project");
        }

        @Override
        public int run(Session session) {
            var request = new Note.Track(
                    NoteNames.plain(file.get()),
                    method.given().orElse(null),
                    tags.values(),
                    given(workspaces),
                    alias.given().orElse(null),
                    sync.value(),
                    newId.get());
            Reply<Note> reply = session.api().one(Call.post("/notes/track", request), Note.class);
            reply.value()
                    .writes()
                    .forEach(write -> session.terminal().say("Wrote " + session.name(write.path()) + "."));
            return new NoteNames(session).done("tracked", reply);
        }
    }

    private static final class Listing extends Command {
        private final Argument<Path> dir =
                declare(Argument.single(Argument.Kind.path(), 0, false, "DIR", "Only the notes under it."));
        private final TagOption tags = new TagOption(this, "Only those with this tag.");
        private final Argument<List<String>> workspaces = declare(
                Argument.repeated("NAME", "Only those in this workspace, or one below it.", "-w", "--workspace"));
        private final Paging paging = new Paging(this, null);

        Listing() {
            super("list", "List the notes, the pinned ones first.", "strayctl note list -w ops");
        }

        @Override
        public int run(Session session) {
            NoteNames names = NoteNames.settled(session);
            Call call = Call.get("/notes")
                    .withEach("tag", tags.values())
                    .withEach("workspace", given(workspaces))
                    .with("root", dir.given().orElse(null));
            session.showTable(
                    session.api().list(paging.of(call), Note.class),
                    "No notes. `strayctl note track FILE` makes one of a file, and `strayctl note new FILE` a new one.",
                    note -> List.of(
                            Tone.QUIET.of(NoteNames.shortId(note) + (note.pinned() ? " *" : "")),
                            Cell.of(names.name(note)),
                            Cell.of(Names.of(note.method())),
                            note.missing() ? Tone.BAD.of("missing") : Cell.of(session.ago(note.modified())),
                            Tone.TAG.of(NoteNames.labels(note))),
                    "ID",
                    "NOTE",
                    "TRACKED BY",
                    "MODIFIED",
                    "");
            return OK;
        }
    }

    private static final class Change extends Making {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteNames.HELP));
        private final Argument<List<String>> untag = declare(Argument.repeated("TAG", "A tag to take off.", "--untag"));
        private final Switch pin = Switch.on(this, "List it first. Or --no-pin.", "--pin");

        Change() {
            super(
                    "set",
                    "Change a note's tags, workspaces, alias or pin.\nAn empty alias removes it.",
                    "strayctl note set plan.md -t design --untag draft --pin");
        }

        @Override
        public int run(Session session) {
            NoteNames names = NoteNames.settled(session);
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
                    session.api()
                            .one(Call.patch("/notes/" + names.note(word.get()).id(), patch), Note.class));
        }
    }

    private static final class Move extends Command {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteNames.HELP));
        private final Argument<Path> to = declare(Argument.single(
                Argument.Kind.path(), 1, true, "FILE", "Its new path, or the folder that it goes into."));

        Move() {
            super(
                    "mv",
                    "Move a note's file. Under a root, a plain mv is followed too.",
                    "strayctl note mv plan.md roadmap.md");
        }

        @Override
        public int run(Session session) {
            NoteNames names = NoteNames.settled(session);
            Note note = names.note(word.get());
            var patch = new Note.Patch(null, null, null, null, null, null, null, NoteNames.within(to.get(), note));
            return names.done("moved", session.api().one(Call.patch("/notes/" + note.id(), patch), Note.class));
        }
    }

    private static final class Remove extends Command {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteNames.HELP));
        private final Argument<Boolean> hard =
                declare(Argument.flag("Destroy the note and its history, without the 7 days in the trash.", "--hard"));

        Remove() {
            super(
                    "rm",
                    "Remove a note.\nA file that `note new` made is deleted. Any other stays, without its metadata.",
                    "strayctl note rm docs/plan.md");
        }

        @Override
        public int run(Session session) {
            NoteNames names = NoteNames.settled(session);
            String id = names.note(word.get()).id();
            Reply<Note> reply = session.api().one(Call.delete("/notes/" + id).with("hard", hard.get()), Note.class);
            names.done("removed", reply);
            boolean deleted = reply.value().writes().stream().anyMatch(write -> write.action() == Write.Action.DELETE);
            session.terminal()
                    .say((deleted
                                    ? "Its file is deleted."
                                    : reply.value().missing() ? "Its file was gone already." : "Its file stays.")
                            + (hard.get()
                                    ? ""
                                    : " `strayctl note trash restore " + NoteNames.shortId(reply.value())
                                            + "` brings the note back for 7 days."));
            return OK;
        }
    }

    private static final class TagTable extends Command {
        TagTable() {
            super("tags", "List the tags of notes.", "strayctl note tags");
        }

        @Override
        public int run(Session session) {
            NoteNames.settled(session);
            session.showTable(
                    session.api().list(Call.get("/notes/tags"), Note.Label.class),
                    "No note has a tag.",
                    tag -> List.of(
                            Cell.of(tag.name() + (tag.pinned() ? " *" : "")),
                            Cell.number(Words.number(tag.count())),
                            Tone.QUIET.of(requireNonNullElse(tag.description(), ""))),
                    "TAG",
                    "NOTES",
                    "");
            return OK;
        }
    }

    private static final class Retag extends Command {
        private final Argument<String> from =
                declare(Argument.single(Argument.Kind.text(), 0, true, "OLD", "A tag of notes."));
        private final Argument<String> to =
                declare(Argument.single(Argument.Kind.text(), 1, false, "NEW", "Its new name."));
        private final Argument<Boolean> remove =
                declare(Argument.flag("In place of NEW: take it off every note.", "--remove"));

        Retag() {
            super("retag", "Rename a tag on every note, or take it off them.", "strayctl note retag wip draft");
        }

        @Override
        public int run(Session session) {
            if (to.given().isPresent() == remove.get()) {
                throw misuse("give either a new name or --remove");
            }
            NoteNames.settled(session);
            return new NoteNames(session).rename("/notes/tags/rename", from.get(), to.given());
        }
    }
}

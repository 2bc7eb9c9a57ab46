package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.spec.Conflict;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

final class SyncCommand extends Command {
    SyncCommand() {
        super(
                "sync",
                "Keep notes the same on several devices, through any Git remote.\nOnce it is set up, it runs by itself.",
                "strayctl sync setup git@example.org:me/notes.git --encrypt",
                "strayctl sync status");
        offer(new Setup(), new Now(), new Show(), new Unlock(), new Place(), new Commits(), new Off());
    }

    @Override
    public int run(Session session) {
        return subcommand("status").run(session);
    }

    /** First without a passphrase, since only the daemon knows whether one is needed, and whether it is a new one. */
    private static <T> Reply<T> withPassphrase(Session session, Function<@Nullable String, Reply<T>> call) {
        try {
            return call.apply(null);
        } catch (ProblemException e) {
            if (!e.problem().code().endsWith("passphrase_needed")) {
                throw e;
            }
            boolean isNew = e.problem().code().startsWith("new");
            String passphrase =
                    session.terminal().secret(isNew ? "New passphrase (nobody can recover it): " : "Passphrase: ");
            if (isNew
                    && session.terminal().canAsk()
                    && !passphrase.equals(session.terminal().secret("Once more: "))) {
                throw ProblemException.badInput(
                        "wrong_passphrase", "the two passphrases differ", "Nothing was changed.");
            }
            return call.apply(passphrase);
        }
    }

    private static final class Setup extends Command {
        private final Argument<String> remote = declare(Argument.single(
                Argument.Kind.text(),
                0,
                true,
                "REMOTE",
                "A Git repository that you can push to, as a URL or a path. It may be empty."));
        private final Argument<Boolean> encrypt = declare(Argument.flag(
                "Hide everything from the remote. The passphrase is read from the terminal or standard input.",
                "--encrypt"));
        private final Argument<String> name = declare(Argument.option(
                Argument.Kind.text(), "NAME", "What to call this device; its host name if none.", "--name"));

        Setup() {
            super(
                    "setup",
                    "Start syncing every note that does not have sync: false. Run it on each device.",
                    "strayctl sync setup git@example.org:me/notes.git --encrypt");
        }

        @Override
        public int run(Session session) {
            String given = remote.get();
            String where = given.contains(":") || given.startsWith("-") || given.isEmpty()
                    ? given
                    : NoteNames.plain(Argument.Kind.absolute(given)).toString();
            var view = new SyncView(session);
            Reply<Sync.Round> reply = withPassphrase(
                    session,
                    passphrase -> session.api()
                            .one(
                                    Call.post(
                                            "/sync/setup",
                                            new Sync.Setup(
                                                    where,
                                                    encrypt.get(),
                                                    passphrase,
                                                    name.given().orElse(null),
                                                    session.variables(Sync.VARIABLES))),
                                    Sync.Round.class));
            int exit = view.round(reply);
            view.sayWhereTheKeyIs(reply.value().sync());
            return exit;
        }
    }

    private static final class Now extends Command {
        private final Argument<Boolean> repair = declare(Argument.flag(
                "Send this device's notes over what was refused, or is gone from the remote.", "--repair"));

        Now() {
            super("now", "Send and receive at once.", "strayctl sync now");
        }

        @Override
        public int run(Session session) {
            return new SyncView(session)
                    .round(session.api()
                            .one(
                                    Call.post(
                                            "/sync/now", new Sync.Now(repair.get(), session.variables(Sync.VARIABLES))),
                                    Sync.Round.class));
        }
    }

    private static final class Show extends Command {
        Show() {
            super("status", "Show how sync stands, and the devices.", "strayctl sync status");
        }

        @Override
        public int run(Session session) {
            session.show(session.api().one(Call.get("/sync"), Sync.class), new SyncView(session)::print);
            return OK;
        }
    }

    private static final class Unlock extends Command {
        Unlock() {
            super(
                    "unlock",
                    "Give the passphrase, which without a keychain is needed after each start of the daemon.",
                    "strayctl sync unlock");
        }

        @Override
        public int run(Session session) {
            Reply<Sync> reply = withPassphrase(
                    session,
                    passphrase -> session.api()
                            .one(
                                    Call.post(
                                            "/sync/unlock",
                                            new Sync.Unlock(passphrase, session.variables(Sync.VARIABLES))),
                                    Sync.class));
            new SyncView(session)
                    .sayWhereTheKeyIs(session.show(
                            reply,
                            sync -> session.terminal()
                                    .line(sync.key() == null ? "This set-up is not encrypted." : "Unlocked.")));
            return OK;
        }
    }

    private static final class Place extends Command {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteNames.HELP));
        private final Argument<Path> file = declare(Argument.single(
                Argument.Kind.file(), 1, true, "FILE", "Where it belongs. A file that is there becomes the note."));
        private final Argument<Note.Method> method = declare(Argument.option(
                Argument.Kind.choice(Note.Method.class),
                "METHOD",
                "How to track a file that is there, as for `note track`.",
                "-m",
                "--method"));

        Place() {
            super("place", "Move a note out of the inbox.", "strayctl sync place 1a2b3c4d ~/context.md");
        }

        @Override
        public int run(Session session) {
            NoteNames names = NoteNames.settled(session);
            Reply<Note> reply = session.api()
                    .one(
                            Call.post(
                                    "/sync/place",
                                    new Sync.Place(
                                            names.of(word.get()),
                                            NoteNames.plain(file.get()),
                                            method.given().orElse(null))),
                            Note.class);
            names.done("placed", reply);
            if (session.api().list(Call.get("/conflicts"), Conflict.class).value().stream()
                    .anyMatch(conflict -> reply.value().id().equals(conflict.note()))) {
                session.terminal()
                        .say("The file's text differs from the note's, and both are kept. See `strayctl conflicts show "
                                + NoteNames.shortId(reply.value()) + "`.");
            }
            return OK;
        }
    }

    private static final class Commits extends Command {
        private enum Setting {
            ON,
            OFF
        }

        private final Argument<Setting> setting =
                declare(Argument.single(Argument.Kind.choice(Setting.class), 0, true, "on|off", "Whether to."));
        private final Argument<Path> dir =
                declare(Argument.single(Argument.Kind.path(), 1, false, "DIR", "The project; this one if none."));

        Commits() {
            super(
                    "commits",
                    "Let a project's notes be committed to its own repository on each save, as its strayfiles.toml asks.",
                    "strayctl sync commits on");
        }

        @Override
        public int run(Session session) {
            NoteNames.settled(session);
            boolean on = setting.get() == Setting.ON;
            session.show(
                    session.api()
                            .one(
                                    Call.post(
                                            "/sync/commits",
                                            new Sync.Commits(dir.given().orElseGet(Argument.Kind::here), on)),
                                    Sync.Project.class),
                    project -> session.terminal()
                            .line("Notes in " + session.name(project.path())
                                    + (on ? " are committed on each save" : " are no longer committed")
                                    + (project.remote() == null ? "." : ", and pushed to " + project.remote() + ".")));
            return OK;
        }
    }

    private static final class Off extends Command {
        Off() {
            super(
                    "off",
                    "Stop syncing on this device, and forget the key. The notes stay, here and on the remote.",
                    "strayctl sync off");
        }

        @Override
        public int run(Session session) {
            session.show(
                    session.api().one(Call.delete("/sync"), Sync.class),
                    sync -> session.terminal().line("Sync is off."));
            return OK;
        }
    }
}

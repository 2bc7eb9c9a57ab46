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
        addSubcommands(
                new SyncSetupCommand(),
                new SyncNowCommand(),
                new SyncStatusCommand(),
                new SyncUnlockCommand(),
                new SyncPlaceCommand(),
                new SyncCommitsCommand(),
                new SyncOffCommand());
    }

    @Override
    public int run(CommandContext cli) {
        return subcommand("status").run(cli);
    }

    /** First without a passphrase, since only the daemon knows whether one is needed, and whether it is a new one. */
    private static <T> Reply<T> withPassphrase(CommandContext cli, Function<@Nullable String, Reply<T>> call) {
        try {
            return call.apply(null);
        } catch (ProblemException e) {
            if (!e.problem().code().endsWith("passphrase_needed")) {
                throw e;
            }
            boolean isNew = e.problem().code().startsWith("new");
            String passphrase =
                    cli.terminal().readSecret(isNew ? "New passphrase (nobody can recover it): " : "Passphrase: ");
            if (isNew
                    && cli.terminal().canAsk()
                    && !passphrase.equals(cli.terminal().readSecret("Once more: "))) {
                throw ProblemException.badInput(
                        "wrong_passphrase", "the two passphrases differ", "Nothing was changed.");
            }
            return call.apply(passphrase);
        }
    }

    private static final class SyncSetupCommand extends Command {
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

        SyncSetupCommand() {
            super(
                    "setup",
                    "Start syncing every note that does not have sync: false. Run it on each device.",
                    "strayctl sync setup git@example.org:me/notes.git --encrypt");
        }

        @Override
        public int run(CommandContext cli) {
            String given = remote.get();
            String where = given.contains(":") || given.startsWith("-") || given.isEmpty()
                    ? given
                    : NoteLookup.plain(Argument.Kind.absolute(given)).toString();
            var view = new SyncView(cli);
            Reply<Sync.Round> reply = withPassphrase(
                    cli,
                    passphrase -> cli.api()
                            .request(
                                    Call.post(
                                            "/sync/setup",
                                            new Sync.Setup(
                                                    where,
                                                    encrypt.get(),
                                                    passphrase,
                                                    name.given().orElse(null),
                                                    cli.variables(Sync.VARIABLES))),
                                    Sync.Round.class));
            int exit = view.showRound(reply);
            view.sayWhereTheKeyIs(reply.value().sync());
            return exit;
        }
    }

    private static final class SyncNowCommand extends Command {
        private final Argument<Boolean> repair = declare(Argument.flag(
                "Send this device's notes over what was refused, or is gone from the remote.", "--repair"));

        SyncNowCommand() {
            super("now", "Send and receive at once.", "strayctl sync now");
        }

        @Override
        public int run(CommandContext cli) {
            return new SyncView(cli)
                    .showRound(cli.api()
                            .request(
                                    Call.post("/sync/now", new Sync.Now(repair.get(), cli.variables(Sync.VARIABLES))),
                                    Sync.Round.class));
        }
    }

    private static final class SyncStatusCommand extends Command {
        SyncStatusCommand() {
            super("status", "Show how sync stands, and the devices.", "strayctl sync status");
        }

        @Override
        public int run(CommandContext cli) {
            cli.show(cli.api().request(Call.get("/sync"), Sync.class), new SyncView(cli)::print);
            return OK;
        }
    }

    private static final class SyncUnlockCommand extends Command {
        SyncUnlockCommand() {
            super(
                    "unlock",
                    "Give the passphrase, which without a keychain is needed after each start of the daemon.",
                    "strayctl sync unlock");
        }

        @Override
        public int run(CommandContext cli) {
            Reply<Sync> reply = withPassphrase(
                    cli,
                    passphrase -> cli.api()
                            .request(
                                    Call.post(
                                            "/sync/unlock", new Sync.Unlock(passphrase, cli.variables(Sync.VARIABLES))),
                                    Sync.class));
            new SyncView(cli)
                    .sayWhereTheKeyIs(cli.show(
                            reply,
                            sync -> cli.terminal()
                                    .line(sync.key() == null ? "This set-up is not encrypted." : "Unlocked.")));
            return OK;
        }
    }

    private static final class SyncPlaceCommand extends Command {
        private final Argument<String> word =
                declare(Argument.single(Argument.Kind.text(), 0, true, "NOTE", NoteLookup.HELP));
        private final Argument<Path> file = declare(Argument.single(
                Argument.Kind.file(), 1, true, "FILE", "Where it belongs. A file that is there becomes the note."));
        private final Argument<Note.Method> method = declare(Argument.option(
                Argument.Kind.choice(Note.Method.class),
                "METHOD",
                "How to track a file that is there, as for `note track`.",
                "-m",
                "--method"));

        SyncPlaceCommand() {
            super("place", "Move a note out of the inbox.", "strayctl sync place 1a2b3c4d ~/context.md");
        }

        @Override
        public int run(CommandContext cli) {
            NoteLookup names = NoteLookup.settled(cli);
            Reply<Note> reply = cli.api()
                    .request(
                            Call.post(
                                    "/sync/place",
                                    new Sync.Place(
                                            names.reference(word.get()),
                                            NoteLookup.plain(file.get()),
                                            method.given().orElse(null))),
                            Note.class);
            names.done("placed", reply);
            if (cli.api().requestList(Call.get("/conflicts"), Conflict.class).value().stream()
                    .anyMatch(conflict -> reply.value().id().equals(conflict.note()))) {
                cli.terminal()
                        .say("The file's text differs from the note's, and both are kept. See `strayctl conflicts show "
                                + NoteLookup.shortId(reply.value()) + "`.");
            }
            return OK;
        }
    }

    private static final class SyncCommitsCommand extends Command {
        private enum OnOrOff {
            ON,
            OFF
        }

        private final Argument<OnOrOff> setting =
                declare(Argument.single(Argument.Kind.choice(OnOrOff.class), 0, true, "on|off", "Whether to."));
        private final Argument<Path> dir =
                declare(Argument.single(Argument.Kind.path(), 1, false, "DIR", "The project; this one if none."));

        SyncCommitsCommand() {
            super(
                    "commits",
                    "Let a project's notes be committed to its own repository on each save, as its strayfiles.toml asks.",
                    "strayctl sync commits on");
        }

        @Override
        public int run(CommandContext cli) {
            NoteLookup.settled(cli);
            boolean on = setting.get() == OnOrOff.ON;
            cli.show(
                    cli.api()
                            .request(
                                    Call.post(
                                            "/sync/commits",
                                            new Sync.Commits(dir.given().orElseGet(Argument.Kind::here), on)),
                                    Sync.Project.class),
                    project -> cli.terminal()
                            .line("Notes in " + cli.display(project.path())
                                    + (on ? " are committed on each save" : " are no longer committed")
                                    + (project.remote() == null ? "." : ", and pushed to " + project.remote() + ".")));
            return OK;
        }
    }

    private static final class SyncOffCommand extends Command {
        SyncOffCommand() {
            super(
                    "off",
                    "Stop syncing on this device, and forget the key. The notes stay, here and on the remote.",
                    "strayctl sync off");
        }

        @Override
        public int run(CommandContext cli) {
            cli.show(
                    cli.api().request(Call.delete("/sync"), Sync.class),
                    sync -> cli.terminal().line("Sync is off."));
            return OK;
        }
    }
}

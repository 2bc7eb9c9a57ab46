package dev.strayd.cli.commands.sync;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.commands.notes.NoteLookup;
import dev.strayd.cli.commands.notes.NoteView;
import dev.strayd.spec.Conflict;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code strayctl sync} sets up, runs and stops the syncing of notes through a Git remote. */
final class SyncCommand extends Command {
    SyncCommand() {
        super("sync", "Keep notes the same on several devices, through any Git remote.");
        details("Once it is set up, it runs by itself.");
        examples("strayctl sync setup git@example.org:me/notes.git --encrypt", "strayctl sync status");
        addSubcommands(new SyncSetupCommand(), new SyncNowCommand());
        addAction("status", "Show how sync stands, and the devices.", "strayctl sync status", this::run);
        addAction(
                "unlock",
                "Give the passphrase, which without a keychain is needed after each start of the daemon.",
                "strayctl sync unlock",
                SyncCommand::unlock);
        addSubcommands(new SyncPlaceCommand(), new SyncCommitsCommand());
        addAction(
                "off",
                "Stop syncing on this device, and forget the key. The notes stay, here and on the remote.",
                "strayctl sync off",
                SyncCommand::switchOff);
    }

    @Override
    public void run(CommandContext cli) {
        cli.show(Call.get("/sync"), Sync.class, sync -> SyncView.print(cli, sync));
    }

    private static void unlock(CommandContext cli) {
        List<String> variables = cli.variables(Sync.VARIABLES);
        Reply<Sync> reply = withPassphrase(
                cli, Sync.class, passphrase -> Call.post("/sync/unlock", new Sync.Unlock(passphrase, variables)));
        cli.show(reply, sync -> cli.line(sync.key() == null ? "This set-up is not encrypted." : "Unlocked."));
        SyncView.sayWhereTheKeyIs(cli, reply.value());
    }

    private static void switchOff(CommandContext cli) {
        cli.showLine(Call.delete("/sync"), Sync.class, sync -> "Sync is off.");
    }

    /** Sends a call without a passphrase, then asks for one and retries if the daemon says that it needs one. */
    private static <T> Reply<T> withPassphrase(
            CommandContext cli, Class<T> type, Function<@Nullable String, Call> call) {
        try {
            return cli.request(call.apply(null), type);
        } catch (ProblemException e) {
            if (!e.problem().code().endsWith("passphrase_needed")) {
                throw e;
            }
            boolean isNew = e.problem().code().startsWith("new");
            String passphrase = cli.readSecret(isNew ? "New passphrase (nobody can recover it): " : "Passphrase: ");
            if (isNew && cli.canAsk() && !passphrase.equals(cli.readSecret("Once more: "))) {
                throw ProblemException.badInput(
                        "wrong_passphrase", "the two passphrases differ", "Nothing was changed.");
            }
            return cli.request(call.apply(passphrase), type);
        }
    }

    private static final class SyncSetupCommand extends Command {
        private final Argument<String> remote =
                required(TEXT, "REMOTE", "A Git repository that you can push to, as a URL or a path. It may be empty.");
        private final Argument<Boolean> encrypt = flag(
                "Hide everything from the remote. The passphrase is read from the terminal or standard input.",
                "--encrypt");
        private final Argument<String> name =
                option(TEXT, "NAME", "What to call this device; its host name if none.", "--name");

        SyncSetupCommand() {
            super("setup", "Start syncing every note that does not have sync: false. Run it on each device.");
            examples("strayctl sync setup git@example.org:me/notes.git --encrypt");
        }

        @Override
        public void run(CommandContext cli) {
            String typed = remote.get();
            boolean isPath = !typed.contains(":") && !typed.startsWith("-") && !typed.isEmpty();
            String url = isPath
                    ? PathArguments.resolveParents(PathArguments.absolute(typed))
                            .toString()
                    : typed;
            Reply<Sync.Round> reply = VariableAdvice.explaining(
                    cli,
                    () -> withPassphrase(cli, Sync.Round.class, passphrase -> {
                        var setup = new Sync.Setup(
                                url, encrypt.get(), passphrase, name.orNull(), cli.variables(Sync.VARIABLES));
                        return Call.post("/sync/setup", setup);
                    }));
            SyncView.showRound(cli, reply);
            SyncView.sayWhereTheKeyIs(cli, reply.value().sync());
        }
    }

    private static final class SyncNowCommand extends Command {
        private final Argument<Boolean> repair =
                flag("Send this device's notes over what was refused, or is gone from the remote.", "--repair");

        SyncNowCommand() {
            super("now", "Send and receive at once.");
            examples("strayctl sync now");
        }

        @Override
        public void run(CommandContext cli) {
            Call call = Call.post("/sync/now", new Sync.Now(repair.get(), cli.variables(Sync.VARIABLES)));
            SyncView.showRound(cli, VariableAdvice.explaining(cli, () -> cli.request(call, Sync.Round.class)));
        }
    }

    private static final class SyncPlaceCommand extends Command {
        private final Argument<String> word = required(TEXT, "NOTE", NoteLookup.HELP);
        private final Argument<Path> file =
                required(FILE, "FILE", "Where it belongs. A file that is there becomes the note.");
        private final Argument<Note.Method> method = option(
                choice(Note.Method.class),
                "METHOD",
                "How to track a file that is there, as for `note track`.",
                "-m",
                "--method");

        SyncPlaceCommand() {
            super("place", "Move a note out of the inbox.");
            examples("strayctl sync place 1a2b3c4d ~/context.md");
        }

        @Override
        public void run(CommandContext cli) {
            cli.settle();
            String note = NoteLookup.reference(cli, word.get());
            var request = new Sync.Place(note, PathArguments.resolveParents(file.get()), method.orNull());
            Reply<Note> reply = cli.request(Call.post("/sync/place", request), Note.class);
            NoteView.showOutcome(cli, "placed", reply);
            if (cli.fetchList(Call.get("/conflicts"), Conflict.class).stream()
                    .anyMatch(conflict -> reply.value().id().equals(conflict.note()))) {
                cli.say("The file's text differs from the note's, and both are kept. See `strayctl conflicts show "
                        + NoteView.shortId(reply.value()) + "`.");
            }
        }
    }

    private static final class SyncCommitsCommand extends Command {
        private enum OnOrOff {
            ON,
            OFF
        }

        private final Argument<OnOrOff> setting = required(choice(OnOrOff.class), "on|off", "Whether to.");
        private final Argument<Path> dir = optional(PATH, "DIR", "The project; this one if none.");

        SyncCommitsCommand() {
            super(
                    "commits",
                    "Let a project's notes be committed to its own repository on each save, as its strayfiles.toml asks.");
            examples("strayctl sync commits on");
        }

        @Override
        public void run(CommandContext cli) {
            cli.settle();
            boolean on = setting.get() == OnOrOff.ON;
            Call call = Call.post("/sync/commits", new Sync.Commits(PathArguments.orWorkingDirectory(dir), on));
            cli.showLine(call, Sync.Project.class, project -> {
                String state = on ? " are committed on each save" : " are no longer committed";
                String end = project.remote() == null ? "." : ", and pushed to " + project.remote() + ".";
                return "Notes in " + cli.display(project.path()) + state + end;
            });
        }
    }
}

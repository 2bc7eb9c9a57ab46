package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Names;
import dev.strayd.spec.PathImport;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code strayctl import} registers the directories that doma, zoxide, z or autojump knows. */
final class ImportCommand extends PathCommand {
    private static final int NOTES_SHOWN = 20;

    private final Argument<String> source = optional(
            TEXT, "SOURCE", "doma, zoxide, z or autojump, for its usual file; or a file; or - for standard input.");
    private final Argument<PathImport.Tool> from =
            option(choice(PathImport.Tool.class), "TOOL", "Whose file it is, should its content not tell.", "--from");
    private final Argument<Boolean> merge = flag("Add to the registered paths, as is usual.", "--merge");
    private final Argument<Boolean> replace = flag("Put the registered paths in the trash first.", "--replace");
    private final Argument<Boolean> yes = flag("Replace without asking.", "-y", "--yes");
    private final Argument<Boolean> skipBad =
            flag("Leave out entries that cannot be read, and import the others.", "--skip-bad");
    private final Argument<Boolean> dryRun = flag("Show the outcome, and change nothing.", "-n", "--dry-run");

    ImportCommand() {
        super("import", "Bring in the directories of doma, zoxide, z or autojump.");
        details("Ids, tags and order are kept, and the other tool's files are only read.");
        examples("strayctl import zoxide", "strayctl import paths.json");
    }

    @Override
    public void run(CommandContext cli) {
        if (merge.get() && replace.get()) {
            throw usageError("give either --merge or --replace, not both");
        }
        if (!source.isGiven() && !from.isGiven()) {
            throw usageError("name a tool or a file");
        }
        if (replace.get() && !yes.get() && !dryRun.get() && !agreesToReplace(cli)) {
            notice(cli, "Nothing was imported.");
            cli.exitWith(FAILED);
            return;
        }
        String word = source.given().orElseGet(() -> Names.of(from.get()));
        if (Stream.of(PathImport.Tool.values()).map(Names::of).anyMatch(word::equals)) {
            send(cli, null, Names.parse(PathImport.Tool.class, word));
            return;
        }
        Path file = word.equals("-") ? Path.of("/dev/stdin") : PathArguments.directory(word);
        if (file.startsWith("/dev/stdin") || file.startsWith("/dev/fd") || file.startsWith("/proc/self")) {
            sendCopy(cli, file);
        } else {
            send(cli, file, from.orNull());
        }
    }

    private boolean agreesToReplace(CommandContext cli) {
        if (!cli.canAsk()) {
            throw usageError("--replace needs --yes where there is no terminal to ask on");
        }
        return cli.confirm("Put every registered path in the trash, and import in their place?");
    }

    /** Imports from a pipe through a temporary file, because the daemon cannot open this process's pipes. */
    private void sendCopy(CommandContext cli, Path pipe) {
        try (InputStream in = Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("strayctl-input-", "");
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
                send(cli, copy, from.orNull());
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw ProblemException.failed(
                    "io_error", "cannot read " + pipe + ": " + e.getMessage(), "Save it to a file, and import that.");
        }
    }

    private void send(CommandContext cli, @Nullable Path file, PathImport.@Nullable Tool tool) {
        var environment = new TreeMap<>(cli.environment());
        environment.keySet().retainAll(PathImport.Request.VARIABLES);
        var request = new PathImport.Request(file, tool, environment, replace.get(), skipBad.get(), dryRun.get());
        Call call = Call.post("/paths/import", request);
        PathImport done = cli.show(call, PathImport.class, outcome -> report(cli, summary(cli, outcome)));
        done.notes().stream().limit(NOTES_SHOWN).forEach(cli::say);
        if (done.notes().size() > NOTES_SHOWN) {
            cli.say("There are " + (done.notes().size() - NOTES_SHOWN) + " more such notes, which --json gives.");
        }
        reportMirrorWrites(cli);
        if (done.replaced() != null) {
            String restore = "`strayctl trash restore --merge --batch " + done.replaced() + "`";
            notice(cli, "The earlier paths are in the trash: " + restore + " brings them back.");
        }
    }

    private String summary(CommandContext cli, PathImport done) {
        return (dryRun.get() ? "Would import " : "Imported ") + cli.display(done.file()) + " (" + Names.of(done.tool())
                + "): " + Formatting.number(done.added()) + " new, " + Formatting.number(done.existing())
                + " already registered" + (done.skipped() > 0 ? ", " + done.skipped() + " skipped" : "")
                + (done.trashed() > 0 ? ", " + done.trashed() + " into the trash." : ".");
    }
}

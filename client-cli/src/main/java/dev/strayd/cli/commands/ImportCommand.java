package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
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

final class ImportCommand extends PathCommand {
    private static final int NOTES_SHOWN = 20;

    private final Argument<String> source = declare(Argument.single(
            Argument.Kind.text(),
            0,
            false,
            "SOURCE",
            "doma, zoxide, z or autojump, for its usual file; or a file; or - for standard input."));
    private final Argument<PathImport.Tool> from = declare(Argument.option(
            Argument.Kind.choice(PathImport.Tool.class),
            "TOOL",
            "Whose file it is, should its content not tell.",
            "--from"));
    private final Argument<Boolean> merge =
            declare(Argument.flag("Add to the registered paths, as is usual.", "--merge"));
    private final Argument<Boolean> replace =
            declare(Argument.flag("Put the registered paths in the trash first.", "--replace"));
    private final Argument<Boolean> yes = declare(Argument.flag("Replace without asking.", "-y", "--yes"));
    private final Argument<Boolean> skipBad =
            declare(Argument.flag("Leave out entries that cannot be read, and import the others.", "--skip-bad"));
    private final Argument<Boolean> dryRun =
            declare(Argument.flag("Show the outcome, and change nothing.", "-n", "--dry-run"));

    ImportCommand() {
        super(
                "import",
                "Bring in the directories of doma, zoxide, z or autojump.\nIds, tags and order are kept, and the other tool's files are only read.",
                "strayctl import zoxide",
                "strayctl import paths.json");
    }

    @Override
    public int run(CommandContext cli) {
        if ((merge.get() && replace.get())
                || (source.given().isEmpty() && from.given().isEmpty())) {
            throw usageError(
                    replace.get() && merge.get()
                            ? "give either --merge or --replace, not both"
                            : "name a tool or a file");
        }
        if (replace.get() && !yes.get() && !dryRun.get() && !agreesToReplace(cli)) {
            notice(cli, "Nothing was imported.");
            return FAILED;
        }
        String word = source.given().orElseGet(() -> Names.of(from.get()));
        if (Stream.of(PathImport.Tool.values()).map(Names::of).anyMatch(word::equals)) {
            return send(cli, null, Names.parse(PathImport.Tool.class, word));
        }
        Path file = word.equals("-")
                ? Path.of("/dev/stdin")
                : Argument.Kind.directory().parse().apply(word);
        return file.startsWith("/dev/stdin") || file.startsWith("/dev/fd") || file.startsWith("/proc/self")
                ? sendCopy(cli, file)
                : send(cli, file, from.given().orElse(null));
    }

    private boolean agreesToReplace(CommandContext cli) {
        if (!cli.terminal().canAsk()) {
            throw usageError("--replace needs --yes where there is no terminal to ask on");
        }
        return cli.terminal().confirm("Put every registered path in the trash, and import in their place?");
    }

    /** A pipe of this process is nothing that the daemon could open. */
    private int sendCopy(CommandContext cli, Path pipe) {
        try (InputStream in = Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("strayctl-input-", "");
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
                return send(cli, copy, from.given().orElse(null));
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw ProblemException.failed(
                    "io_error", "cannot read " + pipe + ": " + e.getMessage(), "Save it to a file, and import that.");
        }
    }

    private int send(CommandContext cli, @Nullable Path file, PathImport.@Nullable Tool tool) {
        var environment = new TreeMap<>(cli.environment());
        environment.keySet().retainAll(PathImport.Request.VARIABLES);
        var request = new PathImport.Request(file, tool, environment, replace.get(), skipBad.get(), dryRun.get());
        PathImport done = cli.show(
                cli.api().request(Call.post("/paths/import", request), PathImport.class),
                shown -> report(
                        cli,
                        (dryRun.get() ? "Would import " : "Imported ") + cli.display(shown.file()) + " ("
                                + Names.of(shown.tool()) + "): "
                                + Formatting.number(shown.added()) + " new, " + Formatting.number(shown.existing())
                                + " already registered"
                                + (shown.skipped() > 0 ? ", " + shown.skipped() + " skipped" : "")
                                + (shown.trashed() > 0 ? ", " + shown.trashed() + " into the trash." : ".")));
        done.notes().stream().limit(NOTES_SHOWN).forEach(cli.terminal()::say);
        if (done.notes().size() > NOTES_SHOWN) {
            cli.terminal()
                    .say("There are " + (done.notes().size() - NOTES_SHOWN) + " more such notes, which --json gives.");
        }
        reportMirrorWrites(cli);
        if (done.replaced() != null) {
            notice(
                    cli,
                    "The earlier paths are in the trash: `strayctl trash restore --merge --batch " + done.replaced()
                            + "` brings them back.");
        }
        return OK;
    }
}

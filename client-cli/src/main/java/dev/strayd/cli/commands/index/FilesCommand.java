package dev.strayd.cli.commands.index;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PagingOptions;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** {@code strayctl files} lists the indexed files. */
final class FilesCommand extends Command {
    private final Argument<Path> folder = optional(PATH, "DIR", "Only the files under it.");
    private final Argument<IndexedFile.Kind> kind = option(
            choice(IndexedFile.Kind.class),
            "KIND",
            "instructions, markdown, skill, subagent, command or server.",
            "--kind");
    private final TagOption tags = new TagOption(this, "Only the files in paths with this tag.");
    private final Argument<Boolean> detailed = flag("Show kind, size and age too.", "-l", "--long");
    private final Argument<Boolean> zero = flag("End each path with NUL, for xargs -0.", "-0", "--null");
    private final PagingOptions paging = new PagingOptions(this, null);

    FilesCommand() {
        super("files", "List the indexed files.");
        examples("strayctl files --kind instructions", "strayctl files ~/code/api -0 | xargs -0 -r wc -l");
    }

    @Override
    public void run(CommandContext cli) {
        Call call = Call.get("/files")
                .with("root", folder.orNull())
                .withEach("tag", tags.values())
                .with("kind", kind.orNull());
        cli.showList(paging.applyTo(call), IndexedFile.class, files -> {
            if (files.isEmpty() && folder.given().filter(Files::notExists).isPresent()) {
                throw ProblemException.notFound("not_found", "there is no " + folder.get(), "Check the path.");
            } else if (files.isEmpty()) {
                tags.requireMatch(cli);
                cli.say("No files. `strayctl roots` shows what is watched, and `strayctl watch DIR` adds a folder.");
            } else if (zero.get()) {
                files.forEach(file -> cli.verbatim(file.path() + "\0"));
            } else if (detailed.get()) {
                cli.table(files, (file, row) -> {
                    row.add("KIND", Names.of(requireNonNullElse(file.itemKind(), file.kind())));
                    row.add("SIZE", Cell.rightAligned(Formatting.size(file.size())));
                    row.add("MODIFIED", cli.ago(file.modified()));
                    row.add("PATH", cli.display(file.path()));
                });
            } else {
                files.forEach(file -> cli.line(file.path().toString()));
            }
        });
    }
}

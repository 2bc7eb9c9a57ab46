package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

final class FilesCommand extends Command {
    private final Argument<Path> folder =
            declare(Argument.single(Argument.Kind.path(), 0, false, "DIR", "Only the files under it."));
    private final Argument<IndexedFile.Kind> kind = declare(Argument.option(
            Argument.Kind.choice(IndexedFile.Kind.class), "KIND", "instructions or markdown.", "--kind"));
    private final TagOption tags = new TagOption(this, "Only the files in paths with this tag.");
    private final Argument<Boolean> detailed = declare(Argument.flag("Show kind, size and age too.", "-l", "--long"));
    private final Argument<Boolean> zero =
            declare(Argument.flag("End each path with NUL, for xargs -0.", "-0", "--null"));
    private final PagingOptions paging = new PagingOptions(this, null);

    FilesCommand() {
        super(
                "files",
                "List the indexed files.",
                "strayctl files --kind instructions",
                "strayctl files ~/code/api -0 | xargs -0 -r wc -l");
    }

    @Override
    public int run(CommandContext cli) {
        Call call = Call.get("/files")
                .with("root", folder.given().orElse(null))
                .withEach("tag", tags.values())
                .with("kind", kind.given().orElse(null));
        Terminal terminal = cli.terminal();
        cli.show(cli.api().requestList(paging.applyTo(call), IndexedFile.class), files -> {
            if (files.isEmpty() && folder.given().filter(Files::notExists).isPresent()) {
                throw ProblemException.notFound("not_found", "there is no " + folder.get(), "Check the path.");
            } else if (files.isEmpty()) {
                if (!tags.values().isEmpty()) {
                    TagOption.requirePaths(cli, tags.values(), TaggedPath.Order.PATH);
                }
                terminal.say(
                        "No files. `strayctl roots` shows what is watched, and `strayctl watch DIR` adds a folder.");
            } else if (zero.get()) {
                files.forEach(file -> terminal.verbatim(file.path() + "\0"));
            } else if (detailed.get()) {
                terminal.table(files.stream().map(file -> row(cli, file)).toList(), "KIND", "SIZE", "MODIFIED", "PATH");
            } else {
                files.forEach(file -> terminal.line(file.path().toString()));
            }
        });
        return OK;
    }

    private static List<Cell> row(CommandContext cli, IndexedFile file) {
        return List.of(
                Cell.of(Names.of(file.kind())),
                Cell.number(Formatting.size(file.size())),
                Cell.of(cli.ago(file.modified())),
                Cell.of(cli.display(file.path())));
    }
}

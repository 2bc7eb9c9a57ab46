package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

final class CdCommand extends PathCommand {
    private final Argument<List<String>> words = declare(Argument.rest(
            Argument.Kind.text(),
            0,
            false,
            "WORD",
            "A tag, or parts of the path in order, the last from its last component."));
    private final TagOption tags = new TagOption(this, "Only among those with this tag.");
    private final PathPicker picker = new PathPicker(this);
    private final Argument<Boolean> forShell = declare(Argument.hiddenFlag(List.of("--for-shell")));

    CdCommand() {
        super("cd", """
                Go to a registered directory, by tag or by parts of its path.
                That needs `strayctl shell init`. Without it, the path is only printed.
                """, "strayctl cd work", "strayctl cd shop api");
    }

    @Override
    public int run(CommandContext cli) {
        Call call = Call.get("/paths/jump")
                .withEach("word", words.get())
                .withEach("tag", tags.values())
                .with("from", Argument.Kind.isAdrift() ? null : Argument.Kind.here());
        Reply<TaggedPath.Jump> reply = cli.api().request(call, TaggedPath.Jump.class);
        List<TaggedPath> paths = reply.value().paths();
        if (paths.isEmpty()) {
            List<String> typed = tags.plus(words.get());
            throw ProblemException.notFound(
                    "no_match",
                    typed.isEmpty()
                            ? "no registered directory exists"
                            : "no directory matches '" + String.join(" ", typed) + "'",
                    TagOption.hint(cli, typed)
                            .orElse(
                                    "Only registered ones are found. `strayctl list` shows them, and `strayctl add DIR` adds one."));
        }
        if (cli.wantsJson()) {
            cli.show(reply, unused -> {});
            return OK;
        }
        Optional<TaggedPath> chosen = picker.pick(cli, reply.value().clear() ? paths.subList(0, 1) : paths);
        return chosen.map(path -> print(cli, path.path())).orElse(CANCELLED);
    }

    private int print(CommandContext cli, Path path) {
        if (forShell.get()) {
            // The slash keeps a final newline in the name from the shell's trimming.
            cli.terminal().verbatim(path + "/");
            return OK;
        }
        new PathView(cli).printExact(path);
        if (!cli.terminal().printsToTerminal()) {
            return OK;
        }
        cli.terminal()
                .printError(
                        "a program cannot change its shell's directory",
                        "`strayctl shell init --help` shows the line that lets your shell do it.");
        return FAILED;
    }
}

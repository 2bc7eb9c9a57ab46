package dev.strayd.cli.commands.paths;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * {@code strayctl cd} finds the registered directory that some words mean, and prints it for the shell function to
 * change to.
 */
final class CdCommand extends PathCommand {
    private final Argument<List<String>> words =
            zeroOrMore(TEXT, "WORD", "A tag, or parts of the path in order, the last from its last component.");
    private final TagOption tags = new TagOption(this, "Only among those with this tag.");
    private final PathPicker picker = new PathPicker(this);
    private final Argument<Boolean> forShell = hiddenFlag("--for-shell");

    CdCommand() {
        super("cd", "Go to a registered directory, by tag or by parts of its path.");
        details("That needs `strayctl shell init`. Without it, the path is only printed.");
        examples("strayctl cd work", "strayctl cd shop api");
    }

    @Override
    public void run(CommandContext cli) {
        Call call = Call.get("/paths/jump")
                .withEach("word", words.get())
                .withEach("tag", tags.values())
                .with("from", PathArguments.isWorkingDirectoryDeleted() ? null : PathArguments.workingDirectory());
        Reply<TaggedPath.Jump> reply = cli.request(call, TaggedPath.Jump.class);
        List<TaggedPath> paths = reply.value().paths();
        if (paths.isEmpty()) {
            throw noMatch(cli, tags.plus(words.get()));
        }
        if (cli.wantsJson()) {
            cli.show(reply, unused -> {});
            return;
        }
        Optional<TaggedPath> chosen = picker.pick(cli, reply.value().clear() ? paths.subList(0, 1) : paths);
        chosen.ifPresentOrElse(path -> print(cli, path.path()), () -> cli.exitWith(CANCELLED));
    }

    private static ProblemException noMatch(CommandContext cli, List<String> typed) {
        String cause = typed.isEmpty()
                ? "no registered directory exists"
                : "no directory matches '" + String.join(" ", typed) + "'";
        String remedy = "Only registered ones are found. `strayctl list` shows them, and `strayctl add DIR` adds one.";
        return ProblemException.notFound(
                "no_match", cause, TagOption.hint(cli, typed).orElse(remedy));
    }

    private void print(CommandContext cli, Path path) {
        if (forShell.get()) {
            // The trailing slash stops the shell from trimming a newline at the end of the directory's name.
            cli.verbatim(path + "/");
            return;
        }
        PathView.printExact(cli, path);
        if (!cli.printsToTerminal()) {
            return;
        }
        cli.printError(
                "a program cannot change its shell's directory",
                "`strayctl shell init --help` shows the line that lets your shell do it.");
        cli.exitWith(FAILED);
    }
}

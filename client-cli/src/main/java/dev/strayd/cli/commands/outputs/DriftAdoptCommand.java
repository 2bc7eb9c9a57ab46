package dev.strayd.cli.commands.outputs;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code strayctl drift adopt} merges the edit of an output into its sources, and says what it had to guess. */
final class DriftAdoptCommand extends Command {
    private final Argument<Path> file = required(PATH, "FILE", "A drifted file.");
    private final Argument<Path> into =
            option(PATH, "RULE", "Put the added lines into this rule file, which may be new.", "--into");
    private final Argument<Drift.Base> base = option(
            choice(Drift.Base.class),
            "last|older",
            "What the edit started from: what strayd last wrote, or the older version that fits best.",
            "--base");
    private final Argument<Boolean> dryRun = flag("Show the diff of each source, and write nothing.", "--dry-run");

    DriftAdoptCommand() {
        super("adopt", "Merge a file's edit into its source, and so into every copy.");
        details("Text appended to a generated file goes to the project's own unscoped rule.");
        details("If the source changed at the same lines, nothing is written.");
        examples(
                "strayctl drift adopt api/AGENTS.md",
                "strayctl drift adopt AGENTS.md --into .ruler/testing.md --dry-run");
    }

    @Override
    public void run(CommandContext cli) {
        Drift.Base chosen = base.orNull();
        if (chosen == null && !dryRun.get() && cli.canAsk()) {
            Drift.Guess guess = cli.fetch(call(null, true), Drift.Adopted.class).guess();
            if (guess != null && guess.base() == Drift.Base.OLDER) {
                sayGuess(cli, guess);
                if (!cli.confirm("Go on like that?")) {
                    cli.say(
                            "Nothing was changed. To adopt the file with those lines as it has them, add `--base last`.");
                    cli.exitWith(FAILED);
                    return;
                }
                chosen = Drift.Base.OLDER;
            }
        }
        Drift.Adopted adopted = cli.show(call(chosen, dryRun.get()), Drift.Adopted.class, reply -> print(cli, reply));
        adopted.sources().forEach(source -> sayReach(cli, source));
        Drift.Guess guess = adopted.guess();
        if (guess != null) {
            sayGuess(cli, guess);
            cli.say(remedy(guess));
        }
    }

    private Call call(Drift.@Nullable Base from, boolean onlyShow) {
        return Call.post("/drift/adopt", new Drift.Adopt(file.get(), into.orNull(), from, onlyShow));
    }

    private static void print(CommandContext cli, Drift.Adopted adopted) {
        Write write = adopted.write();
        if (adopted.sources().isEmpty()) {
            String why = adopted.guess() == null
                    ? ": it has that edit already, or the edit was only to line endings or metadata."
                    : ".";
            cli.line(cli.display(adopted.source()) + " is unchanged" + why);
        } else if (write == null) {
            adopted.sources()
                    .forEach(source -> WriteView.printDiff(cli, new Diff(source.path(), false, source.diff())));
        } else {
            String sources = names(
                    cli, adopted.sources().stream().map(Drift.Source::path).toList());
            String undo = "strayctl undo " + write.id() + (adopted.sources().size() == 1 ? "" : " --command");
            cli.line("Merged the edit into " + sources + ". `" + undo + "` takes it out again.");
        }
    }

    private static void sayReach(CommandContext cli, Drift.Source source) {
        String name = cli.display(source.path());
        if (!source.reaches().isEmpty()) {
            cli.say(name + " is shared, so the edit also reaches " + names(cli, source.reaches()) + ".");
        }
        if (source.isOutput()) {
            cli.say("strayd writes " + name + " too, so the edit is drift there. Adopt that file to pass it on.");
        }
    }

    private static void sayGuess(CommandContext cli, Drift.Guess guess) {
        if (guess.base() == Drift.Base.OLDER) {
            cli.say("The edit seems to start from an older version of the file, as when an editor was left open.");
            sayLines(cli, "These lines stay in the source, though the file lacks them:", guess.onlyWithOlder());
            sayLines(cli, "These lines are not adopted, though the file has them:", guess.onlyWithLast());
        } else {
            cli.say("The edit is taken to start from what strayd last wrote, though an older version fits as well.");
            sayLines(cli, "These newer lines go out of the source:", guess.onlyWithOlder());
            sayLines(cli, "These older lines come back into it:", guess.onlyWithLast());
        }
    }

    private String remedy(Drift.Guess guess) {
        if (guess.base() == Drift.Base.LAST) {
            return "If that is not what you meant, put those lines right in the source.";
        }
        return "If you meant those changes too, " + (dryRun.get() ? "add" : "run `strayctl undo`, and adopt again with")
                + " `--base last`.";
    }

    private static void sayLines(CommandContext cli, String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            cli.say(heading);
            lines.forEach(line -> cli.say("  " + line));
        }
    }

    private static String names(CommandContext cli, List<Path> paths) {
        return String.join(", ", paths.stream().map(cli::display).toList());
    }
}

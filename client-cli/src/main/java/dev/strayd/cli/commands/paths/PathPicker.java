package dev.strayd.cli.commands.paths;

import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command.Argument;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.picker.BuiltinPicker;
import dev.strayd.cli.picker.FzfPicker;
import dev.strayd.cli.picker.PickerCandidate;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Config;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chooses one of several matching paths: the first, or the one that the user picks in fzf or the built-in picker. */
final class PathPicker {
    private static final int MATCHES_SHOWN = 8;

    private final PathCommand command;
    private final Argument<Boolean> first;
    private final Argument<Boolean> builtin;

    PathPicker(PathCommand command) {
        this.command = command;
        first = command.flag("Of several, take the top one without asking.", "--first");
        builtin = command.flag("Ask with the built-in picker, even if fzf is installed.", "--builtin");
    }

    boolean isGiven() {
        return first.get() || builtin.get();
    }

    /** Returns the chosen path, or empty if the user cancels. {@code paths} must not be empty. */
    Optional<TaggedPath> pick(CommandContext cli, List<TaggedPath> paths) {
        if (first.get() && builtin.get()) {
            throw command.usageError("give either --first or --builtin, not both");
        }
        if (paths.size() == 1) {
            return Optional.of(paths.get(0));
        }
        String picker = first.get() ? "first" : builtin.get() ? "builtin" : configuredPicker(cli);
        if (picker.equals("first")) {
            command.notice(cli, paths.size() + " paths match; taking the first.");
            return Optional.of(paths.get(0));
        }
        if (!cli.canAsk()) {
            String matches = paths.stream()
                    .limit(MATCHES_SHOWN)
                    .map(path -> "  " + Formatting.printable(PathView.brief(cli, path)))
                    .collect(joining("\n"));
            String cause = paths.size() + " paths match, and there is no terminal to ask on";
            throw ProblemException.conflict("ambiguous", cause, "Narrow it down, or add --first.\n" + matches);
        }
        var candidates = new ArrayList<PickerCandidate>();
        for (TaggedPath path : paths) {
            String label = Formatting.printable(cli.display(path.path())).replace("\t", "\\t");
            candidates.add(new PickerCandidate(path.shortId(), label, path.tags()));
        }
        return ask(cli, candidates, picker.equals("auto")).map(chosen -> paths.get(candidates.indexOf(chosen)));
    }

    private static Optional<PickerCandidate> ask(
            CommandContext cli, List<PickerCandidate> candidates, boolean preferFzf) {
        try {
            Optional<Process> fzf = preferFzf ? startFzf(cli) : Optional.empty();
            return fzf.isPresent()
                    ? FzfPicker.pick(fzf.get(), candidates)
                    : BuiltinPicker.pick(candidates, cli.allowsColour());
        } catch (IOException e) {
            throw ProblemException.failed(
                    "no_picker", "the picker failed: " + e.getMessage(), "Narrow it down, or add --first.");
        }
    }

    /** Starts fzf, or returns empty if fzf is not installed. */
    private static Optional<Process> startFzf(CommandContext cli) {
        try {
            return Optional.of(cli.userProcess(FzfPicker.COMMAND)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static String configuredPicker(CommandContext cli) {
        return cli.fetch(Call.get("/config"), Config.class).settings().stream()
                .filter(setting -> setting.key().equals("paths.picker"))
                .map(Config.Setting::value)
                .findFirst()
                .orElseThrow();
    }
}

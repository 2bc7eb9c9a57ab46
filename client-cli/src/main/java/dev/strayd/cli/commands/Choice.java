package dev.strayd.cli.commands;

import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.picker.BuiltinPicker;
import dev.strayd.cli.picker.Candidate;
import dev.strayd.cli.picker.Fzf;
import dev.strayd.cli.terminal.Words;
import dev.strayd.spec.Config;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** How one of several paths comes to be the one. */
final class Choice {
    private static final int SHOWN = 8;

    private final PathCommand command;
    private final Argument<Boolean> first;
    private final Argument<Boolean> builtin;

    Choice(PathCommand command) {
        this.command = command;
        first = command.declare(Argument.flag("Of several, take the top one without asking.", "--first"));
        builtin =
                command.declare(Argument.flag("Ask with the built-in picker, even if fzf is installed.", "--builtin"));
    }

    boolean isGiven() {
        return first.get() || builtin.get();
    }

    /** Empty if the user cancels. There must be at least one. */
    Optional<TaggedPath> among(Session session, List<TaggedPath> paths) {
        if (first.get() && builtin.get()) {
            throw command.misuse("give either --first or --builtin, not both");
        }
        if (paths.size() == 1) {
            return Optional.of(paths.get(0));
        }
        String picker = first.get() ? "first" : builtin.get() ? "builtin" : configured(session);
        if (picker.equals("first")) {
            command.notice(session, paths.size() + " paths match; taking the first.");
            return Optional.of(paths.get(0));
        }
        if (!session.terminal().canAsk()) {
            throw ProblemException.conflict(
                    "ambiguous",
                    paths.size() + " paths match, and there is no terminal to ask on",
                    "Narrow it down, or add --first.\n"
                            + paths.stream()
                                    .limit(SHOWN)
                                    .map(path -> "  " + Words.printable(new PathView(session).brief(path)))
                                    .collect(joining("\n")));
        }
        List<Candidate> candidates = paths.stream()
                .map(path -> new Candidate(
                        path.shortId(),
                        Words.printable(session.name(path.path())).replace("\t", "\\t"),
                        path.tags()))
                .toList();
        return ask(session, candidates, picker.equals("auto")).map(chosen -> paths.get(candidates.indexOf(chosen)));
    }

    private static Optional<Candidate> ask(Session session, List<Candidate> candidates, boolean preferFzf) {
        try {
            Optional<Process> fzf = preferFzf ? startFzf(session) : Optional.empty();
            return fzf.isPresent()
                    ? Fzf.pick(fzf.get(), candidates)
                    : BuiltinPicker.pick(candidates, session.terminal().allowsColour());
        } catch (IOException e) {
            throw ProblemException.failed(
                    "no_picker", "the picker failed: " + e.getMessage(), "Narrow it down, or add --first.");
        }
    }

    /** Empty if it is not installed. */
    private static Optional<Process> startFzf(Session session) {
        try {
            return Optional.of(session.program(Fzf.COMMAND)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static String configured(Session session) {
        return session.api().one(Call.get("/config"), Config.class).value().settings().stream()
                .filter(setting -> setting.key().equals("paths.picker"))
                .map(Config.Setting::value)
                .findFirst()
                .orElseThrow();
    }
}

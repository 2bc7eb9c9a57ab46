package dev.strayd.cli.commands;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.GitStatus;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

final class GitStatusCommand extends PathCommand {
    private final Argument<String> word =
            declare(Argument.single(Argument.Kind.text(), 0, false, "TAG", "A tag or glob; every path if none."));
    private final TagOption tags = new TagOption(this, "In place of TAG.");
    private final Argument<Boolean> dirty =
            declare(Argument.flag("Only those with changed, untracked or conflicting files.", "--dirty"));
    private final Argument<Long> jobs = declare(Argument.option(
            Argument.Kind.number(), "N", "How many at once; one for each core if not given.", "--jobs"));

    GitStatusCommand() {
        super(
                "git-status",
                "Show the branch and the uncommitted work in each registered directory.",
                "strayctl git-status work --dirty");
    }

    @Override
    public int run(CommandContext cli) {
        List<String> wanted = tags.plus(word.given().stream().toList());
        List<GitStatus> all = cli.api()
                .requestList(
                        Call.get("/paths/git-status")
                                .withEach("tag", wanted)
                                .with("jobs", jobs.given().orElse(null)),
                        GitStatus.class)
                .value();
        if (all.isEmpty() && !wanted.isEmpty()) {
            throw TagOption.unmatched(cli, wanted);
        }
        cli.show(
                Reply.of(all.stream()
                        .filter(status -> !dirty.get() || isDirty(status))
                        .toList()),
                shown -> {
                    cli.terminal()
                            .table(
                                    shown.stream()
                                            .map(status -> row(cli, status))
                                            .toList(),
                                    "PATH",
                                    "BRANCH",
                                    "STATE",
                                    "");
                    long changed =
                            all.stream().filter(GitStatusCommand::isDirty).count();
                    long repositories =
                            all.stream().filter(status -> status.git() != null).count();
                    notice(
                            cli,
                            Formatting.count(all.size(), "path") + ": " + changed + " dirty, "
                                    + (repositories - changed)
                                    + " clean"
                                    + (repositories < all.size()
                                            ? ", " + (all.size() - repositories) + " without a status."
                                            : "."));
                });
        return OK;
    }

    private static boolean isDirty(GitStatus status) {
        return status.git() != null && status.git().dirty() > 0;
    }

    private static List<Cell> row(CommandContext cli, GitStatus status) {
        Cell name = Cell.of(cli.display(status.path()));
        GitStatus.WorkTree git = status.git();
        if (git == null) {
            Cell state = status.error() != null
                    ? Style.BAD.of("failed")
                    : Boolean.TRUE.equals(status.exists()) ? Style.QUIET.of("not a repository") : Style.BAD.of("gone");
            return List.of(name, Cell.of(""), state, Cell.of(requireNonNullElse(status.error(), "")));
        }
        String details = Stream.of(
                        Map.entry("staged", git.staged()),
                        Map.entry("unstaged", git.unstaged()),
                        Map.entry("untracked", git.untracked()),
                        Map.entry("in conflict", git.conflicts()),
                        Map.entry("ahead", git.ahead()),
                        Map.entry("behind", git.behind()))
                .filter(count -> count.getValue() > 0)
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", "));
        return List.of(
                name,
                Cell.of(requireNonNullElse(git.branch(), "(detached)")),
                git.dirty() == 0 ? Style.GOOD.of("clean") : Style.CAUTION.of(git.dirty() + " dirty"),
                Style.QUIET.of(details));
    }
}

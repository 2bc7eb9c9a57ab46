package dev.strayd.cli.commands.paths;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.TableRow;
import dev.strayd.spec.GitStatus;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code strayctl git-status} shows the branch and the uncommitted work of each registered path. */
final class GitStatusCommand extends PathCommand {
    private final Argument<String> word = optional(TEXT, "TAG", "A tag or glob; every path if none.");
    private final TagOption tags = new TagOption(this, "In place of TAG.");
    private final Argument<Boolean> dirty = flag("Only those with changed, untracked or conflicting files.", "--dirty");
    private final Argument<Long> jobs =
            option(NUMBER, "N", "How many at once; one for each core if not given.", "--jobs");

    GitStatusCommand() {
        super("git-status", "Show the branch and the uncommitted work in each registered directory.");
        examples("strayctl git-status work --dirty");
    }

    @Override
    public void run(CommandContext cli) {
        List<String> wanted = tags.plus(word.given().stream().toList());
        List<GitStatus> all = cli.fetchList(
                Call.get("/paths/git-status").withEach("tag", wanted).with("jobs", jobs.orNull()), GitStatus.class);
        if (all.isEmpty() && !wanted.isEmpty()) {
            throw TagOption.unmatched(cli, wanted);
        }
        List<GitStatus> dirtyOnes =
                all.stream().filter(GitStatusCommand::isDirty).toList();
        cli.show(Reply.of(dirty.get() ? dirtyOnes : all), shown -> {
            cli.table(shown, (status, row) -> fillRow(cli, status, row));
            long unknown = all.stream().filter(status -> status.git() == null).count();
            long clean = all.size() - unknown - dirtyOnes.size();
            String counts = dirtyOnes.size() + " dirty, " + clean + " clean";
            String end = unknown > 0 ? ", " + unknown + " without a status." : ".";
            notice(cli, Formatting.count(all.size(), "path") + ": " + counts + end);
        });
    }

    private static boolean isDirty(GitStatus status) {
        return status.git() != null && status.git().dirty() > 0;
    }

    private static void fillRow(CommandContext cli, GitStatus status, TableRow row) {
        row.add("PATH", cli.display(status.path()));
        GitStatus.WorkTree git = status.git();
        if (git == null) {
            Cell state = status.error() != null
                    ? Style.BAD.of("failed")
                    : Boolean.TRUE.equals(status.exists()) ? Style.QUIET.of("not a repository") : Style.BAD.of("gone");
            row.add("BRANCH", "");
            row.add("STATE", state);
            row.add("", status.error());
            return;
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
        row.add("BRANCH", requireNonNullElse(git.branch(), "(detached)"));
        row.add("STATE", git.dirty() == 0 ? Style.GOOD.of("clean") : Style.CAUTION.of(git.dirty() + " dirty"));
        row.add("", Style.QUIET.of(details));
    }
}

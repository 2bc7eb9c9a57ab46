package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command.Argument;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.Tag;
import dev.strayd.spec.TaggedPath;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code -t TAG} option, which may be repeated and may hold commas. The daemon validates the values. */
public final class TagOption {
    private final Argument<List<String>> option;

    public TagOption(Command command, String description) {
        option = command.repeated("TAG", description, "-t", "--tag");
    }

    public List<String> values() {
        return option.get();
    }

    public boolean isGiven() {
        return !values().isEmpty();
    }

    /** Throws a not-found problem if tags were given and no registered path has them. */
    public void requireMatch(CommandContext cli) {
        if (isGiven()) {
            requirePaths(cli, values(), TaggedPath.Order.PATH);
        }
    }

    /** Returns the tags given as positional {@code words}, followed by the tags given with {@code -t}. */
    public List<String> plus(List<String> words) {
        return Stream.concat(words.stream(), values().stream()).toList();
    }

    /** Returns the registered paths that have all the tags. Throws a not-found problem if there is no such path. */
    public static List<TaggedPath> requirePaths(CommandContext cli, List<String> tags, TaggedPath.Order order) {
        List<TaggedPath> paths =
                cli.fetchList(Call.get("/paths").withEach("tag", tags).with("sort", order), TaggedPath.class);
        if (paths.isEmpty()) {
            throw unmatched(cli, tags);
        }
        return paths;
    }

    public static ProblemException unmatched(CommandContext cli, List<String> tags) {
        return ProblemException.notFound(
                "no_such_tag",
                "no path has the tag " + String.join(" and ", tags),
                hint(cli, tags).orElse("`strayctl tags` lists them."));
    }

    /** Returns a "Did you mean" hint for the first of the tags that is unknown and resembles a known tag. */
    public static Optional<String> hint(CommandContext cli, List<String> tags) {
        if (tags.isEmpty()) {
            return Optional.empty();
        }
        List<String> known = cli.fetchList(Call.get("/tags"), Tag.class).stream()
                .map(Tag::name)
                .toList();
        return tags.stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .map(String::strip)
                .filter(tag -> !known.contains(tag))
                .flatMap(tag -> closest(tag, known).stream())
                .map(near -> "Did you mean '" + near + "'?")
                .findFirst();
    }

    private static Optional<String> closest(String tag, List<String> known) {
        boolean isParent = known.stream().anyMatch(name -> name.startsWith(tag + "/"));
        return isParent ? Optional.of(tag + "/*") : Spelling.close(tag, known);
    }
}

package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.Tag;
import dev.strayd.spec.TaggedPath;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code -t TAG}, which may be repeated and may hold commas. The daemon judges the values. */
final class TagOption {
    private final Argument<List<String>> option;

    TagOption(Command command, String description) {
        option = command.declare(Argument.repeated("TAG", description, "-t", "--tag"));
    }

    List<String> values() {
        return option.given().orElse(List.of());
    }

    /** With those that were given as words. */
    List<String> plus(List<String> words) {
        return Stream.concat(words.stream(), values().stream()).toList();
    }

    /** The paths that have the tags. It is an error if none does. */
    static List<TaggedPath> requirePaths(CommandContext cli, List<String> tags, TaggedPath.Order order) {
        List<TaggedPath> paths = cli.api()
                .requestList(Call.get("/paths").withEach("tag", tags).with("sort", order), TaggedPath.class)
                .value();
        if (paths.isEmpty()) {
            throw unmatched(cli, tags);
        }
        return paths;
    }

    static ProblemException unmatched(CommandContext cli, List<String> tags) {
        return ProblemException.notFound(
                "no_such_tag",
                "no path has the tag " + String.join(" and ", tags),
                hint(cli, tags).orElse("`strayctl tags` lists them."));
    }

    /** What may have been meant by the first that is no tag. */
    static Optional<String> hint(CommandContext cli, List<String> tags) {
        if (tags.isEmpty()) {
            return Optional.empty();
        }
        List<String> known = cli.api().requestList(Call.get("/tags"), Tag.class).value().stream()
                .map(Tag::name)
                .toList();
        return tags.stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .map(String::strip)
                .filter(tag -> !known.contains(tag))
                .flatMap(tag -> (known.stream().anyMatch(name -> name.startsWith(tag + "/"))
                                ? Optional.of(tag + "/*")
                                : Spelling.close(tag, known))
                        .stream())
                .map(near -> "Did you mean '" + near + "'?")
                .findFirst();
    }
}

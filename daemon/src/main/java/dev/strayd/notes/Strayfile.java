package dev.strayd.notes;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.disk.FileNames;
import dev.strayd.formats.JsonValues;
import dev.strayd.scan.ScanResult;
import dev.strayd.spec.Note;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One {@code strayfiles.toml}, as it was last understood.
 *
 * @param trusted whether it is the user's own. One that came with a project speaks only for the files below it
 * @param faults what of it is passed over
 */
record Strayfile(
        Path path,
        boolean trusted,
        JsonNode content,
        List<TrackingPattern> roots,
        List<TrackingPattern> directories,
        List<TrackingPattern> excluded,
        List<Group> workspaces,
        List<String> faults) {
    static final String NAME = ScanResult.STRAYFILE;

    /** A workspace that it describes. */
    record Group(String name, JsonNode fields, List<TrackingPattern> include, List<TrackingPattern> exclude) {
        boolean selects(Path file) {
            return include.stream().anyMatch(one -> one.selects(file))
                    && exclude.stream().noneMatch(one -> one.selects(file));
        }
    }

    static Strayfile of(Path path, boolean trusted, JsonNode content, Map<String, String> variables) {
        Path base = requireNonNull(path.getParent());
        var faults = new ArrayList<String>();
        Function<JsonNode, List<TrackingPattern>> selectors = list -> JsonValues.items(list).stream()
                .flatMap(item -> {
                    String written = item.isTextual() ? item.asText() : "";
                    // The user's file lies in a folder of its own, where a pattern for any depth would find nothing.
                    Optional<TrackingPattern> selector = TrackingPattern.of(
                            written, trusted && written.startsWith("**") ? Path.of("/") : base, variables);
                    if (selector.isEmpty() || !(trusted || selector.get().top().startsWith(base))) {
                        faults.add(
                                item
                                        + (selector.isEmpty()
                                                ? " is not a path, or names a variable other than "
                                                        + String.join(" and ", new TreeSet<>(variables.keySet()))
                                                : " lies outside the project, and only your own strayfiles.toml may reach there"));
                        return Stream.empty();
                    }
                    return selector.stream();
                })
                .toList();
        List<Group> groups = content.path("workspaces")
                .propertyStream()
                .map(group -> new Group(
                        group.getKey(),
                        group.getValue(),
                        selectors.apply(group.getValue().path("include")),
                        selectors.apply(group.getValue().path("exclude"))))
                .toList();
        return new Strayfile(
                path,
                trusted,
                content,
                selectors.apply(content.at("/settings/roots")),
                selectors.apply(content.at("/settings/tracked_directories")),
                selectors.apply(content.at("/settings/exclude")),
                groups,
                faults);
    }

    Note.Method method() {
        return trusted ? Note.Method.USER : Note.Method.PROJECT;
    }

    Optional<Boolean> explicitOnly() {
        return Optional.of(content.at("/settings/explicit_only"))
                .filter(JsonNode::isBoolean)
                .map(JsonNode::asBoolean);
    }

    /**
     * Whether it tracks the file; empty if it has nothing to say of it. One that it names is tracked whatever else it
     * says.
     */
    Optional<Boolean> tracks(Path file, boolean explicitOnly) {
        if (roots.stream().anyMatch(root -> root.names(file))) {
            return Optional.of(true);
        }
        if (excluded.stream().anyMatch(one -> one.selects(file))) {
            return Optional.of(false);
        }
        List<JsonNode> endings = JsonValues.items(content.at("/settings/extensions"));
        String ending = FileNames.extension(file.getFileName().toString());
        boolean fits = endings.isEmpty()
                ? ending.matches("mdx?")
                : endings.stream()
                        .anyMatch(one -> FileNames.extension("." + one.asText()).equals(ending));
        return Optional.of(true)
                .filter(unused -> fits
                        && Stream.concat(directories.stream(), roots.stream().filter(root -> !explicitOnly))
                                .anyMatch(one -> one.selects(file)));
    }
}

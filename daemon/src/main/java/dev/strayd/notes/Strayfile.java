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
 * One {@code strayfiles.toml}, as it was last parsed.
 *
 * @param trusted whether it is the user's own file; a project's file applies only to the files below it
 * @param faults a message for each entry that is ignored
 */
record Strayfile(
        Path path,
        boolean trusted,
        JsonNode content,
        List<TrackingPattern> roots,
        List<TrackingPattern> directories,
        List<TrackingPattern> excluded,
        List<WorkspaceTable> workspaces,
        List<String> faults) {
    static final String NAME = ScanResult.STRAYFILE;

    /** A {@code [workspaces.NAME]} table, with the globs that select the workspace's notes. */
    record WorkspaceTable(String name, List<TrackingPattern> include, List<TrackingPattern> exclude) {
        boolean selects(Path file) {
            return anySelects(include, file) && !anySelects(exclude, file);
        }
    }

    static Strayfile of(Path path, boolean trusted, JsonNode content, Map<String, String> variables) {
        Path folder = requireNonNull(path.getParent());
        var faults = new ArrayList<>(StrayfileKeys.faultsOf(content));
        Function<JsonNode, List<TrackingPattern>> parse =
                list -> parsePatterns(list, folder, trusted, variables, faults);
        var workspaces = new ArrayList<WorkspaceTable>();
        content.path("workspaces")
                .forEachEntry((name, table) -> workspaces.add(new WorkspaceTable(
                        name, parse.apply(table.path("include")), parse.apply(table.path("exclude")))));
        List<TrackingPattern> roots = parse.apply(content.at("/settings/roots"));
        List<TrackingPattern> directories = parse.apply(content.at("/settings/tracked_directories"));
        List<TrackingPattern> excluded = parse.apply(content.at("/settings/exclude"));
        return new Strayfile(path, trusted, content, roots, directories, excluded, workspaces, faults);
    }

    Note.Method method() {
        return trusted ? Note.Method.USER : Note.Method.PROJECT;
    }

    Optional<Boolean> explicitOnly() {
        JsonNode flag = content.at("/settings/explicit_only");
        return flag.isBoolean() ? Optional.of(flag.asBoolean()) : Optional.empty();
    }

    Stream<TrackingPattern> trackingPatterns() {
        return Stream.concat(roots.stream(), directories.stream());
    }

    /** Returns whether an entry of {@code roots} is the path of exactly this file. */
    boolean names(Path file) {
        return roots.stream().anyMatch(root -> root.names(file));
    }

    /** Returns true if this TOML file tracks a file, false if it excludes the file, and empty if it does neither. */
    Optional<Boolean> tracks(Path file, boolean explicitOnly) {
        if (names(file)) {
            return Optional.of(true);
        } else if (anySelects(excluded, file)) {
            return Optional.of(false);
        }
        List<String> extensions = JsonValues.items(content.at("/settings/extensions")).stream()
                .map(JsonNode::asText)
                .toList();
        boolean selected = hasExtension(file, extensions.isEmpty() ? List.of("md", "mdx") : extensions)
                && (anySelects(directories, file) || (!explicitOnly && anySelects(roots, file)));
        return selected ? Optional.of(true) : Optional.empty();
    }

    static boolean hasExtension(Path file, List<String> extensions) {
        String actual = FileNames.extension(String.valueOf(file.getFileName()));
        return extensions.stream()
                .anyMatch(extension -> FileNames.extension("." + extension).equals(actual));
    }

    private static List<TrackingPattern> parsePatterns(
            JsonNode list, Path folder, boolean trusted, Map<String, String> variables, List<String> faults) {
        var patterns = new ArrayList<TrackingPattern>();
        for (JsonNode item : JsonValues.items(list)) {
            String written = item.isTextual() ? item.asText() : "";
            // The user's file lies in a folder of its own, where a pattern that starts with ** would find nothing.
            Path base = trusted && written.startsWith("**") ? Path.of("/") : folder;
            Optional<TrackingPattern> pattern = TrackingPattern.of(written, base, variables);
            if (pattern.isEmpty()) {
                String known = String.join(" and ", new TreeSet<>(variables.keySet()));
                faults.add(item + " is not a path, or names a variable other than " + known);
            } else if (!trusted && !pattern.get().top().startsWith(folder)) {
                faults.add(item + " lies outside the project, and only your own strayfiles.toml may reach there");
            } else {
                patterns.add(pattern.get());
            }
        }
        return patterns;
    }

    private static boolean anySelects(List<TrackingPattern> patterns, Path file) {
        return patterns.stream().anyMatch(pattern -> pattern.selects(file));
    }
}

package dev.strayd.rules.ruler;

import static java.util.stream.Collectors.joining;

import dev.strayd.agent.Location;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.text.GlobExpander;
import dev.strayd.text.ParsedFrontMatter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A hand-written instruction file, converted into a rule.
 *
 * @param header the keys of its front matter that are not about scope, which stay with the text
 * @param onRequest whether its agent loaded it only when asked, which a rule cannot express
 */
record ImportedRule(Path file, String name, String header, String body, List<String> paths, boolean onRequest) {
    private static final List<String> GLOB_KEYS = List.of("paths", "globs", "applyTo", "fileMatchPattern");
    private static final List<String> MODE_KEYS = List.of("alwaysApply", "trigger", "inclusion");
    private static final Set<String> EVERYWHERE = Set.of("**", "**/*");

    /** Converts a file. Its header is read line by line, since some agents' headers are often not valid YAML. */
    static ImportedRule of(Path project, Path file, Location location, String text, boolean bareNamesAnywhere) {
        var values = new HashMap<String, String>();
        String rest = text;
        for (String key : Stream.concat(GLOB_KEYS.stream(), MODE_KEYS.stream()).toList()) {
            Optional<ParsedFrontMatter.ExtractedKey> entry = ParsedFrontMatter.extractKey(rest, key);
            if (entry.isPresent()) {
                values.put(
                        key,
                        entry.get()
                                .yaml()
                                .substring(entry.get().yaml().indexOf(':') + 1)
                                .strip());
                rest = entry.get().rest();
            }
        }
        String mode = MODE_KEYS.stream()
                .map(key -> values.getOrDefault(key, ""))
                .collect(joining())
                .replaceAll("[\"']", "");
        boolean always = Set.of("true", "always_on", "always").contains(mode);
        // In a rules folder a glob starts from the top, so one that its agent matched at any depth must say so.
        boolean anyDepth = bareNamesAnywhere || values.containsKey("applyTo");
        List<String> globs = GLOB_KEYS.stream()
                .map(key -> values.getOrDefault(key, "")
                        .replaceAll("(?m)^\\s*- ", ",")
                        .replaceAll("(?s)^\\[(.*)]$", "$1"))
                .flatMap(list -> GlobExpander.split(list).stream())
                .filter(glob -> GlobExpander.expand(glob).isPresent())
                .map(glob -> anyDepth && !glob.contains("/") && !EVERYWHERE.contains(glob) ? "**/" + glob : glob)
                .toList();
        String path = "/" + project.relativize(file);
        int at = location.folder().equals("/")
                ? path.lastIndexOf('/')
                : path.toLowerCase(Locale.ROOT).indexOf(location.folder());
        String base = at <= 0 ? "" : path.substring(1, at + 1);
        boolean limited = !always && !globs.isEmpty() && globs.stream().noneMatch(EVERYWHERE::contains);
        List<String> paths = limited
                ? globs.stream().map(glob -> base + glob).toList()
                : base.isEmpty() ? List.of() : List.of(base + "**");
        String stem =
                file.getFileName().toString().replaceFirst("^\\.", "").replaceFirst("(\\.instructions)?\\.\\w+$", "");
        String name = base.replace('/', '-').replaceFirst("^\\.", "")
                + (file.equals(project.resolve(SourceRule.ROOT)) || location.isFolder()
                        ? stem
                        : stem.toLowerCase(Locale.ROOT));
        Optional<ParsedFrontMatter> header = ParsedFrontMatter.of(rest);
        return new ImportedRule(
                file,
                name,
                header.map(ParsedFrontMatter::yaml).orElse(""),
                GeneratedSections.bodyOf(rest),
                paths,
                !always
                        && globs.isEmpty()
                        && (!mode.isEmpty() || path.endsWith(".mdc") || path.endsWith(".instructions.md")));
    }

    /** Merges two files that have the same text into one rule, which applies wherever either did. */
    ImportedRule mergedWith(ImportedRule other) {
        List<String> both = paths.isEmpty() || other.paths.isEmpty()
                ? List.of()
                : Stream.concat(paths.stream(), other.paths.stream()).distinct().toList();
        String keys = Stream.concat(header.lines(), other.header.lines())
                .distinct()
                .map(line -> line + "\n")
                .collect(joining());
        return new ImportedRule(file, name, keys, body, both, onRequest && other.onRequest);
    }

    String text() {
        String keys = header + (paths.isEmpty() ? "" : "strayd:\n  paths: " + JsonValues.strings(paths) + "\n");
        return (keys.isBlank() ? "" : "---\n" + keys + "---\n\n") + body + "\n";
    }
}

package dev.strayd.rules.ruler;

import static java.util.stream.Collectors.joining;

import dev.strayd.agent.Location;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.text.CurlyQuotes;
import dev.strayd.text.GlobEscapes;
import dev.strayd.text.GlobExpander;
import dev.strayd.text.MisplacedHeader;
import dev.strayd.text.ParsedFrontMatter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A hand-written instruction file, converted into a rule.
 *
 * @param header the keys of its front matter that are not about scope, which stay with the text
 * @param onRequest whether its agent loaded it only when asked, which a rule cannot express
 */
record ImportedRule(Path file, String name, String header, String body, List<String> paths, boolean onRequest) {
    static final List<String> GLOB_KEYS = List.of("paths", "globs", "applyTo", "fileMatchPattern");
    private static final List<String> MODE_KEYS = List.of("alwaysApply", "trigger", "inclusion");
    private static final Set<String> EVERYWHERE = Set.of("**", "**/*");

    /** Matches a header, closed or not, with any headings and comments above it. */
    private static final Pattern FENCED_LINES =
            Pattern.compile("(?:[ \\t]*+(?:#.*+|<!--.*+)?\\R){0,20}+---[ \\t]*+\\R(?:(?!---).++\\R){1,20}+(?:---)?");

    private static final Pattern COMMENT = Pattern.compile("(?m)(?:^|[ \\t])#(?: .*)?$");

    /** Converts a file. Its header is read line by line, since some agents' headers are often not valid YAML. */
    static ImportedRule of(Path project, Path file, Location location, String text, boolean bareNamesAnywhere) {
        if (location.isFolder()) {
            requireReadableScope(file, text);
        }
        var values = new HashMap<String, String>();
        String rest = MisplacedHeader.withoutLeadingBlanks(text);
        for (String key : Stream.concat(GLOB_KEYS.stream(), MODE_KEYS.stream()).toList()) {
            Optional<ParsedFrontMatter.ExtractedKey> entry = ParsedFrontMatter.extractKey(rest, key);
            if (entry.isPresent()) {
                String yaml = COMMENT.matcher(CurlyQuotes.straighten(entry.get().yaml()))
                        .replaceAll("");
                values.put(key, yaml.substring(yaml.indexOf(':') + 1).strip());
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
                // In YAML's double quotes, the backslash that escapes a bracket is written twice.
                .map(glob -> requireUsable(file, glob.replace("\\\\", "\\")))
                .map(glob -> anyDepth && !glob.contains("/") && !EVERYWHERE.contains(glob) ? "**/" + glob : glob)
                .toList();
        String path = "/" + project.relativize(file);
        int at = location.folder().equals("/")
                ? path.lastIndexOf('/')
                : path.toLowerCase(Locale.ROOT).indexOf(location.folder());
        String base = at <= 0 ? "" : path.substring(1, at + 1);
        boolean limited = !always && !globs.isEmpty() && globs.stream().noneMatch(EVERYWHERE::contains);
        List<String> paths = limited
                ? globs.stream().map(glob -> below(base, glob)).toList()
                : base.isEmpty() ? List.of() : List.of(below(base, "**"));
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

    /** Refuses a header whose scope would be lost, since the rule would then apply everywhere. */
    private static void requireReadableScope(Path file, String text) {
        String top = MisplacedHeader.withoutLeadingBlanks(text);
        int above = (int) (text.lines().count() - top.lines().count());
        boolean scoped = GLOB_KEYS.stream()
                .anyMatch(key -> ParsedFrontMatter.extractKey(top, key).isPresent());
        Matcher fenced = FENCED_LINES.matcher(top);
        if (!scoped && fenced.lookingAt()) {
            GLOB_KEYS.stream()
                    .flatMap(key -> MisplacedHeader.find(fenced.group(), key, List.of()).stream())
                    .findFirst()
                    .ifPresent(fault -> {
                        throw RecordingReader.error(file, above + fault.line(), fault.cause(), fault.remedy());
                    });
        }
    }

    private static String requireUsable(Path file, String glob) {
        if (GlobExpander.expand(glob).isEmpty()) {
            throw RecordingReader.error(file, 1, "the glob '" + glob + "' is unusable", "Check its braces.");
        }
        return glob;
    }

    /** Returns a glob that starts from a folder, whose name is matched letter for letter. */
    private static String below(String folder, String glob) {
        String negation = glob.startsWith("!") ? "!" : "";
        return negation + GlobEscapes.escape(folder) + glob.substring(negation.length());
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

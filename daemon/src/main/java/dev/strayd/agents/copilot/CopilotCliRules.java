package dev.strayd.agents.copilot;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.ItemFile;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.RuleActivation;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import dev.strayd.text.GlobExpander;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Traces the rule folders of Copilot's command line. Both kinds take {@code applyTo} or {@code paths}, and are sent with their header.
 *
 * @param root the directory from which every rule's globs start, wherever the rule lies
 * @param add records a rule that applies
 */
record CopilotCliRules(LoadTrace trace, Path root, Consumer<LoadedFile> add) {
    static final String ENDING = ".instructions.md";
    private static final Set<String> OWN_NAMES = Set.of("coding-agent", "cloud-agent");

    /** A glob without a slash also matches a file's name at any depth. */
    private static final GlobDialect DIALECT = (globs, base) -> GlobDialect.ANCHORED.matcher(
            globs.stream()
                    .map(glob -> glob.contains("/") || glob.startsWith("!") ? glob : "**/" + glob)
                    .toList(),
            base);

    void loadIn(Path directory, Scope scope, When when) {
        load(directory.resolve(".github/instructions"), ENDING, scope, when);
        load(directory.resolve(".claude/rules"), ".md", scope, when);
    }

    void load(Path folder, String ending, Scope scope, When when) {
        for (Path path : filesIn(folder)) {
            if (!path.getFileName().toString().toLowerCase(Locale.ROOT).endsWith(ending)) {
                trace.skipForEnding(path, ending);
            } else {
                load(folder, path, scope, when);
            }
        }
    }

    /** Traces the rules in a folder that may hold anything else too. */
    void loadAmongOthers(Path folder) {
        filesIn(folder).stream()
                .filter(path -> path.toString().endsWith(ENDING) && !isHidden(folder, path))
                .forEach(path -> load(folder, path, Scope.USER, When.START));
    }

    /** Returns the files in order of their folders' names, so that {@code b/c.md} comes before {@code b.md}. */
    private List<Path> filesIn(Path folder) {
        return trace.disk().filesBelow(folder).stream()
                .sorted(Comparator.comparing(path -> path.toString().replace('/', '\0')))
                .toList();
    }

    private static boolean isHidden(Path folder, Path path) {
        return ("/" + folder.relativize(path)).contains("/.");
    }

    private void load(Path folder, Path path, Scope scope, When when) {
        Path parent = requireNonNull(path.getParent());
        if (isHidden(folder, path)) {
            trace.skip(path, Cause.WRONG_NAME, "hidden files and folders are passed over");
        } else if (!trace.disk().real(parent).equals(trace.disk().real(folder).resolve(folder.relativize(parent)))) {
            trace.skip(path, Cause.LINK, "a linked folder among the rules is not entered");
        } else {
            trace.open(path, scope, when == When.START ? "a rule that is always on" : "a rule on the way to the file")
                    .ifPresent(rule -> apply(rule.at(when)));
        }
    }

    private void apply(LoadedFile rule) {
        ItemFile file = ItemFile.of(rule.file());
        if (words(file, "excludeAgent").stream().anyMatch(OWN_NAMES::contains)) {
            trace.skip(rule.path(), Cause.EXCLUDED, "its excludeAgent names the coding agent");
            return;
        }
        List<String> globs = Stream.of("applyTo", "paths")
                .map(key -> words(file, key))
                .filter(words -> !words.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (globs.isEmpty() || (globs.size() == 1 && RuleActivation.matchesAll(globs))) {
            add.accept(rule);
        } else {
            RuleActivation.of(RuleActivation.Trigger.GLOB, globs, DIALECT, 0)
                    .reasonIfMatched(trace, rule, root)
                    .ifPresent(reason -> add.accept(rule.at(When.ON_DEMAND).because(reason)));
        }
    }

    /** Returns a key's strings, split at commas. Of a header that is not YAML, only the rest of the key's own line counts. */
    private static List<String> words(ItemFile file, String key) {
        Stream<String> values = file.fault().isEmpty()
                ? JsonValues.items(file.keys().path(key)).stream()
                        .filter(JsonNode::isTextual)
                        .map(JsonNode::asText)
                : file.yaml()
                        .orElseThrow()
                        .lines()
                        .filter(line -> line.startsWith(key + ":"))
                        .map(line -> line.substring(key.length() + 1)
                                .replaceFirst(" #.*", "")
                                .strip()
                                .replaceAll("^[\"']|[\"']$", ""));
        return values.flatMap(value -> GlobExpander.split(value).stream()).toList();
    }
}

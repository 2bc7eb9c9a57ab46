package dev.strayd.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext;
import dev.strayd.text.GlobExpander;
import dev.strayd.text.ParsedFrontMatter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** Where an agent keeps rule files that can be limited to some paths, and how it reads their headers. */
public abstract class RuleHeaderFormat {
    private final String scopeKey;
    private final String ending;
    private final List<String> folders;

    protected RuleHeaderFormat(String scopeKey, String ending, String... folders) {
        this.scopeKey = scopeKey;
        this.ending = ending;
        this.folders = List.of(folders);
    }

    public abstract RuleActivation read(String text);

    /** Returns the key of the header that holds a rule's globs. */
    public String scopeKey() {
        return scopeKey;
    }

    public boolean isInFolder(Path file) {
        return folders.stream().anyMatch(folder -> file.toString().contains("/" + folder + "/"));
    }

    public boolean isRule(Path file) {
        return isInFolder(file) && file.toString().endsWith(ending);
    }

    /** Traces each rule in the folder, after passing it through {@code adjust}. Their globs start from {@code base}. */
    public void load(
            LoadTrace trace, Path folder, AgentContext.Scope scope, Path base, UnaryOperator<LoadedFile> adjust) {
        for (Path path : trace.disk().filesBelow(folder)) {
            if (path.toString().endsWith(ending)) {
                trace.open(path, scope, "a rule that is always on")
                        .map(adjust)
                        .ifPresent(rule -> read(rule.text()).apply(trace, rule, base));
            } else {
                trace.skipForEnding(path, ending);
            }
        }
    }

    /** Returns the value of a header's key as it is written, together with any lines that are nested under it. */
    public static String rawValue(String text, String key) {
        return ParsedFrontMatter.extractKey(text, key)
                .map(entry ->
                        entry.yaml().substring(entry.yaml().indexOf(':') + 1).strip())
                .orElse("");
    }

    protected static JsonNode parseYaml(String text) throws SyntaxException {
        return ConfigFormat.yaml()
                .parse(ParsedFrontMatter.of(text).map(ParsedFrontMatter::yaml).orElse(""));
    }

    /** Reads a key for an agent that does not parse headers as YAML: the value is the rest of the line, unquoted. */
    protected static String looseValue(String text, String key) {
        return rawValue(text, key).replaceAll("^[\"']|[\"']$", "").replaceFirst("^null$", "");
    }

    /** Reads the globs of a header that is not YAML. Quotes and lists are accepted, and left for lint to warn of. */
    protected List<String> looseGlobs(String text) {
        String raw = rawValue(text, scopeKey)
                .replaceFirst("(?s)^\\[(\\s*(?:[\"'*].*|[^\\]]*))]$", "$1")
                .replaceFirst("^null$", "");
        return raw.lines()
                .flatMap(line -> GlobExpander.split(line.strip().replaceFirst("^(- |#.*)", "")).stream())
                .toList();
    }

    protected static int bodyStart(String text) {
        return text.length()
                - ParsedFrontMatter.of(text)
                        .map(ParsedFrontMatter::body)
                        .orElse(text)
                        .length();
    }
}

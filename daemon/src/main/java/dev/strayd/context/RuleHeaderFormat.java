package dev.strayd.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agent.InstructionFiles;
import dev.strayd.context.RuleActivation.Trigger;
import dev.strayd.disk.FileNames;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext;
import dev.strayd.text.Globs;
import dev.strayd.text.ParsedFrontMatter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** Each agent's header for a rule file, and its own way to read it. */
public enum RuleHeaderFormat {
    CLAUDE("claude", "paths", "/.claude/rules/", ".md") {
        @Override
        public RuleActivation read(String text) {
            return ClaudeHeader.read(text);
        }
    },

    /** Not YAML: a value is the rest of its line. */
    CURSOR("cursor", "globs", "/.cursor/rules/", ".mdc") {
        @Override
        public RuleActivation read(String text) {
            List<String> globs = looseGlobs(text);
            Trigger mode = ParsedFrontMatter.of(text).isEmpty()
                    ? Trigger.UNKNOWN
                    : looseValue(text, "alwaysApply").equals("true")
                            ? Trigger.ALWAYS
                            : !globs.isEmpty()
                                    ? Trigger.GLOB
                                    : looseValue(text, "description").isEmpty() ? Trigger.MANUAL : Trigger.ON_REQUEST;
            return RuleActivation.of(mode, globs, GlobDialect.ANCHORED, bodyStart(text));
        }
    },

    COPILOT("copilot", "applyTo", "/.github/instructions/", ".instructions.md") {
        @Override
        public RuleActivation read(String text) {
            return inVsCode(text, key(), false);
        }
    },

    /** Not YAML either. */
    WINDSURF("windsurf", "globs", "/.windsurf/rules/", ".md") {
        @Override
        public RuleActivation read(String text) {
            List<String> globs = looseGlobs(text);
            Trigger mode = switch (looseValue(text, "trigger")) {
                case "always_on" -> Trigger.ALWAYS;
                case "glob" -> globs.isEmpty() ? Trigger.NEVER : Trigger.GLOB;
                case "model_decision" -> Trigger.ON_REQUEST;
                case "manual" -> Trigger.MANUAL;
                default -> Trigger.UNKNOWN;
            };
            return RuleActivation.of(mode, globs, GlobDialect.ANCHORED, bodyStart(text));
        }

        @Override
        public boolean isInFolder(Path file) {
            return super.isInFolder(file) || file.toString().contains("/.devin/rules/");
        }
    },

    /** Only a list scopes. A header that cannot be read is sent as text. */
    CLINE("cline", "paths", "/.clinerules/", ".md") {
        @Override
        public RuleActivation read(String text) {
            try {
                JsonNode paths = yaml(text).path(key());
                List<String> globs = paths.valueStream()
                        .map(JsonNode::asText)
                        .map(String::strip)
                        .filter(glob -> !glob.isEmpty())
                        .toList();
                return RuleActivation.of(
                        !paths.isArray() ? Trigger.ALWAYS : globs.isEmpty() ? Trigger.NEVER : Trigger.GLOB,
                        globs,
                        GlobDialect.ANCHORED,
                        bodyStart(text));
            } catch (SyntaxException e) {
                return RuleActivation.broken(Trigger.ALWAYS, 0, e);
            }
        }

        @Override
        public boolean holds(Path file) {
            return isInFolder(file) && file.toString().matches("(?s).*\\.(md|txt)");
        }

        @Override
        public boolean isInFolder(Path file) {
            return super.isInFolder(file)
                    && !file.toString().matches("(?s).*/\\.clinerules/(workflows|hooks|skills)/.*");
        }
    };

    private final String agent;
    private final String key;
    private final String folder;
    private final String ending;

    RuleHeaderFormat(String agent, String key, String folder, String ending) {
        this.agent = agent;
        this.key = key;
        this.folder = folder;
        this.ending = ending;
    }

    public abstract RuleActivation read(String text);

    public String agent() {
        return agent;
    }

    /** The key that scopes a rule. */
    public String key() {
        return key;
    }

    public boolean isInFolder(Path file) {
        return file.toString().contains(folder);
    }

    public boolean holds(Path file) {
        return isInFolder(file) && file.toString().endsWith(ending);
    }

    /** Loads the rules of a folder, and says why any other file in it is none. */
    void load(LoadTrace trace, Path rules, AgentContext.Scope scope, Path base, UnaryOperator<LoadedFile> adjust) {
        for (Path path : trace.disk().tree(rules)) {
            if (path.toString().endsWith(ending)) {
                trace.open(path, scope, "a rule that is always on")
                        .map(adjust)
                        .ifPresent(rule -> read(rule.text()).apply(trace, rule, base));
            } else {
                skipForEnding(trace, path, ending);
            }
        }
    }

    static void skipForEnding(LoadTrace trace, Path path, String endings) {
        if (InstructionFiles.mayHaveExtension(
                FileNames.extension(path.getFileName().toString()))) {
            trace.skip(path, AgentContext.Cause.WRONG_NAME, "only files that end in " + endings + " are rules here");
        }
    }

    /** VS Code reads Claude Code's rules too, by another key, and there a rule without one is for everything. */
    static RuleActivation inVsCode(String text, String key, boolean alwaysWithout) {
        try {
            JsonNode header = yaml(text);
            List<String> globs = JsonValues.items(header.path(key)).stream()
                    .flatMap(item -> Globs.split(item.asText()).stream())
                    .toList();
            Trigger without = alwaysWithout
                    ? Trigger.ALWAYS
                    : header.hasNonNull("description") ? Trigger.ON_REQUEST : Trigger.MANUAL;
            return RuleActivation.of(
                    globs.isEmpty() ? without : RuleActivation.matchesAll(globs) ? Trigger.ALWAYS : Trigger.GLOB,
                    globs,
                    GlobDialect.ANYWHERE,
                    bodyStart(text));
        } catch (SyntaxException e) {
            return RuleActivation.broken(Trigger.UNKNOWN, bodyStart(text), e);
        }
    }

    /** A key's value as it is written, with whatever is nested under it. */
    public static String rawValue(String text, String key) {
        return ParsedFrontMatter.take(text, key)
                .map(entry ->
                        entry.yaml().substring(entry.yaml().indexOf(':') + 1).strip())
                .orElse("");
    }

    static JsonNode yaml(String text) throws SyntaxException {
        return ConfigFormat.yaml()
                .parse(ParsedFrontMatter.of(text).map(ParsedFrontMatter::yaml).orElse(""));
    }

    private static String looseValue(String text, String key) {
        return rawValue(text, key).replaceAll("^[\"']|[\"']$", "").replaceFirst("^null$", "");
    }

    /** Quotes and lists are taken as they were meant; that some versions do not is for lint to say. */
    private static List<String> looseGlobs(String text) {
        String raw = rawValue(text, "globs")
                .replaceFirst("(?s)^\\[(\\s*(?:[\"'*].*|[^\\]]*))]$", "$1")
                .replaceFirst("^null$", "");
        return raw.lines()
                .flatMap(line -> Globs.split(line.strip().replaceFirst("^(- |#.*)", "")).stream())
                .toList();
    }

    private static int bodyStart(String text) {
        return text.length()
                - ParsedFrontMatter.of(text)
                        .map(ParsedFrontMatter::body)
                        .orElse(text)
                        .length();
    }
}

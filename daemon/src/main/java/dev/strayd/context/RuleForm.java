package dev.strayd.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.InstructionFiles;
import dev.strayd.context.Activation.Mode;
import dev.strayd.documents.Format;
import dev.strayd.documents.SyntaxException;
import dev.strayd.documents.Values;
import dev.strayd.spec.AgentContext;
import dev.strayd.text.Globs;
import dev.strayd.text.Header;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** Each agent's header for a rule file, and its own way to read it. */
public enum RuleForm {
    CLAUDE("claude", "paths", "/.claude/rules/", ".md") {
        @Override
        public Activation read(String text) {
            return ClaudeHeader.read(text);
        }
    },

    /** Not YAML: a value is the rest of its line. */
    CURSOR("cursor", "globs", "/.cursor/rules/", ".mdc") {
        @Override
        public Activation read(String text) {
            List<String> globs = looseGlobs(text);
            Mode mode = Header.of(text).isEmpty()
                    ? Mode.UNKNOWN
                    : looseValue(text, "alwaysApply").equals("true")
                            ? Mode.ALWAYS
                            : !globs.isEmpty()
                                    ? Mode.GLOB
                                    : looseValue(text, "description").isEmpty() ? Mode.MANUAL : Mode.ON_REQUEST;
            return Activation.of(mode, globs, Dialect.ANCHORED, bodyStart(text));
        }
    },

    COPILOT("copilot", "applyTo", "/.github/instructions/", ".instructions.md") {
        @Override
        public Activation read(String text) {
            return inVsCode(text, key(), false);
        }
    },

    /** Not YAML either. */
    WINDSURF("windsurf", "globs", "/.windsurf/rules/", ".md") {
        @Override
        public Activation read(String text) {
            List<String> globs = looseGlobs(text);
            Mode mode = switch (looseValue(text, "trigger")) {
                case "always_on" -> Mode.ALWAYS;
                case "glob" -> globs.isEmpty() ? Mode.NEVER : Mode.GLOB;
                case "model_decision" -> Mode.ON_REQUEST;
                case "manual" -> Mode.MANUAL;
                default -> Mode.UNKNOWN;
            };
            return Activation.of(mode, globs, Dialect.ANCHORED, bodyStart(text));
        }

        @Override
        public boolean isInFolder(Path file) {
            return super.isInFolder(file) || file.toString().contains("/.devin/rules/");
        }
    },

    /** Only a list scopes. A header that cannot be read is sent as text. */
    CLINE("cline", "paths", "/.clinerules/", ".md") {
        @Override
        public Activation read(String text) {
            try {
                JsonNode paths = yaml(text).path(key());
                List<String> globs = paths.valueStream()
                        .map(JsonNode::asText)
                        .map(String::strip)
                        .filter(glob -> !glob.isEmpty())
                        .toList();
                return Activation.of(
                        !paths.isArray() ? Mode.ALWAYS : globs.isEmpty() ? Mode.NEVER : Mode.GLOB,
                        globs,
                        Dialect.ANCHORED,
                        bodyStart(text));
            } catch (SyntaxException e) {
                return Activation.broken(Mode.ALWAYS, 0, e);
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

    RuleForm(String agent, String key, String folder, String ending) {
        this.agent = agent;
        this.key = key;
        this.folder = folder;
        this.ending = ending;
    }

    public abstract Activation read(String text);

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
    void load(Load load, Path rules, AgentContext.Scope scope, Path base, UnaryOperator<Piece> adjust) {
        for (Path path : load.disk().tree(rules)) {
            if (path.toString().endsWith(ending)) {
                load.open(path, scope, "a rule that is always on")
                        .map(adjust)
                        .ifPresent(rule -> read(rule.text()).apply(load, rule, base));
            } else {
                skipForEnding(load, path, ending);
            }
        }
    }

    static void skipForEnding(Load load, Path path, String endings) {
        if (InstructionFiles.mayHaveExtension(
                InstructionFiles.extension(path.getFileName().toString()))) {
            load.skip(path, AgentContext.Cause.WRONG_NAME, "only files that end in " + endings + " are rules here");
        }
    }

    /** VS Code reads Claude Code's rules too, by another key, and there a rule without one is for everything. */
    static Activation inVsCode(String text, String key, boolean alwaysWithout) {
        try {
            JsonNode header = yaml(text);
            List<String> globs = Values.items(header.path(key)).stream()
                    .flatMap(item -> Globs.split(item.asText()).stream())
                    .toList();
            Mode without =
                    alwaysWithout ? Mode.ALWAYS : header.hasNonNull("description") ? Mode.ON_REQUEST : Mode.MANUAL;
            return Activation.of(
                    globs.isEmpty() ? without : Activation.matchesAll(globs) ? Mode.ALWAYS : Mode.GLOB,
                    globs,
                    Dialect.ANYWHERE,
                    bodyStart(text));
        } catch (SyntaxException e) {
            return Activation.broken(Mode.UNKNOWN, bodyStart(text), e);
        }
    }

    /** A key's value as it is written, with whatever is nested under it. */
    public static String rawValue(String text, String key) {
        return Header.take(text, key)
                .map(entry ->
                        entry.yaml().substring(entry.yaml().indexOf(':') + 1).strip())
                .orElse("");
    }

    static JsonNode yaml(String text) throws SyntaxException {
        return Format.yaml().parse(Header.of(text).map(Header::yaml).orElse(""));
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
        return text.length() - Header.of(text).map(Header::body).orElse(text).length();
    }
}

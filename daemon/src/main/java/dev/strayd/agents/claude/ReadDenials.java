package dev.strayd.agents.claude;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.LoadTrace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code Read} rules in {@code permissions.deny}, which also keep a project's instruction files from loading. */
final class ReadDenials {
    private static final Pattern RULE = Pattern.compile("Read\\((.+)\\)");

    /** The patterns that start from one directory, which are read together, as the lines of a {@code .gitignore}. */
    private final Map<Path, List<String>> patterns = new LinkedHashMap<>();

    private final Map<Path, Predicate<Path>> matchers = new HashMap<>();
    private final LoadTrace trace;
    private boolean deniesAll;

    ReadDenials(LoadTrace trace) {
        this.trace = trace;
    }

    /** Adds the rules of one settings file, in which a single leading slash stands for {@code root}. */
    void add(JsonNode settings, Path root) {
        for (JsonNode rule : settings.at("/permissions/deny")) {
            Matcher read = RULE.matcher(rule.asText());
            if (rule.asText().matches("Read(\\(\\*?\\))?")) {
                deniesAll = true;
            } else if (read.matches()) {
                add(read.group(1), root);
            }
        }
    }

    private void add(String written, Path root) {
        Path base = written.startsWith("//")
                ? Path.of("/")
                : written.startsWith("~/") ? trace.launch().home() : written.startsWith("/") ? root : trace.dir();
        String pattern =
                written.replaceFirst("^(//|~/)", "/").replaceFirst("^\\./", "").replaceFirst("/\\*\\*$", "");
        patterns.computeIfAbsent(base, unused -> new ArrayList<>()).add(pattern.isEmpty() ? "**" : pattern);
    }

    /** Whether reading is denied for the file, or for the file that it links to. */
    boolean denies(Path file) {
        return deniesAll
                || patterns.keySet().stream()
                        .map(base -> matchers.computeIfAbsent(
                                base,
                                unused -> GlobDialect.GITIGNORE.matcher(patterns.getOrDefault(base, List.of()), base)))
                        .anyMatch(matcher ->
                                matcher.test(file) || matcher.test(trace.disk().real(file)));
    }
}

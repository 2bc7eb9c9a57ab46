package dev.strayd.agents.qwen;

import dev.strayd.context.AgentLaunch;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.LoadTrace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what keeps Qwen Code from reading the file being worked on. No rule or skill wakes for a file that it cannot read. */
final class QwenReadDenial {
    private static final List<String> IGNORE_FILES = List.of(".qwenignore", ".agentignore", ".aiignore");
    private static final Pattern READ_RULE = Pattern.compile("(?:Read|ReadFile|read_file)(?:\\((.+)\\))?");

    private QwenReadDenial() {}

    /** Returns the reason for which the file cannot be read, if there is one. */
    static Optional<String> of(QwenSettings settings) {
        LoadTrace trace = settings.trace();
        return trace.launch()
                .file()
                .flatMap(file -> IGNORE_FILES.stream()
                        .map(trace.dir()::resolve)
                        .filter(path -> ignores(trace, path, file))
                        .findFirst()
                        .map(trace::displayName)
                        .or(() -> Optional.of("the setting permissions.deny")
                                .filter(setting -> settings.layers().allWords("/permissions/deny").stream()
                                        .anyMatch(rule -> denies(trace.launch(), rule, file)))))
                .map(obstacle -> obstacle + " keeps the agent from reading that file");
    }

    private static boolean ignores(LoadTrace trace, Path ignoreFile, Path file) {
        List<String> globs = trace.disk().read(ignoreFile).stream()
                .flatMap(found -> found.text().lines())
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        return GlobDialect.GITIGNORE.matcher(globs, trace.dir()).test(file);
    }

    /** A rule's glob starts at the start directory, even after one slash. Two slashes make it absolute. */
    private static boolean denies(AgentLaunch launch, String rule, Path file) {
        Matcher read = READ_RULE.matcher(rule.strip());
        if (!read.matches()) {
            return false;
        }
        String glob = read.group(1);
        return glob == null
                || launch.expand(launch.dir(), glob.replaceFirst("^/", ""))
                        .filter(whole -> GlobDialect.ANCHORED
                                .matcher(List.of(whole.toString()), Path.of("/"))
                                .test(file))
                        .isPresent();
    }
}

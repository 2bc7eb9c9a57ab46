package dev.strayd.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.spec.Warning;
import dev.strayd.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.eclipse.jgit.util.StringUtils;

/** The patterns of the ignore files that apply in a directory, the innermost file first. */
public record IgnoreRules(List<IgnoreFilePatterns> levels, boolean ignoreCase) {
    public static final IgnoreRules NONE = none(false);

    private static final int MAX_BYTES = 1 << 20;

    /** Patterns with more stars are skipped, as JGit's matching time grows exponentially with their number. */
    private static final int MAX_STARS_PER_NAME = 5;

    private static final int MAX_DOUBLE_STARS = 5;

    /** One ignore file's patterns, which match a path after its first {@code prefix} characters are cut off. */
    public record IgnoreFilePatterns(int prefix, IgnoreNode patterns) {}

    /** Returns rules without patterns, to which those of a repository with this {@code core.ignoreCase} are added. */
    public static IgnoreRules none(boolean ignoreCase) {
        return new IgnoreRules(List.of(), ignoreCase);
    }

    /** Returns these rules with the patterns of {@code file} added. An unusable file gives a warning instead. */
    public IgnoreRules with(Path file, Path base, Consumer<Warning> warn) {
        try {
            Optional<FileSnapshot> found = FileSnapshot.of(file, MAX_BYTES);
            if (found.isEmpty()) {
                return this;
            }
            String text = Text.read(found.get().bytes()).orElseThrow(() -> new IOException("not a text file"));
            List<String> lines = text.lines().toList();
            IntStream.range(0, lines.size())
                    .filter(line -> isTooCostly(lines.get(line)))
                    .findFirst()
                    .ifPresent(line -> warn.accept(new Warning(
                            Warning.Kind.IGNORE_FILE,
                            file,
                            "line " + (line + 1) + " has too many wildcards and is skipped")));
            return with(lines, base);
        } catch (FileChangedException e) {
            // The file is being saved, and the watcher will cause another scan.
            return this;
        } catch (IOException e) {
            warn.accept(new Warning(Warning.Kind.IGNORE_FILE, file, "not applied: " + IoErrors.describe(file, e)));
            return this;
        }
    }

    public IgnoreRules with(List<String> lines, Path base) {
        String usable = lines.stream().filter(line -> !isTooCostly(line)).collect(joining("\n"));
        var patterns = new IgnoreNode();
        try {
            patterns.parse(new ByteArrayInputStream(fold(usable).getBytes(UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (patterns.getRules().isEmpty()) {
            return this;
        }
        var level = new IgnoreFilePatterns(
                base.getNameCount() == 0 ? 1 : base.toString().length() + 1, patterns);
        return new IgnoreRules(Stream.concat(Stream.of(level), levels.stream()).toList(), ignoreCase);
    }

    /** Whether the patterns ignore this entry itself. The caller must know whether a directory above it is ignored. */
    public boolean ignore(Path entry, boolean directory) {
        return verdictOn(entry, directory).orElse(false);
    }

    /** Returns whether the last pattern that matches the entry ignores it; empty if none matches. */
    Optional<Boolean> verdictOn(Path entry, boolean directory) {
        for (IgnoreFilePatterns level : levels) {
            Boolean ignored =
                    level.patterns().checkIgnored(fold(entry.toString().substring(level.prefix())), directory);
            if (ignored != null) {
                return Optional.of(ignored);
            }
        }
        return Optional.empty();
    }

    /** Git folds the case of ASCII letters only, as JGit's function does. */
    private String fold(String text) {
        return ignoreCase ? StringUtils.toLowerCase(text) : text;
    }

    private static boolean isTooCostly(String line) {
        if (line.startsWith("#") || line.chars().filter(c -> c == '*').count() <= MAX_STARS_PER_NAME) {
            return false;
        }
        List<String> names = List.of(line.split("/", -1));
        return Collections.frequency(names, "**") > MAX_DOUBLE_STARS
                || names.stream()
                        .anyMatch(name -> name.chars().filter(c -> c == '*').count() > MAX_STARS_PER_NAME);
    }
}

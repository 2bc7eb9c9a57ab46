package dev.strayd.scan;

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

/** The patterns of the ignore files that apply in a directory, the innermost file first. */
record IgnoreRules(List<IgnoreFilePatterns> levels) {
    static final IgnoreRules NONE = new IgnoreRules(List.of());

    private static final int MAX_BYTES = 1 << 20;

    /** Patterns with more stars are skipped, as JGit's matching time grows exponentially with their number. */
    private static final int MAX_STARS_PER_NAME = 5;

    private static final int MAX_DOUBLE_STARS = 5;

    /** One ignore file's patterns, which match a path after its first {@code prefix} characters are cut off. */
    record IgnoreFilePatterns(int prefix, IgnoreNode patterns) {}

    /** Returns these rules with the patterns of {@code file} added. An unusable file gives a warning instead. */
    IgnoreRules with(Path file, Path base, Consumer<Warning> warn) {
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

    IgnoreRules with(List<String> lines, Path base) {
        String usable = lines.stream().filter(line -> !isTooCostly(line)).collect(joining("\n"));
        var patterns = new IgnoreNode();
        try {
            patterns.parse(new ByteArrayInputStream(usable.getBytes(UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (patterns.getRules().isEmpty()) {
            return this;
        }
        var level = new IgnoreFilePatterns(
                base.getNameCount() == 0 ? 1 : base.toString().length() + 1, patterns);
        return new IgnoreRules(Stream.concat(Stream.of(level), levels.stream()).toList());
    }

    /** Whether the patterns ignore this entry itself. The caller must know whether a directory above it is ignored. */
    boolean ignore(Path entry, boolean directory) {
        for (IgnoreFilePatterns level : levels) {
            Boolean ignored = level.patterns().checkIgnored(entry.toString().substring(level.prefix()), directory);
            if (ignored != null) {
                return ignored;
            }
        }
        return false;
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

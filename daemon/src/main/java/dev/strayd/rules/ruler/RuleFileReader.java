package dev.strayd.rules.ruler;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.strayd.disk.FileStat;
import dev.strayd.disk.RealPaths;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A folder's rules, in the order in which they are joined. */
public final class RuleFileReader {
    private RuleFileReader() {}

    public static List<Rule> of(
            RulerFolder folder, RecordingReader reader, Function<Path, Optional<String>> lastWritten) {
        Path top = folder.path();
        boolean withSubagents = folder.config().subagentsFlag("include_in_rules");
        List<Path> files = reader
                .filesBelow(
                        top,
                        sub -> !sub.equals(top.resolve("skills"))
                                && (withSubagents || !sub.equals(top.resolve("agents"))))
                .stream()
                // Emacs keeps a file of this name beside one that is being edited.
                .filter(file -> file.toString().endsWith(".md")
                        && !file.getFileName().toString().startsWith(".#"))
                .toList();
        Path first = top.resolve(files.contains(top.resolve("AGENTS.md")) ? "AGENTS.md" : "instructions.md");
        var rules = new LinkedHashMap<Path, Rule>();
        files.stream()
                .sorted(comparing((Path file) -> !file.equals(first))
                        .thenComparing(Path::toString, RuleFileOrder.order()))
                .flatMap(file ->
                        reader.text(file).stream().flatMap(text -> rulesIn(folder, file, text, reader).stream()))
                .forEach(rule -> rules.putIfAbsent(rule.file(), rule));
        // Text that `rules import` has copied into the folder is there once already.
        Optional<Rule> root = root(folder.project(), reader, lastWritten)
                .filter(found -> found.body().isEmpty()
                        || rules.values().stream().noneMatch(rule -> rule.body().equals(found.body())));
        return Stream.concat(root.stream(), rules.values().stream()).toList();
    }

    /**
     * The hand-written part of a root {@code AGENTS.md}. Once that file is generated, its own section is where that
     * text lives.
     */
    public static Optional<String> handWritten(String text) {
        if (!GeneratedSections.isGenerated(text)) {
            // Only what stands above a generated part is the user's. The rest would be read back, and grow.
            return Optional.of(
                    GeneratedSections.split(text).size() > 1 ? aboveGenerated(text) : GeneratedSections.trim(text));
        }
        return GeneratedSections.split(text).stream()
                .filter(section -> section.name().equals(Rule.ROOT))
                .map(GeneratedSections.Section::body)
                .findFirst();
    }

    private static Optional<Rule> root(
            Path project, RecordingReader reader, Function<Path, Optional<String>> lastWritten) {
        Path named = project.resolve(Rule.ROOT);
        Path claude = project.resolve("CLAUDE.md");
        Path file = RealPaths.ofDirectory(named).equals(claude) ? claude : named;
        if (FileStat.statOrEmpty(file)
                .filter(stat -> stat.type() != FileStat.Type.FILE)
                .isPresent()) {
            reader.note("Did not read " + file + " as rules: it is not a regular file.");
            return Optional.empty();
        }
        return reader.text(file)
                .flatMap(RuleFileReader::handWritten)
                .or(() -> {
                    // People delete a file that says it is generated, and Ruler drops the section.
                    Optional<String> lost = lastWritten
                            .apply(file)
                            .flatMap(RuleFileReader::handWritten)
                            .filter(text -> !text.isEmpty());
                    lost.ifPresent(
                            text -> reader.note(
                                    "The hand-written section of " + file
                                            + " was gone, and is put back. To be rid of it, delete its text and leave its 'Source:' comment."));
                    return lost;
                })
                .map(body -> new Rule(Rule.ROOT, file, body, List.of(), List.of()));
    }

    private static String aboveGenerated(String text) {
        return GeneratedSections.split(text).stream()
                .filter(section -> section.name().isEmpty() || section.name().equals(Rule.ROOT))
                .map(section -> GeneratedSections.trim(section.body().replace(GeneratedSections.MARKER, "")))
                .collect(joining("\n\n"));
    }

    /** What a file includes comes first, and has the file's scope unless it has its own. */
    private static List<Rule> rulesIn(RulerFolder folder, Path file, String text, RecordingReader reader) {
        RuleHeader header = RuleHeader.of(file, text);
        var rules = new ArrayList<Rule>();
        for (String name : header.include()) {
            if (folder.global().isEmpty()) {
                reader.note("Left out the shared rule '" + name + "' because of --local-only.");
                continue;
            }
            Path global = folder.global().get();
            Path shared = global.resolve(name.replace("\0", "") + (name.endsWith(".md") ? "" : ".md"))
                    .normalize();
            RuleHeader own = Optional.of(shared)
                    .filter(path -> path.startsWith(global))
                    .flatMap(reader::text)
                    .map(found -> RuleHeader.of(shared, found))
                    .orElseThrow(() -> RecordingReader.error(
                            file,
                            header.line(),
                            "there is no shared rule '" + name + "' in " + global,
                            "Create it, or use --local-only."));
            if (!own.include().isEmpty()) {
                throw RecordingReader.error(
                        shared, own.line(), "a shared rule cannot include another", "Name both in the project.");
            }
            rules.add(new Rule(
                    folder.nameOf(shared),
                    shared,
                    own.body(),
                    own.agents().isEmpty() ? header.agents() : own.agents(),
                    own.paths().isEmpty() ? header.paths() : own.paths()));
        }
        if (header.include().isEmpty() || !header.body().isEmpty()) {
            rules.add(new Rule(folder.nameOf(file), file, header.body(), header.agents(), header.paths()));
        }
        return rules;
    }
}

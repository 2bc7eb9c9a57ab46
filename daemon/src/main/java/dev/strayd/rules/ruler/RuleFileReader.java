package dev.strayd.rules.ruler;

import static java.util.Comparator.comparing;

import dev.strayd.agent.Agent;
import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.ItemKind;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.RealPaths;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.model.AgentSelection;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.text.LocaleOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads the Markdown rules of one folder, with the shared rules that they include, in the order in which they are
 * joined.
 */
record RuleFileReader(RulerFolder folder, AgentRegistry agents, RecordingReader reader) {
    List<SourceRule> read(Function<Path, Optional<String>> lastWritten) {
        Path top = folder.path();
        List<Path> files = reader.filesBelow(top, this::holdsRules).stream()
                .filter(RuleFileReader::isRule)
                .toList();
        Path first = top.resolve(files.contains(top.resolve(SourceRule.ROOT)) ? SourceRule.ROOT : "instructions.md");
        var rules = new LinkedHashMap<Path, SourceRule>();
        files.stream()
                .sorted(comparing((Path file) -> !file.equals(first))
                        .thenComparing(Path::toString, LocaleOrder.order()))
                .flatMap(file -> reader.text(file).stream().flatMap(text -> rulesIn(file, text).stream()))
                .forEach(rule -> rules.putIfAbsent(rule.file(), rule));
        // After `rules import` the folder has a copy of the root file's text, which must not be given twice.
        Optional<SourceRule> root = rootRule(lastWritten)
                .filter(found -> found.body().isEmpty()
                        || rules.values().stream().noneMatch(rule -> rule.body().equals(found.body())));
        return Stream.concat(root.stream(), rules.values().stream()).toList();
    }

    /** The subfolder of another kind holds no rules, unless it is that of subagents and the settings include them. */
    private boolean holdsRules(Path subfolder) {
        boolean withSubagents = folder.config().subagentsFlag("include_in_rules");
        return Stream.of(ItemKind.values())
                .filter(kind -> kind != ItemKind.SUBAGENT || !withSubagents)
                .flatMap(kind -> kind.sourceFolder().stream())
                .noneMatch(name -> subfolder.equals(folder.path().resolve(name)));
    }

    /** Emacs keeps a lock file whose name starts with {@code .#} beside a file that is being edited. */
    private static boolean isRule(Path file) {
        return file.toString().endsWith(".md") && !file.getFileName().toString().startsWith(".#");
    }

    /**
     * Reads the hand-written part of the project's own {@code AGENTS.md}, which may be a link to another agent's rules
     * file.
     */
    private Optional<SourceRule> rootRule(Function<Path, Optional<String>> lastWritten) {
        Path named = folder.project().resolve(SourceRule.ROOT);
        Path real = RealPaths.ofDirectory(named);
        boolean linked =
                folder.project().equals(real.getParent()) && RulesOutput.isUsualFile(real, folder.project(), agents);
        Path file = linked ? real : named;
        if (FileStat.statOrEmpty(file)
                .filter(stat -> stat.type() != FileStat.FileType.FILE)
                .isPresent()) {
            reader.note("Did not read " + file + " as rules: it is not a regular file.");
            return Optional.empty();
        }
        Optional<String> body = reader.text(file).flatMap(GeneratedSections::handWritten);
        if (body.isEmpty()) {
            // People delete a file that says it is generated, and Ruler drops the section, though it is the only copy.
            body = lastWritten
                    .apply(file)
                    .flatMap(GeneratedSections::handWritten)
                    .filter(text -> !text.isEmpty());
            body.ifPresent(text -> reader.note("The hand-written section of " + file
                    + " was gone, and is put back. To be rid of it, delete its text and leave its 'Source:' comment."));
        }
        return body.map(text -> new SourceRule(SourceRule.ROOT, file, text, List.of(), List.of()));
    }

    /** Returns the shared rules that a file includes, followed by the file's own rule. */
    private List<SourceRule> rulesIn(Path file, String text) {
        RuleHeader header = RuleHeader.of(file, text, new AgentSelection(agents));
        header.remarkOnForeignKey(file).ifPresent(reader::note);
        header.remarksOnBrackets(file, folder.project()).forEach(reader::note);
        var rules = new ArrayList<SourceRule>();
        for (String name : header.include()) {
            folder.global()
                    .ifPresentOrElse(
                            global -> rules.add(sharedRule(name, global, file, header)),
                            () -> reader.note("Left out the shared rule '" + name + "' because of --local-only."));
        }
        if (header.include().isEmpty() || !header.body().isEmpty()) {
            rules.add(new SourceRule(folder.nameOf(file), file, header.body(), header.agents(), header.paths()));
        }
        return rules;
    }

    /**
     * Reads a rule of the global folder. Where it names no agents or paths, it takes those of the file that includes
     * it.
     */
    private SourceRule sharedRule(String name, Path global, Path includer, RuleHeader outer) {
        Path file = global.resolve(name.replace("\0", "") + (name.endsWith(".md") ? "" : ".md"))
                .normalize();
        Optional<String> text = file.startsWith(global) ? reader.text(file) : Optional.empty();
        if (text.isEmpty()) {
            String cause = "there is no shared rule '" + name + "' in " + global;
            throw RecordingReader.error(includer, outer.line(), cause, "Create it, or use --local-only.");
        }
        RuleHeader own = RuleHeader.of(file, text.get(), new AgentSelection(agents));
        if (!own.include().isEmpty()) {
            throw RecordingReader.error(
                    file, own.line(), "a shared rule cannot include another", "Name both in the project.");
        }
        List<Agent> audience = own.agents().isEmpty() ? outer.agents() : own.agents();
        return new SourceRule(
                folder.nameOf(file), file, own.body(), audience, own.paths().isEmpty() ? outer.paths() : own.paths());
    }
}

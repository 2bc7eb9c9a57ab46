package dev.strayd.lint;

import dev.strayd.agent.InstructionFiles;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.context.SkippedFile;
import dev.strayd.context.TextFile;
import dev.strayd.text.ParsedFrontMatter;
import dev.strayd.text.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A file in an agent's rules folder, as that agent reads it. */
record AgentRuleFile(Path path, TextFile file, RuleHeaderFormat form, RuleActivation activation) {
    static List<AgentRuleFile> in(LintedProject project) {
        return project.traces.stream()
                .flatMap(trace -> Stream.concat(
                        trace.loadedFiles().stream().map(LoadedFile::path),
                        trace.skippedFiles().stream().map(SkippedFile::path)))
                .distinct()
                .filter(path -> path.startsWith(project.root))
                .flatMap(path -> Stream.of(RuleHeaderFormat.values())
                        .filter(form -> form.holds(path) && project.uses(form.agent()))
                        .flatMap(form -> project
                                .disk
                                .read(path)
                                .filter(file -> file.path().startsWith(project.root))
                                .map(file -> new AgentRuleFile(path, file, form, form.read(file.text())))
                                .stream()))
                .toList();
    }

    /** One that is a link may serve several agents, each with its own key. */
    boolean isShared() {
        return !path.equals(file.path());
    }

    Path base() {
        return InstructionFiles.ownerOf(path);
    }

    String agent() {
        return LoaderRegistry.named(form.agent()).profile().name();
    }

    String value(String key) {
        return RuleHeaderFormat.rawValue(file.text(), key);
    }

    /** Of a top-level key of the header, with all that is nested under it and without the last line's ending. */
    Optional<Span> entry(String key) {
        return ParsedFrontMatter.take(file.text(), key).map(entry -> {
            int start = file.line(entry.line()).start();
            return new Span(start, start + entry.yaml().stripTrailing().length());
        });
    }

    /** Where a glob, or else the key that scopes the rule, is written. */
    int positionOf(String glob) {
        int key = entry(form.key()).map(Span::start).orElse(0);
        return Math.max(key, file.text().substring(0, activation.bodyStart()).indexOf(glob, key));
    }
}

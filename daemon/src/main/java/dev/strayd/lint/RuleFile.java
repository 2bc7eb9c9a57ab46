package dev.strayd.lint;

import dev.strayd.agents.InstructionFiles;
import dev.strayd.context.Activation;
import dev.strayd.context.Loaders;
import dev.strayd.context.Piece;
import dev.strayd.context.RuleForm;
import dev.strayd.context.Skip;
import dev.strayd.context.SourceFile;
import dev.strayd.text.Header;
import dev.strayd.text.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A file in an agent's rules folder, as that agent reads it. */
record RuleFile(Path path, SourceFile file, RuleForm form, Activation activation) {
    static List<RuleFile> in(Subject subject) {
        return subject.loads.stream()
                .flatMap(load -> Stream.concat(
                        load.pieces().stream().map(Piece::path),
                        load.skips().stream().map(Skip::path)))
                .distinct()
                .filter(path -> path.startsWith(subject.root))
                .flatMap(path -> Stream.of(RuleForm.values())
                        .filter(form -> form.holds(path) && subject.uses(form.agent()))
                        .flatMap(form -> subject
                                .disk
                                .read(path)
                                .filter(file -> file.path().startsWith(subject.root))
                                .map(file -> new RuleFile(path, file, form, form.read(file.text())))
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
        return Loaders.named(form.agent()).profile().name();
    }

    String value(String key) {
        return RuleForm.rawValue(file.text(), key);
    }

    /** Of a top-level key of the header, with all that is nested under it and without the last line's ending. */
    Optional<Span> entry(String key) {
        return Header.take(file.text(), key).map(entry -> {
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

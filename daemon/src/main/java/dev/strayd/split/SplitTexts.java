package dev.strayd.split;

import static java.util.Comparator.comparingInt;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import dev.strayd.spec.Split;
import dev.strayd.text.Span;
import dev.strayd.text.Splice;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The texts of the source and the new documents after a split, each with a log of how it differs from the original. */
record SplitTexts(LoggedText source, Map<Path, LoggedText> documents) {
    /**
     * A place where a new text differs from the original.
     *
     * @param before the original's text at that place, unless that text has moved
     * @param movedTo the document that the original's text has moved to
     */
    record LoggedEdit(Span span, String before, Optional<Path> movedTo) {}

    /** A new text that is being assembled, with the log of its differences from the original. */
    static final class LoggedText {
        private final StringBuilder text = new StringBuilder();
        private final List<LoggedEdit> log = new ArrayList<>();

        String text() {
            return text.toString();
        }

        /** Returns the edits that were made to links and headers, leaving out the pointers. */
        Stream<Split.Edit> edits(Path path) {
            return log.stream()
                    .filter(entry -> entry.movedTo().isEmpty())
                    .map(entry ->
                            new Split.Edit(path, entry.before(), entry.span().in(text())));
        }

        private void copy(String original, Span stretch, List<Splice> splices) {
            int done = stretch.start();
            for (Splice splice : splices.stream()
                    .sorted(comparingInt(one -> one.span().start()))
                    .toList()) {
                text.append(original, done, splice.span().start());
                put(splice.replacement(), splice.span().in(original), Optional.empty());
                done = splice.span().end();
            }
            text.append(original, done, stretch.end());
        }

        private void put(String after, String before, Optional<Path> movedTo) {
            if (!after.isEmpty() || !before.isEmpty()) {
                log.add(new LoggedEdit(new Span(text.length(), text.length() + after.length()), before, movedTo));
                text.append(after);
            }
        }

        private void addDefinitions(List<String> definitions, String ending) {
            put(
                    definitions.isEmpty()
                            ? ""
                            : (text().endsWith("\n") ? "" : ending)
                                    + ending
                                    + String.join(ending, definitions)
                                    + ending,
                    "",
                    Optional.empty());
        }
    }

    static SplitTexts of(TextFile file, List<SectionMove> moves, CachedFileSystem disk, Path owner) {
        String original = file.text();
        String ending = Text.lineEnding(original);
        var links = new LinkRewriter(file, moves, disk, owner);
        var rewrite = new SplitTexts(new LoggedText(), new LinkedHashMap<>());
        var kept = new ArrayList<Span>();
        int done = 0;
        for (SectionMove move : moves) {
            Span unit = move.section().span();
            kept.add(new Span(done, unit.start()));
            rewrite.source.copy(
                    original, kept.get(kept.size() - 1), links.rebased(kept.get(kept.size() - 1), file.path()));
            done = unit.end();
            // The heading stays above the pointer, so the file's outline and its anchors are as they were.
            rewrite.source.put(
                    move.section().heading().in(original)
                            + ending
                            + ending
                            + move.pointer()
                            + ending
                            + (done < original.length() ? ending : ""),
                    "",
                    Optional.of(move.destination()));

            var document = new LoggedText();
            document.put(move.header().replace("\n", ending), "", Optional.empty());
            document.copy(original, unit, links.rebased(unit, move.destination()));
            document.addDefinitions(links.definitionsFor(List.of(unit), move.destination()), ending);
            rewrite.documents.put(move.destination(), document);
        }
        kept.add(new Span(done, original.length()));
        rewrite.source.copy(original, kept.get(kept.size() - 1), links.rebased(kept.get(kept.size() - 1), file.path()));
        rewrite.source.addDefinitions(links.definitionsFor(kept, file.path()), ending);
        return rewrite;
    }

    /** Returns the text of each new document and, last, that of the source, which is at {@code path}. */
    Map<Path, String> byPath(Path path) {
        var texts = new LinkedHashMap<Path, String>();
        documents.forEach((document, draft) -> texts.put(document, draft.text()));
        texts.put(path, source.text());
        return texts;
    }

    List<Split.Edit> edits(Path path) {
        Stream<Split.Edit> inDocuments =
                documents.entrySet().stream().flatMap(entry -> entry.getValue().edits(entry.getKey()));
        return Stream.concat(source.edits(path), inDocuments).toList();
    }

    /**
     * Rebuilds the original, by putting each document back in place of its pointer and undoing the logged edits.
     *
     * @param texts gives each file's text, which is the only source of the moved sections
     */
    String restore(Path path, Function<Path, String> texts) {
        return Splice.apply(
                texts.apply(path),
                documents.getOrDefault(path, source).log.stream()
                        .map(entry -> new Splice(
                                entry.span(),
                                entry.movedTo()
                                        .map(document -> restore(document, texts))
                                        .orElse(entry.before())))
                        .toList());
    }
}

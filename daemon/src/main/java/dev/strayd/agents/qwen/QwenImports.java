package dev.strayd.agents.qwen;

import static java.util.Objects.requireNonNull;

import dev.strayd.agents.gemini.GeminiImports;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.Import;
import dev.strayd.context.ImportSyntax;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.TextFile;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.text.Markdown;
import dev.strayd.text.Markdown.ElementKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Follows the imports of one instruction file. The words are those of Gemini CLI, but Qwen Code parses Markdown to tell
 * code, leaves a word that names no file as it is, and lets a link lead out of the project.
 */
final class QwenImports {
    static final ImportSyntax SYNTAX = QwenImports::importsIn;
    private static final int MAX_HOPS = 5;

    private final LoadTrace trace;
    private final Path root;
    private final boolean flat;

    /** The fewest hops by which each file was reached. The flat format sends a file once, wherever it is named. */
    private final Map<Path, Integer> hopsTo = new HashMap<>();

    private QwenImports(LoadTrace trace, Path root, boolean flat) {
        this.trace = trace;
        this.root = root;
        this.flat = flat;
    }

    static void addWithImports(LoadTrace trace, LoadedFile top, boolean flat) {
        Path root = trace.disk().projectOf(requireNonNull(top.path().getParent()));
        new QwenImports(trace, root, flat).add(top, List.of(top.path()));
    }

    private static List<Import> importsIn(TextFile file) {
        List<Import> words = GeminiImports.wordsIn(file);
        if (words.isEmpty()) {
            return words;
        }
        // Qwen Code does not look into lists and tables, so code there is text to it.
        Markdown markdown = file.markdownFrom(0);
        var inList = new BitSet();
        markdown.all(ElementKind.ITEM, ElementKind.CODE_BLOCK).stream()
                .filter(part -> !part.top()
                        && (part.kind() == ElementKind.ITEM
                                || !lineStartsWith(file, part.span().start(), ">")))
                .forEach(part -> inList.set(part.span().start(), part.span().end()));
        return words.stream()
                .flatMap(word -> {
                    int at = word.span().start();
                    if (!markdown.isWithin(at, ElementKind.CODE_SPAN, ElementKind.CODE_BLOCK)) {
                        return Stream.of(word);
                    }
                    return inList.get(at)
                                    || (markdown.isWithin(at, ElementKind.CODE_SPAN) && lineStartsWith(file, at, "|"))
                            ? Stream.of(new Import(file, word.span(), word.target(), true))
                            : Stream.empty();
                })
                .toList();
    }

    private static boolean lineStartsWith(TextFile file, int position, String start) {
        return file.textAround(position).stripLeading().startsWith(start);
    }

    /** @param chain the files that lead to this one, and this one */
    private void add(LoadedFile loaded, List<Path> chain) {
        if (!flat || !hopsTo.containsKey(loaded.path())) {
            trace.add(loaded);
        }
        hopsTo.put(loaded.path(), chain.size() - 1);
        var lines = new ArrayList<>(SYNTAX.importsIn(loaded.file()));
        if (flat) {
            Collections.reverse(lines);
        }
        for (Import line : lines) {
            CachedFileSystem.resolve(requireNonNull(loaded.path().getParent()), line.target())
                    .ifPresent(target -> follow(line, target, loaded.scope(), chain));
        }
    }

    private void follow(Import line, Path target, Scope scope, List<Path> chain) {
        String place = "imported at " + trace.placeOf(line);
        BiConsumer<Cause, String> skip = (cause, why) -> trace.skipImport(target, cause, place + ", but " + why, line);
        if (!trace.disk().isFile(target)) {
            if (line.isMeant(trace.disk(), trace.launch())) {
                skip.accept(Cause.MISSING, "there is no such file");
            }
        } else if (chain.size() > MAX_HOPS) {
            skip.accept(Cause.TOO_DEEP, "imports are followed for " + MAX_HOPS + " hops only");
        } else if (!target.startsWith(root)) {
            skip.accept(Cause.OUTSIDE, "it is outside " + trace.displayName(root));
        } else if (chain.contains(target)) {
            skip.accept(Cause.CYCLE, "it leads back to a file that imports this one");
        } else if (!trace.isFull() && (!flat || chain.size() < hopsTo.getOrDefault(target, Integer.MAX_VALUE))) {
            List<Path> longer = Stream.concat(chain.stream(), Stream.of(target)).toList();
            trace.open(target, scope, place).ifPresent(imported -> add(imported.importedAt(Optional.of(line)), longer));
        }
    }
}

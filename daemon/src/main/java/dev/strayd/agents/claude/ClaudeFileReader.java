package dev.strayd.agents.claude;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.Import;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.SkippedFile;
import dev.strayd.context.TextFile;
import dev.strayd.disk.FileNames;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads files and their imports as Claude Code does in one pass, in which no file is read twice. */
final class ClaudeFileReader {
    private static final int MAX_HOPS = 4;
    private static final Set<String> TEXT_ENDINGS = Set.of("""
            md txt text rst adoc asciidoc org tex latex json yaml yml toml xml csv ini cfg conf config properties env lock log diff patch
            html htm css scss sass less vue svelte astro ejs hbs pug jade js jsx mjs cjs ts tsx mts cts py pyi pyw rb erb rake go rs java kt kts
            scala c cpp cc cxx h hpp hxx cs swift php pl pm lua r dart ex exs erl hrl clj cljs cljc edn hs lhs elm ml mli f f90 f95 for
            sh bash zsh fish ps1 bat cmd sql graphql gql proto cmake make makefile gradle sbt
            """.strip().split("\\s+", -1));

    /** A file that Claude Code has read, with what its header says. The caller decides whether its paths count. */
    record ReadFile(LoadedFile file, RuleActivation activation) {
        boolean isScoped() {
            return activation.trigger() == RuleActivation.Trigger.GLOB;
        }
    }

    private final LoadTrace trace;
    private final ClaudeSettings settings;
    private final boolean approved;
    private final Set<Path> seen = new HashSet<>();
    private final Set<Path> visited = new HashSet<>();

    /** @param approved whether the user lets a project's files import from outside the start directory */
    ClaudeFileReader(LoadTrace trace, ClaudeSettings settings, boolean approved) {
        this.trace = trace;
        this.settings = settings;
        this.approved = approved;
    }

    /** Returns the file, followed by everything that it imports. */
    List<ReadFile> file(Path path, Scope scope, String reason) {
        return read(path, scope, reason, List.of(), Optional.empty());
    }

    /** Returns each rule in the folder, whether or not it has paths, followed by what that rule imports. */
    List<ReadFile> rules(Path folder, Scope scope) {
        var found = new ArrayList<ReadFile>();
        for (Path path : trace.disk().filesBelow(folder)) {
            Path real = trace.disk().real(path);
            boolean leadsOut = !isInside(real) && scope == Scope.PROJECT && !real.equals(path);
            if (!path.toString().endsWith(".md")) {
                trace.skipForEnding(path, ".md");
            } else if (leadsOut && !mayLeave(scope) && trace.disk().exists(path)) {
                trace.skip(
                        path,
                        Cause.NEEDS_APPROVAL,
                        "it is linked from outside the start directory, which you have to approve once; even then, only a rule without paths loads");
            } else if (scope != Scope.MANAGED
                    && !real.equals(path)
                    && settings.exclusionOf(real).isPresent()) {
                trace.skip(
                        path,
                        Cause.EXCLUDED,
                        "claudeMdExcludes has " + settings.exclusionOf(real).orElseThrow());
            } else {
                found.addAll(file(path, scope, "a rule without paths"));
            }
        }
        return found;
    }

    private List<ReadFile> read(Path path, Scope scope, String reason, List<Path> chain, Optional<Import> via) {
        CachedFileSystem disk = trace.disk();
        if (via.isEmpty() && !disk.isFile(path)) {
            trace.explainAbsence(path);
            return List.of();
        }
        if (via.isEmpty() && !visited.add(path)) {
            // The user's folder comes up again as a project's, and a file is no duplicate of itself.
            return List.of();
        }
        Optional<SkippedFile> obstacle = obstacle(path, scope, chain, via);
        if (obstacle.isPresent()) {
            // Most @ words that name no file are people or packages, and are not worth listing as skipped.
            if (obstacle.get().cause() != Cause.MISSING
                    || via.filter(line -> line.isMeant(disk, trace.launch())).isPresent()) {
                trace.skip(obstacle.get());
            }
            return List.of();
        }
        seen.add(disk.real(path));
        return trace.open(path, scope, reason)
                .map(loaded -> withImports(loaded.importedAt(via), chain))
                .orElse(List.of());
    }

    private Optional<SkippedFile> obstacle(Path path, Scope scope, List<Path> chain, Optional<Import> via) {
        String imported =
                via.map(line -> "imported at " + trace.placeOf(line) + ", but ").orElse("");
        BiFunction<Cause, String, Optional<SkippedFile>> skip =
                (cause, reason) -> Optional.of(new SkippedFile(path, cause, imported + reason, via, false));
        if (!trace.disk().isFile(path)) {
            boolean punctuated = via.map(ClaudeImports::withoutPunctuation)
                    .flatMap(line -> trace.launch().expand(line.from().folder(), line.target()))
                    .filter(trace.disk()::isFile)
                    .isPresent();
            return skip.apply(
                    Cause.MISSING,
                    punctuated
                            ? "the punctuation after it is part of the name, unless Claude Code is "
                                    + ClaudeLoader.SECOND_RECORDED + " or later"
                            : trace.disk().isDirectory(path) ? "it is a directory" : "there is no such file");
        }
        Path real = trace.disk().real(path);
        Optional<String> exclusion = scope == Scope.MANAGED ? Optional.empty() : settings.exclusionOf(path);
        String name = path.getFileName().toString();
        if (seen.contains(real)) {
            return chain.contains(real)
                    ? skip.apply(Cause.CYCLE, "it leads back to a file that imports this one")
                    : skip.apply(Cause.DUPLICATE, "it is the same file as one that was read before");
        } else if (via.isPresent() && !mayLeave(scope) && !(isInside(path) && isInside(real))) {
            return skip.apply(
                    Cause.NEEDS_APPROVAL, "it is outside the start directory, which you have to approve once");
        } else if (chain.size() > MAX_HOPS) {
            return skip.apply(Cause.TOO_DEEP, "imports are followed for " + MAX_HOPS + " hops only");
        } else if (exclusion.isPresent()) {
            return skip.apply(Cause.EXCLUDED, "claudeMdExcludes has " + exclusion.get());
        } else if ((scope == Scope.PROJECT || scope == Scope.LOCAL) && settings.readDenials.denies(path)) {
            return skip.apply(Cause.DENIED, "a Read rule in permissions.deny covers it");
        } else if (name.lastIndexOf('.') > 0 && !TEXT_ENDINGS.contains(FileNames.extension(name))) {
            return skip.apply(Cause.WRONG_NAME, "its ending is not one that counts as text");
        }
        return trace.disk()
                .read(path)
                .filter(file -> file.bytes() > CachedFileSystem.MAX_BYTES)
                .flatMap(file -> skip.apply(Cause.PAST_CAP, "it is over 4 MiB, and is left out whole"));
    }

    private List<ReadFile> withImports(LoadedFile loaded, List<Path> chain) {
        TextFile file = loaded.file();
        RuleActivation activation = ClaudeHeader.FORMAT.read(file.text());
        LoadedFile sent = loaded.withText(ClaudeImports.withoutComments(file, activation.bodyStart()));
        var found = new ArrayList<>(List.of(new ReadFile(sent, activation)));
        List<Path> deeper =
                Stream.concat(chain.stream(), Stream.of(file.path())).toList();
        for (Import written : ClaudeImports.inBody(file, activation.bodyStart())) {
            // Where the release is unknown, the import is reported as the older ones treat it, so that lint names it.
            Import line = trace.isVersionAtLeast(ClaudeLoader.SECOND_RECORDED)
                    ? ClaudeImports.withoutPunctuation(written)
                    : written;
            trace.launch()
                    .expand(file.folder(), line.target())
                    .ifPresent(target -> found.addAll(read(
                            target, loaded.scope(), "imported at " + trace.placeOf(line), deeper, Optional.of(line))));
        }
        return found;
    }

    private boolean mayLeave(Scope scope) {
        return approved || scope == Scope.USER;
    }

    private boolean isInside(Path path) {
        return path.startsWith(trace.dir());
    }
}

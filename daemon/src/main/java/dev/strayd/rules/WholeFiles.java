package dev.strayd.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.disk.Content;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.Snapshot;
import dev.strayd.documents.Format;
import dev.strayd.documents.SyntaxException;
import dev.strayd.outputs.Change;
import dev.strayd.outputs.Verdict;
import dev.strayd.rules.generate.Blueprint;
import dev.strayd.rules.generate.Kind;
import dev.strayd.rules.source.Rule;
import dev.strayd.rules.source.RuleFiles;
import dev.strayd.rules.source.Sections;
import dev.strayd.text.Header;
import dev.strayd.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Plans the files that are strayd's from first byte to last: rules, skills and subagents. */
record WholeFiles(Site site, Blueprint blueprint) {
    Optional<Edit> apply(Path path, Blueprint.Whole wanted, boolean backups) {
        if (!site.isUsable(path)) {
            return Optional.empty();
        }
        Optional<Snapshot> before = site.read(path);
        Verdict verdict = before.map(Snapshot::content).equals(Optional.of(wanted.content()))
                ? Verdict.MATCHING
                : site.outputs().judge(path, before, wanted.content()).verdict();
        Optional<Origin> known = site.originOf(path).or(() -> before.flatMap(file -> inferred(path, wanted, file)));
        Origin origin =
                known.orElse(new Origin(wanted.kind(), Set.of(), before.map(Snapshot::content), Optional.empty()));
        boolean differs =
                verdict == Verdict.HELD || (verdict == Verdict.DRIFTED && !differsOnlyInItsOwnText(path, before));
        boolean handWritten = differs
                && before.isPresent()
                && (known.isEmpty() || (wanted.kind() == Kind.RULES && !isGenerated(before.get())));
        if (handWritten && wanted.kind() != Kind.RULES && !holdsOnlyTheRule(before.orElseThrow(), path)) {
            site.inputs().note("Kept the hand-written " + path + " in place of the generated one.");
            return Optional.empty();
        }
        Optional<Path> backup = Optional.empty();
        Optional<Content> found = before.map(Snapshot::content);
        if (handWritten && (known.isEmpty() || !found.equals(origin.original()))) {
            backup = backups ? Optional.of(site.freeBackup(path)) : Optional.empty();
            origin = new Origin(wanted.kind(), origin.agents(), found, backup.or(origin::backup));
        }
        boolean losesEdit = verdict == Verdict.HELD
                || (differs
                        && !(site.originOf(path).isEmpty() && known.isPresent() && isUnedited(path, before, wanted)));
        return Optional.of(new Edit(
                path,
                before,
                Optional.of(wanted.content()),
                wanted.mode(),
                losesEdit,
                Optional.of(origin.alsoFor(blueprint.ownersOf(path))),
                backup));
    }

    /** Gives back what was there before, unless the file was edited since. Without an origin it goes by the traces. */
    List<Edit> revert(Path path, boolean keepBackups) {
        Optional<Snapshot> now = site.peek(path);
        Optional<Blueprint.Whole> wanted =
                Optional.ofNullable(blueprint.wholes().get(path));
        Optional<Origin> remembered = site.originOf(path);
        Origin origin = remembered
                .or(() -> now.flatMap(file -> wanted.flatMap(whole -> inferred(path, whole, file))))
                .orElse(null);
        if (origin == null || (remembered.isEmpty() && !site.isUsable(path))) {
            return List.of();
        }
        if (now.isEmpty() && Files.exists(path, NOFOLLOW_LINKS)) {
            return List.of(Edit.release(path, now, Optional.empty()));
        }
        boolean ours = now.isEmpty()
                || site.outputs().wrote(path, now.get().digest())
                || wanted.filter(whole -> isUnedited(path, now, whole)).isPresent();
        Optional<Content> after = ours ? restored(path, now, origin) : now.map(Snapshot::content);
        if (!ours && !after.equals(origin.original())) {
            site.inputs()
                    .note("Kept " + path + ", which was edited after it was generated"
                            + origin.backup()
                                    .map(copy -> "; the earlier file is " + copy)
                                    .orElse("") + ".");
            return List.of(Edit.release(path, now, after));
        }
        var edits = new ArrayList<>(List.of(Edit.release(path, now, after)));
        origin.backup()
                .filter(copy -> !keepBackups)
                .ifPresent(copy -> site.peek(copy)
                        .filter(file -> isGenerated(file) || origin.original().equals(Optional.of(file.content())))
                        .ifPresent(file -> edits.add(Edit.release(copy, Optional.of(file), Optional.empty()))));
        return edits;
    }

    /** Generated scoped rules that no source gives any more, and that nothing is remembered of. */
    List<Edit> forgottenIn(Path folder) {
        return site.filesIn(folder).stream()
                .filter(path ->
                        !blueprint.wholes().containsKey(path) && !site.outputs().isClaimed(path))
                .flatMap(path -> site.peek(path).stream()
                        .filter(file -> Site.textOf(file)
                                .filter(text -> text.startsWith("---") && Sections.isGenerated(text))
                                .isPresent())
                        .filter(file -> !path.toString().contains(".bak"))
                        .map(file -> new Edit(
                                path,
                                Optional.of(file),
                                Optional.empty(),
                                Change.ORDINARY,
                                true,
                                Optional.empty(),
                                Optional.empty())))
                .toList();
    }

    /** The hand-written section of a generated {@code AGENTS.md} is a source, so an edit there is no drift. */
    private boolean differsOnlyInItsOwnText(Path path, Optional<Snapshot> file) {
        Function<String, List<Sections.Section>> generatedPart = text -> Sections.split(text).stream()
                .filter(section -> !section.name().equals(Rule.ROOT))
                .toList();
        return blueprint.holdsHandWrittenText(path)
                && file.flatMap(Site::textOf)
                        .map(generatedPart)
                        .equals(site.lastWritten(path).map(generatedPart));
    }

    /** The hand-written section of a generated {@code AGENTS.md} may have been edited since, or be all that is left of it. */
    private Optional<Content> restored(Path path, Optional<Snapshot> now, Origin origin) {
        boolean root = origin.kind() == Kind.RULES
                && RealPaths.ofDirectory(path.resolveSibling(Rule.ROOT)).equals(path)
                && (site.project().equals(path.getParent()) || Files.isDirectory(path.resolveSibling(".ruler")));
        Optional<String> section = now.flatMap(Site::textOf)
                .or(() -> site.lastWritten(path))
                .filter(text -> root && Sections.isGenerated(text))
                .flatMap(RuleFiles::handWritten);
        Optional<String> original =
                origin.original().flatMap(content -> Text.read(content.bytes())).flatMap(RuleFiles::handWritten);
        return section.isEmpty() || section.equals(original)
                ? origin.original()
                : section.map(text -> new Content((text + "\n").getBytes(UTF_8)));
    }

    /** A file that a forgotten run wrote: rules say so themselves, and a folder of skills is in the ignore block. */
    private Optional<Origin> inferred(Path path, Blueprint.Whole wanted, Snapshot file) {
        boolean generated = wanted.folder()
                .map(folder -> site.listed().contains(folder)
                        ? site.origins().keySet().stream().noneMatch(known -> known.startsWith(folder))
                        : site.origins().isEmpty() && hasGeneratedRules())
                .orElseGet(() -> isGenerated(file)
                        || (file.bytes().length == 0 && site.listed().contains(path)));
        if (!generated) {
            return Optional.empty();
        }
        Optional<Path> backup =
                site.newestBackup(path).filter(copy -> wanted.folder().isEmpty());
        Optional<Content> original =
                backup.flatMap(site::peek).filter(copy -> !isGenerated(copy)).map(Snapshot::content);
        return Optional.of(new Origin(wanted.kind(), Set.of(), original, backup));
    }

    /** The sign of an earlier run that left no ignore block. */
    boolean hasGeneratedRules() {
        return blueprint.wholes().entrySet().stream()
                .filter(whole -> whole.getValue().kind() == Kind.RULES)
                .anyMatch(whole -> site.peek(whole.getKey())
                        .filter(WholeFiles::isGenerated)
                        .isPresent());
    }

    /** With no record of what was written, a file counts as unedited if the sources still hold each of its lines. */
    private static boolean isUnedited(Path path, Optional<Snapshot> file, Blueprint.Whole wanted) {
        if (file.map(Snapshot::content).equals(Optional.of(wanted.content()))) {
            return true;
        }
        if (wanted.kind() == Kind.SUBAGENT && path.toString().endsWith(".toml")) {
            return file.flatMap(Site::textOf)
                    .flatMap(WholeFiles::tomlValue)
                    .equals(tomlValue(new String(wanted.content().bytes(), UTF_8)));
        }
        Set<String> lines = new String(wanted.content().bytes(), UTF_8).lines().collect(toCollection(HashSet::new));
        lines.addAll(List.of(Sections.MARKER, ""));
        return wanted.kind() != Kind.SKILL
                && file.flatMap(Site::textOf)
                        .filter(text -> text.lines().allMatch(lines::contains))
                        .isPresent();
    }

    private static Optional<ObjectNode> tomlValue(String text) {
        try {
            return Optional.of(Format.toml().parse(text));
        } catch (SyntaxException e) {
            return Optional.empty();
        }
    }

    /** As after {@code rules import}: the text is in the source, so replacing the file loses none of it. */
    private boolean holdsOnlyTheRule(Snapshot file, Path path) {
        Optional<String> body = Site.textOf(file)
                .map(text -> Sections.trim(Header.of(text).map(Header::body).orElse(text)));
        return body.isPresent()
                && blueprint.rulesIn(path).stream().anyMatch(rule -> rule.body().endsWith(body.get()));
    }

    private static boolean isGenerated(Snapshot file) {
        return Site.textOf(file).filter(Sections::isGenerated).isPresent();
    }
}

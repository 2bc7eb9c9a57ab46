package dev.strayd.rules.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.disk.Content;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.RealPaths;
import dev.strayd.drift.OutputState;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.OutputKind;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.Rule;
import dev.strayd.rules.ruler.RuleFileReader;
import dev.strayd.text.ParsedFrontMatter;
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
record OwnedFilePlanner(ProjectState state, DesiredOutputs desired) {
    Optional<PlannedFile> apply(Path path, DesiredOutputs.OwnedFile wanted, boolean backups) {
        if (!state.isUsable(path)) {
            return Optional.empty();
        }
        Optional<FileSnapshot> before = state.read(path);
        OutputState status = before.map(FileSnapshot::content).equals(Optional.of(wanted.content()))
                ? OutputState.MATCHING
                : state.outputs().planWith(path, before, wanted.content()).state();
        Optional<GeneratedFileRecord> known =
                state.recordOf(path).or(() -> before.flatMap(file -> inferred(path, wanted, file)));
        GeneratedFileRecord generated = known.orElse(
                new GeneratedFileRecord(wanted.kind(), Set.of(), before.map(FileSnapshot::content), Optional.empty()));
        boolean differs =
                status == OutputState.HELD || (status == OutputState.DRIFTED && !differsOnlyInItsOwnText(path, before));
        boolean handWritten = differs
                && before.isPresent()
                && (known.isEmpty() || (wanted.kind() == OutputKind.RULES && !isGenerated(before.get())));
        if (handWritten && wanted.kind() != OutputKind.RULES && !holdsOnlyTheRule(before.orElseThrow(), path)) {
            state.reader().note("Kept the hand-written " + path + " in place of the generated one.");
            return Optional.empty();
        }
        Optional<Path> backup = Optional.empty();
        Optional<Content> found = before.map(FileSnapshot::content);
        if (handWritten && (known.isEmpty() || !found.equals(generated.original()))) {
            backup = backups ? Optional.of(state.freeBackup(path)) : Optional.empty();
            generated = new GeneratedFileRecord(wanted.kind(), generated.agents(), found, backup.or(generated::backup));
        }
        boolean losesEdit = status == OutputState.HELD
                || (differs
                        && !(state.recordOf(path).isEmpty() && known.isPresent() && isUnedited(path, before, wanted)));
        return Optional.of(new PlannedFile(
                path,
                before,
                Optional.of(wanted.content()),
                wanted.mode(),
                losesEdit,
                Optional.of(generated.alsoFor(desired.ownersOf(path))),
                backup));
    }

    /** Gives back what was there before, unless the file was edited since. Without an origin it goes by the traces. */
    List<PlannedFile> revert(Path path, boolean keepBackups) {
        Optional<FileSnapshot> now = state.peek(path);
        Optional<DesiredOutputs.OwnedFile> wanted =
                Optional.ofNullable(desired.ownedFiles().get(path));
        Optional<GeneratedFileRecord> remembered = state.recordOf(path);
        GeneratedFileRecord generated = remembered
                .or(() -> now.flatMap(file -> wanted.flatMap(owned -> inferred(path, owned, file))))
                .orElse(null);
        if (generated == null || (remembered.isEmpty() && !state.isUsable(path))) {
            return List.of();
        }
        if (now.isEmpty() && Files.exists(path, NOFOLLOW_LINKS)) {
            return List.of(PlannedFile.release(path, now, Optional.empty()));
        }
        boolean ours = now.isEmpty()
                || state.outputs().wrote(path, now.get().digest())
                || wanted.filter(owned -> isUnedited(path, now, owned)).isPresent();
        Optional<Content> after = ours ? restored(path, now, generated) : now.map(FileSnapshot::content);
        if (!ours && !after.equals(generated.original())) {
            state.reader()
                    .note("Kept " + path + ", which was edited after it was generated"
                            + generated
                                    .backup()
                                    .map(copy -> "; the earlier file is " + copy)
                                    .orElse("") + ".");
            return List.of(PlannedFile.release(path, now, after));
        }
        var edits = new ArrayList<>(List.of(PlannedFile.release(path, now, after)));
        generated
                .backup()
                .filter(copy -> !keepBackups)
                .ifPresent(copy -> state.peek(copy)
                        .filter(file ->
                                isGenerated(file) || generated.original().equals(Optional.of(file.content())))
                        .ifPresent(file -> edits.add(PlannedFile.release(copy, Optional.of(file), Optional.empty()))));
        return edits;
    }

    /** Generated scoped rules that no source gives any more, and that nothing is remembered of. */
    List<PlannedFile> forgottenIn(Path folder) {
        return state.filesIn(folder).stream()
                .filter(path -> !desired.ownedFiles().containsKey(path)
                        && !state.outputs().isClaimed(path))
                .flatMap(path -> state.peek(path).stream()
                        .filter(file -> ProjectState.textOf(file)
                                .filter(text -> text.startsWith("---") && GeneratedSections.isGenerated(text))
                                .isPresent())
                        .filter(file -> !path.toString().contains(".bak"))
                        .map(file -> new PlannedFile(
                                path,
                                Optional.of(file),
                                Optional.empty(),
                                FileModes.ORDINARY,
                                true,
                                Optional.empty(),
                                Optional.empty())))
                .toList();
    }

    /** The hand-written section of a generated {@code AGENTS.md} is a source, so an edit there is no drift. */
    private boolean differsOnlyInItsOwnText(Path path, Optional<FileSnapshot> file) {
        Function<String, List<GeneratedSections.Section>> generatedPart = text -> GeneratedSections.split(text).stream()
                .filter(section -> !section.name().equals(Rule.ROOT))
                .toList();
        return desired.holdsHandWrittenText(path)
                && file.flatMap(ProjectState::textOf)
                        .map(generatedPart)
                        .equals(state.lastWritten(path).map(generatedPart));
    }

    /**
     * The hand-written section of a generated {@code AGENTS.md} may have been edited since, or be all that is left of
     * it.
     */
    private Optional<Content> restored(Path path, Optional<FileSnapshot> now, GeneratedFileRecord generated) {
        boolean root = generated.kind() == OutputKind.RULES
                && RealPaths.ofDirectory(path.resolveSibling(Rule.ROOT)).equals(path)
                && (state.project().equals(path.getParent()) || Files.isDirectory(path.resolveSibling(".ruler")));
        Optional<String> section = now.flatMap(ProjectState::textOf)
                .or(() -> state.lastWritten(path))
                .filter(text -> root && GeneratedSections.isGenerated(text))
                .flatMap(RuleFileReader::handWritten);
        Optional<String> original = generated
                .original()
                .flatMap(content -> Text.read(content.bytes()))
                .flatMap(RuleFileReader::handWritten);
        return section.isEmpty() || section.equals(original)
                ? generated.original()
                : section.map(text -> new Content((text + "\n").getBytes(UTF_8)));
    }

    /** A file that a forgotten run wrote: rules say so themselves, and a folder of skills is in the ignore block. */
    private Optional<GeneratedFileRecord> inferred(Path path, DesiredOutputs.OwnedFile wanted, FileSnapshot file) {
        boolean generated = wanted.folder()
                .map(folder -> state.listed().contains(folder)
                        ? state.records().keySet().stream().noneMatch(known -> known.startsWith(folder))
                        : state.records().isEmpty() && hasGeneratedRules())
                .orElseGet(() -> isGenerated(file)
                        || (file.bytes().length == 0 && state.listed().contains(path)));
        if (!generated) {
            return Optional.empty();
        }
        Optional<Path> backup =
                state.newestBackup(path).filter(copy -> wanted.folder().isEmpty());
        Optional<Content> original =
                backup.flatMap(state::peek).filter(copy -> !isGenerated(copy)).map(FileSnapshot::content);
        return Optional.of(new GeneratedFileRecord(wanted.kind(), Set.of(), original, backup));
    }

    /** The sign of an earlier run that left no ignore block. */
    boolean hasGeneratedRules() {
        return desired.ownedFiles().entrySet().stream()
                .filter(whole -> whole.getValue().kind() == OutputKind.RULES)
                .anyMatch(whole -> state.peek(whole.getKey())
                        .filter(OwnedFilePlanner::isGenerated)
                        .isPresent());
    }

    /** With no record of what was written, a file counts as unedited if the sources still hold each of its lines. */
    private static boolean isUnedited(Path path, Optional<FileSnapshot> file, DesiredOutputs.OwnedFile wanted) {
        if (file.map(FileSnapshot::content).equals(Optional.of(wanted.content()))) {
            return true;
        }
        if (wanted.kind() == OutputKind.SUBAGENT && path.toString().endsWith(".toml")) {
            return file.flatMap(ProjectState::textOf)
                    .flatMap(OwnedFilePlanner::tomlValue)
                    .equals(tomlValue(new String(wanted.content().bytes(), UTF_8)));
        }
        Set<String> lines = new String(wanted.content().bytes(), UTF_8).lines().collect(toCollection(HashSet::new));
        lines.addAll(List.of(GeneratedSections.MARKER, ""));
        return wanted.kind() != OutputKind.SKILL
                && file.flatMap(ProjectState::textOf)
                        .filter(text -> text.lines().allMatch(lines::contains))
                        .isPresent();
    }

    private static Optional<ObjectNode> tomlValue(String text) {
        try {
            return Optional.of(ConfigFormat.toml().parse(text));
        } catch (SyntaxException e) {
            return Optional.empty();
        }
    }

    /** As after {@code rules import}: the text is in the source, so replacing the file loses none of it. */
    private boolean holdsOnlyTheRule(FileSnapshot file, Path path) {
        Optional<String> body = ProjectState.textOf(file)
                .map(text -> GeneratedSections.trim(
                        ParsedFrontMatter.of(text).map(ParsedFrontMatter::body).orElse(text)));
        return body.isPresent()
                && desired.rulesIn(path).stream().anyMatch(rule -> rule.body().endsWith(body.get()));
    }

    private static boolean isGenerated(FileSnapshot file) {
        return ProjectState.textOf(file).filter(GeneratedSections::isGenerated).isPresent();
    }
}

package dev.strayd.rules.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.RealPaths;
import dev.strayd.drift.OutputState;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.Formatting;
import dev.strayd.formats.SyntaxException;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.DesiredOutputs.OwnedFile;
import dev.strayd.rules.generate.OutputKind;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Plans the files that are strayd's from the first byte to the last: rules files, skills and subagents. */
record OwnedFilePlanner(ProjectState state, DesiredOutputs desired) {
    /**
     * Plans to write one file. The result is empty if the path is unusable, or holds a hand-written file that stays.
     */
    Optional<PlannedFile> apply(Path path, OwnedFile wanted, boolean backups) {
        if (!state.isUsable(path)) {
            return Optional.empty();
        }
        Optional<FileSnapshot> before = state.read(path);
        Optional<FileContent> found = before.map(FileSnapshot::content);
        Optional<GeneratedFileRecord> known = state.recordOf(path).or(() -> infer(path, wanted, before));
        FileContent after = found.filter(unused -> known.isPresent())
                .map(onDisk -> GeneratedLayout.keeping(path, onDisk, wanted))
                .orElse(wanted.content());
        OutputState status = found.equals(Optional.of(after))
                ? OutputState.MATCHING
                : state.outputs().stateOf(path, before, after);
        GeneratedFileRecord generated =
                known.orElse(new GeneratedFileRecord(wanted.kind(), Set.of(), found, Optional.empty()));

        Optional<FileContent> delivered =
                found.flatMap(onDisk -> deliveredAs(path, onDisk, after, wanted.kind(), status));
        if (delivered.isPresent()) {
            Optional<GeneratedFileRecord> kept = Optional.of(generated.alsoFor(desired.ownersOf(path)));
            return Optional.of(
                    new PlannedFile(path, before, delivered, wanted.mode(), false, kept, Optional.empty(), true));
        }
        boolean held = status == OutputState.HELD;
        boolean differs = held || (status == OutputState.DRIFTED && !differsOnlyInOwnSection(path, before));
        boolean isRulesFile = wanted.kind() == OutputKind.RULES;
        boolean handWritten =
                differs && before.isPresent() && (known.isEmpty() || (isRulesFile && !isGenerated(before.get())));
        if (handWritten && !isRulesFile && !holdsOnlyTheRule(before.orElseThrow(), path)) {
            state.note("Kept the hand-written " + path + " in place of the generated one.");
            return Optional.empty();
        }
        Optional<Path> backup = Optional.empty();
        if (handWritten && (known.isEmpty() || !found.equals(generated.original()))) {
            backup = backups ? Optional.of(state.freeBackup(path)) : Optional.empty();
            generated = new GeneratedFileRecord(wanted.kind(), generated.agents(), found, backup.or(generated::backup));
        }
        boolean onlyInferred = known.isPresent() && state.recordOf(path).isEmpty();
        boolean losesEdit = held || (differs && !(onlyInferred && isUnedited(path, before, wanted)));
        Optional<GeneratedFileRecord> remembered = Optional.of(generated.alsoFor(desired.ownersOf(path)));
        return Optional.of(
                new PlannedFile(path, before, Optional.of(after), wanted.mode(), losesEdit, remembered, backup));
    }

    /**
     * Returns the content that a reformatted file stands for, or empty if the file is not to be left for that reason. A
     * formatter that goes on to the sources changes nothing in such a file, except in a skill, which is a copy.
     */
    private Optional<FileContent> deliveredAs(
            Path path, FileContent onDisk, FileContent wanted, OutputKind kind, OutputState status) {
        if (status == OutputState.CURRENT || status == OutputState.MATCHING) {
            return Optional.of(wanted).filter(content -> !content.equals(onDisk));
        } else if (status != OutputState.STALE || kind == OutputKind.SKILL) {
            return Optional.empty();
        }
        return state.outputs()
                .lastWritten(path)
                .filter(last -> !last.equals(onDisk)
                        && Formatting.sameMeaning(path, onDisk.bytes(), wanted.bytes())
                        && Formatting.isOnlyDifference(path, onDisk.bytes(), last.bytes()));
    }

    /** Plans to give back what was at the path before strayd wrote there, unless the file has been edited since. */
    List<PlannedFile> revert(Path path, boolean keepBackups) {
        Optional<FileSnapshot> now = state.peek(path);
        Optional<OwnedFile> wanted = Optional.ofNullable(desired.ownedFiles().get(path));
        Optional<GeneratedFileRecord> remembered = state.recordOf(path);
        GeneratedFileRecord generated = remembered
                .or(() -> wanted.flatMap(file -> infer(path, file, now)))
                .orElse(null);
        if (generated == null || (remembered.isEmpty() && !state.isUsable(path))) {
            return List.of();
        } else if (now.isEmpty() && Files.exists(path, NOFOLLOW_LINKS)) {
            return List.of(PlannedFile.release(path, now, Optional.empty()));
        }
        boolean unedited = now.isEmpty()
                || state.outputs().wrote(path, now.get().digest())
                || state.holdsLastWritten(path, now.get())
                || (wanted.isPresent() && isUnedited(path, now, wanted.get()));
        Optional<FileContent> after = unedited ? restored(path, now, generated) : now.map(FileSnapshot::content);
        var files = new ArrayList<>(List.of(PlannedFile.release(path, now, after)));
        if (!unedited && !after.equals(generated.original())) {
            String earlier = generated
                    .backup()
                    .map(copy -> "; the earlier file is " + copy)
                    .orElse("");
            state.note("Kept " + path + ", which was edited after it was generated" + earlier + ".");
        } else if (!keepBackups && generated.backup().isPresent()) {
            Path backup = generated.backup().get();
            state.peek(backup)
                    .filter(file -> isGenerated(file) || generated.original().equals(Optional.of(file.content())))
                    .ifPresent(file -> files.add(PlannedFile.release(backup, Optional.of(file), Optional.empty())));
        }
        return files;
    }

    /**
     * Plans to delete the scoped rule files in a folder that look generated, but have neither a source nor a record.
     */
    List<PlannedFile> forgottenIn(Path folder) {
        var files = new ArrayList<PlannedFile>();
        for (Path path : state.filesIn(folder)) {
            if (desired.ownedFiles().containsKey(path)
                    || state.outputs().isClaimed(path)
                    || path.toString().contains(".bak")) {
                continue;
            }
            Optional<FileSnapshot> file = state.peek(path);
            String text = file.flatMap(ProjectState::textOf).orElse("");
            if (text.startsWith("---") && GeneratedSections.isGenerated(text)) {
                files.add(new PlannedFile(
                        path, file, Optional.empty(), FileModes.ORDINARY, true, Optional.empty(), Optional.empty()));
            }
        }
        return files;
    }

    /** Whether a run that strayd has no record of, such as one of Ruler's, may have written into this settings file. */
    boolean mayBeFromForgottenRun(Path path) {
        return state.records().isEmpty() && (state.listed().contains(path) || hasGeneratedRulesFile());
    }

    /** The hand-written section of a generated {@code AGENTS.md} is a source, so an edit in it is not drift. */
    private boolean differsOnlyInOwnSection(Path path, Optional<FileSnapshot> file) {
        UnaryOperator<String> generatedPart = text -> GeneratedSections.join(
                GeneratedSections.split(text).stream()
                        .filter(section -> !section.name().equals(SourceRule.ROOT))
                        .toList(),
                false);
        return desired.holdsHandWrittenText(path)
                && file.flatMap(ProjectState::textOf)
                        .map(generatedPart)
                        .flatMap(found -> state.lastWritten(path)
                                .map(generatedPart)
                                .filter(written -> Formatting.isOnlyDifference(path, found, written)))
                        .isPresent();
    }

    /**
     * Returns the original content or, for a root {@code AGENTS.md} whose hand-written section has changed, that
     * section.
     */
    private Optional<FileContent> restored(Path path, Optional<FileSnapshot> now, GeneratedFileRecord generated) {
        boolean isRootFile = generated.kind() == OutputKind.RULES
                && RealPaths.ofDirectory(path.resolveSibling(SourceRule.ROOT)).equals(path)
                && (state.project().equals(path.getParent())
                        || Files.isDirectory(path.resolveSibling(RulesFolder.NAME)));
        Optional<String> section = now.flatMap(ProjectState::textOf)
                .or(() -> state.lastWritten(path))
                .filter(text -> isRootFile && GeneratedSections.isGenerated(text))
                .flatMap(GeneratedSections::handWritten);
        Optional<String> original = generated
                .original()
                .flatMap(content -> Text.read(content.bytes()))
                .flatMap(GeneratedSections::handWritten);
        boolean unchanged = section.isEmpty()
                || original.filter(
                                text -> Formatting.withLineFeeds(text).equals(Formatting.withLineFeeds(section.get())))
                        .isPresent();
        return unchanged ? generated.original() : section.map(text -> new FileContent((text + "\n").getBytes(UTF_8)));
    }

    /**
     * Makes up a record for a file from a forgotten run: a rules file says that it is generated, and a skill is
     * in the ignore block.
     */
    private Optional<GeneratedFileRecord> infer(Path path, OwnedFile wanted, Optional<FileSnapshot> file) {
        if (file.isEmpty()) {
            return Optional.empty();
        } else if (wanted.folder().isPresent()) {
            Path folder = wanted.folder().get();
            boolean listed = state.listed().contains(folder) || state.listed().contains(path);
            boolean generated = listed
                    ? state.records().keySet().stream().noneMatch(known -> known.startsWith(folder))
                    : state.records().isEmpty() && hasGeneratedRulesFile();
            return Optional.of(new GeneratedFileRecord(wanted.kind(), Set.of(), Optional.empty(), Optional.empty()))
                    .filter(unused -> generated);
        } else if (!isGenerated(file.get())
                && !(file.get().bytes().length == 0 && state.listed().contains(path))) {
            return Optional.empty();
        }
        Optional<Path> backup = state.newestBackup(path);
        Optional<FileContent> original =
                backup.flatMap(state::peek).filter(copy -> !isGenerated(copy)).map(FileSnapshot::content);
        return Optional.of(new GeneratedFileRecord(wanted.kind(), Set.of(), original, backup));
    }

    /**
     * Whether any rules file on disk is generated, which is the only trace of an earlier run that left no ignore block.
     */
    private boolean hasGeneratedRulesFile() {
        return desired.ownedFiles().entrySet().stream()
                .filter(owned -> owned.getValue().kind() == OutputKind.RULES)
                .flatMap(owned -> state.peek(owned.getKey()).stream())
                .anyMatch(OwnedFilePlanner::isGenerated);
    }

    /** With no record of what was written, a file counts as unedited if the sources still give each of its lines. */
    private static boolean isUnedited(Path path, Optional<FileSnapshot> file, OwnedFile wanted) {
        if (file.filter(found -> Formatting.isOnlyDifference(
                        path, found.bytes(), wanted.content().bytes()))
                .isPresent()) {
            return true;
        } else if (wanted.kind() == OutputKind.SKILL) {
            return false;
        }
        String generated = new String(wanted.content().bytes(), UTF_8);
        Optional<String> found =
                file.flatMap(ProjectState::textOf).map(text -> Formatting.inFormOf(path, generated, text));
        if (wanted.kind() == OutputKind.SUBAGENT && path.toString().endsWith(".toml")) {
            return found.flatMap(OwnedFilePlanner::tomlValue).equals(tomlValue(generated));
        }
        Set<String> lines = Stream.concat(generated.lines(), Stream.of(GeneratedSections.MARKER, ""))
                .collect(toSet());
        return found.isPresent() && found.get().lines().allMatch(lines::contains);
    }

    private static Optional<ObjectNode> tomlValue(String text) {
        try {
            return Optional.of(ConfigFormat.toml().parse(text));
        } catch (SyntaxException e) {
            return Optional.empty();
        }
    }

    /**
     * Whether the file's whole text is in its rule's source, as after {@code rules import}, so replacing it loses
     * nothing.
     */
    private boolean holdsOnlyTheRule(FileSnapshot file, Path path) {
        Optional<String> body = ProjectState.textOf(file).map(GeneratedSections::bodyOf);
        return body.isPresent()
                && desired.rulesIn(path).stream().anyMatch(rule -> rule.body().endsWith(body.get()));
    }

    private static boolean isGenerated(FileSnapshot file) {
        return ProjectState.textOf(file).filter(GeneratedSections::isGenerated).isPresent();
    }
}

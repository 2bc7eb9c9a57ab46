package dev.strayd.rules;

import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.Content;
import dev.strayd.disk.Snapshot;
import dev.strayd.outputs.Change;
import dev.strayd.outputs.Verdict;
import dev.strayd.rules.generate.Blueprint;
import dev.strayd.rules.generate.Kind;
import dev.strayd.rules.source.Inputs;
import dev.strayd.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Plans the block in {@code .gitignore} or {@code info/exclude}. */
record IgnoreFile(Site site, Path path) {
    /** An earlier run's entry stays while its file does: a narrower run must not expose another agent's secrets to Git. */
    Optional<Edit> apply(Blueprint blueprint, List<Edit> edits, boolean backups) {
        if (!site.isUsable(path)) {
            return Optional.empty();
        }
        Optional<Snapshot> before = site.read(path);
        Text text = decode(before);
        var paths = new HashSet<>(blueprint.ignored(backups));
        // A folder that holds only the user's own files is not generated.
        paths.removeIf(listed -> blueprint.wholes().keySet().stream().anyMatch(file -> file.startsWith(listed))
                && edits.stream().noneMatch(edit -> edit.path().startsWith(listed)));
        edits.forEach(edit -> edit.backup().ifPresent(paths::add));
        Set<Path> going = edits.stream()
                .filter(edit -> edit.after().isEmpty())
                .map(Edit::path)
                .collect(toSet());
        Stream<String> earlier = IgnoreBlock.entries(text.content()).stream().filter(entry -> {
            Path listed = site.project().resolve(IgnoreBlock.pathOf(entry));
            Path twin = Path.of(listed.toString().replaceFirst("\\.bak$", ""));
            return !blueprint.holdsHandWrittenText(listed)
                    && Stream.of(listed, twin).anyMatch(file -> Files.exists(file) && !going.contains(file));
        });
        List<String> entries = Stream.concat(
                        paths.stream().map(site.project()::relativize).map(IgnoreBlock::entryFor), earlier)
                .toList();
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        Content after = encode(text, IgnoreBlock.with(text.content(), entries));
        var origin = new Origin(Kind.IGNORE_FILE, Set.of(), original(before), Optional.empty());
        boolean held = site.outputs().judge(path, before, after).verdict() == Verdict.HELD;
        return Optional.of(new Edit(
                path, before, Optional.of(after), Change.ORDINARY, held, Optional.of(origin), Optional.empty()));
    }

    Edit revert() {
        Optional<Snapshot> before = site.peek(path);
        return Edit.release(path, before, original(before));
    }

    private Optional<Content> original(Optional<Snapshot> before) {
        Optional<Origin> origin = site.originOf(path);
        if (origin.isPresent()
                && before.isPresent()
                && site.outputs().lastWritten(path).equals(before.map(Snapshot::content))) {
            return origin.get().original();
        }
        Text text = decode(before);
        String rest = IgnoreBlock.without(text.content());
        if (rest.equals(text.content())) {
            return before.map(Snapshot::content);
        }
        return rest.isEmpty() && origin.flatMap(Origin::original).isEmpty()
                ? Optional.empty()
                : Optional.of(encode(text, rest));
    }

    private Text decode(Optional<Snapshot> file) {
        return Inputs.editable(path, file.map(Snapshot::bytes).orElse(new byte[0]));
    }

    private Content encode(Text like, String text) {
        return new Content(Inputs.encodeLike(path, like, text));
    }
}

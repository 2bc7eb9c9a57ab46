package dev.strayd.rules;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.disk.Content;
import dev.strayd.disk.Snapshot;
import dev.strayd.documents.SyntaxException;
import dev.strayd.documents.Values;
import dev.strayd.outputs.Change;
import dev.strayd.outputs.Verdict;
import dev.strayd.rules.generate.Blueprint;
import dev.strayd.rules.generate.Kind;
import dev.strayd.rules.source.Inputs;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Plans one file that strayd shares with the user. Its entries are the difference between the original and what it last wrote. */
final class SettingsFile {
    private static final Pattern COMMENT = Pattern.compile("(?m)(?<=^|\\s)(//|/\\*|#).*");

    private final Site site;
    private final Path path;
    private final Blueprint.Shared wanted;
    private final Optional<Snapshot> before;
    private final Text text;
    private final ObjectNode now;
    private final Optional<Origin> known;

    /** The value, and the file, as they would be without strayd's entries. */
    private final ObjectNode users;

    private final Optional<Content> original;

    /** @param traced whether a run that strayd does not remember may have written here */
    SettingsFile(Site site, Path path, Blueprint.Shared wanted, boolean traced) {
        this.site = site;
        this.path = path;
        this.wanted = wanted;
        this.before = site.read(path);
        this.text = decode(before.map(Snapshot::content));
        this.now = parse(text);
        Optional<Origin> remembered = site.originOf(path);
        Optional<Content> written =
                remembered.flatMap(origin -> site.outputs().lastWritten(path).or(origin::original));
        this.known = remembered.or(() -> traced && before.isPresent() ? inferred() : Optional.empty());
        ObjectNode was = parse(decode(known.flatMap(Origin::original)));
        ObjectNode made = remembered.isPresent() ? parse(decode(written)) : Trees.recognise(generatedFrom(was), now);
        this.users = known.isEmpty() ? now : Trees.withdraw(now, made, was);
        boolean asLeft = remembered.isPresent()
                ? before.map(Snapshot::content).equals(written)
                : users.equals(was) && hasNoNewComment();
        if (before.isEmpty()) {
            this.original = Optional.empty();
        } else if (known.isPresent() && asLeft) {
            this.original = known.get().original();
        } else {
            boolean nothingLeft =
                    known.isPresent() && known.get().original().isEmpty() && users.isEmpty() && hasNoNewComment();
            this.original = nothingLeft ? Optional.empty() : Optional.of(edited(users));
        }
    }

    Optional<Edit> apply(Set<String> agents, boolean backups) {
        ObjectNode next = now.deepCopy();
        wanted.parts().stream().flatMap(part -> part.keys().stream()).forEach(key -> {
            if (users.has(key)) {
                next.set(key, users.get(key).deepCopy());
            } else {
                next.remove(key);
            }
        });
        wanted.parts().forEach(part -> part.change().accept(next));
        Trees.keepOrder(next, now);
        if (next.equals(users)) {
            return known.map(origin -> Edit.release(path, before, original));
        }
        boolean firstChange = known.isEmpty() && before.isPresent();
        Optional<Path> backup =
                firstChange && backups && wanted.parts().stream().anyMatch(Blueprint.Part::backedUp)
                        ? Optional.of(site.freeBackup(path))
                        : Optional.empty();
        Origin origin = known.orElse(new Origin(Kind.SETTINGS, Set.of(), original, backup))
                .withOriginal(original)
                .alsoFor(agents);
        Content after = edited(next);
        boolean held = site.outputs().judge(path, before, after).verdict() == Verdict.HELD;
        return Optional.of(new Edit(
                path,
                before,
                Optional.of(after),
                Change.ORDINARY,
                held || Trees.loses(now, next, users),
                Optional.of(origin),
                backup));
    }

    List<Edit> revert(boolean keepBackups) {
        var edits = new ArrayList<Edit>();
        known.ifPresent(origin -> edits.add(Edit.release(path, before, original)));
        known.flatMap(Origin::backup)
                .filter(copy -> !keepBackups && before.isPresent())
                .ifPresent(copy -> site.peek(copy)
                        .ifPresent(file -> edits.add(Edit.release(copy, Optional.of(file), Optional.empty()))));
        return edits;
    }

    /** Ruler also backs up its own output, so a backup is the original only once strayd's entries are taken out of it. */
    private Optional<Origin> inferred() {
        Optional<Path> backup = site.newestBackup(path);
        Optional<Content> copy = backup.flatMap(site::peek).map(Snapshot::content);
        ObjectNode none = Values.object();
        ObjectNode saved;
        try {
            saved = wanted.format().parse(decode(copy).content());
        } catch (SyntaxException e) {
            return Optional.empty();
        }
        ObjectNode cleaned = Trees.withdraw(saved, Trees.recognise(generatedFrom(none), saved), none);
        Optional<Content> was = cleaned.equals(saved)
                ? copy
                : cleaned.isEmpty() ? Optional.empty() : Optional.of(edit(decode(copy), cleaned));
        boolean hasOurs = !Trees.withdraw(now, Trees.recognise(generatedFrom(cleaned), now), cleaned)
                .equals(now);
        return hasOurs ? Optional.of(new Origin(Kind.SETTINGS, Set.of(), was, backup)) : Optional.empty();
    }

    private ObjectNode generatedFrom(ObjectNode start) {
        ObjectNode generated = start.deepCopy();
        wanted.parts().forEach(part -> part.change().accept(generated));
        return generated;
    }

    private boolean hasNoNewComment() {
        String earlier = decode(known.flatMap(Origin::original)).content();
        return COMMENT.matcher(text.content()).results().allMatch(comment -> earlier.contains(comment.group()));
    }

    private Content edited(ObjectNode value) {
        return edit(text, value);
    }

    private Content edit(Text from, ObjectNode value) {
        try {
            return new Content(from.encoding()
                    .encode(wanted.format().edit(from.content(), value))
                    .orElseThrow(() -> Inputs.error(
                            path, 1, "its encoding lacks a character that it needs", "Save it as UTF-8.")));
        } catch (SyntaxException e) {
            throw Inputs.error(path, e);
        }
    }

    private ObjectNode parse(Text from) {
        try {
            return wanted.format().parse(from.content());
        } catch (SyntaxException e) {
            throw Inputs.error(path, e);
        }
    }

    private Text decode(Optional<Content> content) {
        return Text.decode(content.map(Content::bytes).orElse(new byte[0]))
                .orElseThrow(() -> Inputs.error(path, 1, "this is not text", "Save it as UTF-8."));
    }
}

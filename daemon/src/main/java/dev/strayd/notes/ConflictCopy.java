package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A copy that Dropbox, Syncthing or iCloud leaves beside a file that was changed on two devices. */
public record ConflictCopy(Path path, Path original, String service) {
    private static final Map<String, Pattern> NAME_SUFFIXES = Map.of(
            "Syncthing",
            Pattern.compile("\\.sync-conflict-\\d{8}-\\d{6}(-\\w+)?"),
            "Dropbox",
            Pattern.compile(" \\([^()]*conflicted copy \\d{4}-\\d\\d-\\d\\d[^()]*(\\(\\d+\\))?\\)"));
    private static final Pattern NUMBERED = Pattern.compile("(?s)(.+) \\d{1,2}(\\.\\w+)");

    /** Recognises a copy made by Dropbox or Syncthing, from the file's name alone. */
    static Optional<ConflictCopy> byName(Path path) {
        for (Map.Entry<String, Pattern> service : NAME_SUFFIXES.entrySet()) {
            Matcher suffix = service.getValue().matcher(String.valueOf(path.getFileName()));
            if (suffix.find()) {
                Path original = path.resolveSibling(suffix.replaceFirst(""));
                return Optional.of(new ConflictCopy(path, original, service.getKey()));
            }
        }
        return Optional.empty();
    }

    /** Recognises an iCloud name such as {@code plan 2.md}. People number files too, so a match alone is no proof. */
    static Optional<ConflictCopy> byNumber(Path path) {
        return Optional.of(NUMBERED.matcher(String.valueOf(path.getFileName())))
                .filter(Matcher::matches)
                .map(name -> new ConflictCopy(path, path.resolveSibling(name.group(1) + name.group(2)), "iCloud"));
    }

    boolean bothFilesExist() {
        return Files.isRegularFile(original, NOFOLLOW_LINKS) && Files.isRegularFile(path, NOFOLLOW_LINKS);
    }
}

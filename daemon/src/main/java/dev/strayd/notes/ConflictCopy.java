package dev.strayd.notes;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file that a service which moves files leaves beside one that was changed on two devices. */
public record ConflictCopy(Path path, Path original, String service) {
    private static final Map<String, Pattern> MARKS = Map.of(
            "Syncthing", Pattern.compile("\\.sync-conflict-\\d{8}-\\d{6}(-\\w+)?"),
            "Dropbox", Pattern.compile(" \\([^()]*conflicted copy \\d{4}-\\d\\d-\\d\\d[^()]*(\\(\\d+\\))?\\)"));
    private static final Pattern NUMBERED = Pattern.compile("(?s)(.+) \\d{1,2}(\\.\\w+)");

    /** By its name alone. */
    static Optional<ConflictCopy> named(Path path) {
        String name = String.valueOf(path.getFileName());
        return MARKS.entrySet().stream()
                .filter(mark -> mark.getValue().matcher(name).find())
                .map(mark -> new ConflictCopy(
                        path, path.resolveSibling(mark.getValue().matcher(name).replaceFirst("")), mark.getKey()))
                .findFirst();
    }

    /** iCloud only adds a number, as people do too, so this is for a file that also has another's id. */
    static Optional<ConflictCopy> numbered(Path path) {
        return Optional.of(NUMBERED.matcher(String.valueOf(path.getFileName())))
                .filter(Matcher::matches)
                .map(name -> new ConflictCopy(path, path.resolveSibling(name.group(1) + name.group(2)), "iCloud"));
    }
}

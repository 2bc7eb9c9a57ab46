package dev.strayd.paths;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.api.TagSyntax;
import dev.strayd.git.GitQueries;
import dev.strayd.git.WorkTree;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.transport.URIish;

/** Derives tags from the URL of a Git repository's origin: its host and its name. */
final class GitOriginTags {
    private static final Set<String> WELL_KNOWN = Set.of("github.com", "gitlab.com", "bitbucket.org", "codeberg.org");

    private GitOriginTags() {}

    /** Returns the tags for a directory. A missing or unreadable origin gives none, so the path can still be added. */
    static List<String> of(Path directory, GitQueries git) {
        Optional<String> url = WorkTree.containing(directory).flatMap(git::originOf);
        try {
            return url.isEmpty() ? List.of() : ofUrl(new URIish(url.get()));
        } catch (URISyntaxException e) {
            return List.of();
        }
    }

    private static List<String> ofUrl(URIish url) {
        String host = requireNonNullElse(url.getHost(), "").toLowerCase(Locale.ROOT);
        String path = requireNonNullElse(url.getPath(), "");
        String name = path.replaceFirst("(/?\\.git)?/*$", "").replaceFirst(".*/", "");
        return Stream.of(WELL_KNOWN.contains(host) ? host.substring(0, host.indexOf('.')) : host, name)
                .flatMap(part -> TagSyntax.repair(part).stream())
                .toList();
    }
}

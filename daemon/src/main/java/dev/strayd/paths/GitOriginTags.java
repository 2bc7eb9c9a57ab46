package dev.strayd.paths;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.api.TagSyntax;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.git.GitLayout;
import dev.strayd.text.Text;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.transport.URIish;

/** Derives tags from the URL of a Git repository's origin: its host and its name. Git is not run for this. */
final class GitOriginTags {
    private static final int MAX_CONFIG_BYTES = 1 << 20;
    private static final Set<String> WELL_KNOWN = Set.of("github.com", "gitlab.com", "bitbucket.org", "codeberg.org");

    private GitOriginTags() {}

    /** Returns the tags for a directory. A missing or unreadable origin gives none, so the path can still be added. */
    static List<String> of(Path directory) {
        Optional<Path> workTree = GitLayout.workTreeOf(directory);
        try {
            return workTree.isEmpty() ? List.of() : ofWorkTree(workTree.get());
        } catch (IOException | ConfigInvalidException | URISyntaxException e) {
            return List.of();
        }
    }

    private static List<String> ofWorkTree(Path workTree)
            throws IOException, ConfigInvalidException, URISyntaxException {
        Path file = GitLayout.commonDirectory(workTree).resolve("config");
        var config = new org.eclipse.jgit.lib.Config();
        Optional<FileSnapshot> snapshot = FileSnapshot.of(file, MAX_CONFIG_BYTES);
        config.fromText(snapshot.flatMap(found -> Text.read(found.bytes())).orElse(""));
        for (String url : config.getStringList("remote", "origin", "url")) {
            if (url != null) {
                return ofUrl(new URIish(url));
            }
        }
        return List.of();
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

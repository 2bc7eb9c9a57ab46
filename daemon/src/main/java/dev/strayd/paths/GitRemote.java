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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.transport.URIish;

/** The tags that a repository's origin gives: its host and its name. Git is not run for this. */
final class GitRemote {
    private static final int MAX_CONFIG_BYTES = 1 << 20;
    private static final Set<String> WELL_KNOWN = Set.of("github.com", "gitlab.com", "bitbucket.org", "codeberg.org");

    private GitRemote() {}

    /** None if there is no origin or it cannot be read, since the path is worth adding all the same. */
    static List<String> tagsOf(Path directory) {
        return Stream.iterate(directory, Objects::nonNull, Path::getParent)
                .filter(GitLayout::isWorkTree)
                .findFirst()
                .flatMap(
                        workTree -> originIn(GitLayout.commonDirectory(workTree).resolve("config")))
                .map(GitRemote::tagsOf)
                .orElse(List.of());
    }

    private static List<String> tagsOf(String url) {
        try {
            var remote = new URIish(url);
            String host = requireNonNullElse(remote.getHost(), "").toLowerCase(Locale.ROOT);
            String name = requireNonNullElse(remote.getPath(), "")
                    .replaceFirst("(/?\\.git)?/*$", "")
                    .replaceFirst(".*/", "");
            return Stream.of(WELL_KNOWN.contains(host) ? host.substring(0, host.indexOf('.')) : host, name)
                    .flatMap(part -> TagSyntax.repair(part).stream())
                    .toList();
        } catch (URISyntaxException e) {
            return List.of();
        }
    }

    private static Optional<String> originIn(Path file) {
        try {
            var config = new org.eclipse.jgit.lib.Config();
            config.fromText(FileSnapshot.of(file, MAX_CONFIG_BYTES)
                    .flatMap(found -> Text.read(found.bytes()))
                    .orElse(""));
            return Stream.of(config.getStringList("remote", "origin", "url"))
                    .filter(Objects::nonNull)
                    .findFirst();
        } catch (IOException | ConfigInvalidException e) {
            return Optional.empty();
        }
    }
}

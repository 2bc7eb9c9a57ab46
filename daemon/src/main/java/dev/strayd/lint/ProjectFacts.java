package dev.strayd.lint;

import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.git.GitIndex;
import dev.strayd.scan.GitIgnoreMatcher;
import dev.strayd.scan.ProjectScanner;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers lint's questions about a project's other files and Git. Each answer is computed on first use. */
public final class ProjectFacts {
    private static final Pattern EXCLUDES_FILE = Pattern.compile("(?im)^\\s*excludesfile\\s*=\\s*\"?([^\"\\r\\n]+)");

    private final Path top;
    private final AgentLaunch launch;
    private final CachedFileSystem disk;
    private final ProjectScanner scanner;
    private @Nullable List<Path> files;
    private @Nullable GitIgnoreMatcher ignored;
    private @Nullable GitIndex index;

    ProjectFacts(AgentLaunch launch, CachedFileSystem disk, ProjectScanner scanner) {
        this.top = disk.projectOf(launch.dir());
        this.launch = launch;
        this.disk = disk;
        this.scanner = scanner;
    }

    public Path top() {
        return top;
    }

    public boolean isGit() {
        return disk.exists(top.resolve(".git"));
    }

    /** Returns every file of the repository that Git does not ignore. */
    public List<Path> files() {
        if (files == null) {
            files = scanner.all(top);
        }
        return files;
    }

    public Stream<Path> named(String regex) {
        Predicate<String> name = Pattern.compile(regex).asMatchPredicate();
        return files().stream().filter(file -> name.test(file.getFileName().toString()));
    }

    public boolean ignores(Path path) {
        if (ignored == null) {
            Path own = Stream.of(
                            launch.home().resolve(".gitconfig"),
                            launch.configHome().resolve("git/config"))
                    .flatMap(config -> disk.read(config).stream())
                    .flatMap(config -> EXCLUDES_FILE.matcher(config.text()).results())
                    .flatMap(setting -> launch.expand(top, setting.group(1).strip()).stream())
                    .findFirst()
                    .orElse(launch.configHome().resolve("git/ignore"));
            ignored = new GitIgnoreMatcher(top, List.of(disk.real(own)));
        }
        return ignored.test(path);
    }

    public GitIndex index() {
        if (index == null) {
            index = GitIndex.of(top);
        }
        return index;
    }
}

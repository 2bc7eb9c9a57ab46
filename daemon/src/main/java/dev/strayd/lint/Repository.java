package dev.strayd.lint;

import dev.strayd.context.Disk;
import dev.strayd.context.Start;
import dev.strayd.disk.OwnFiles;
import dev.strayd.index.Ignored;
import dev.strayd.index.ProjectFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a check may ask about a project's other files. Each answer is worked out when it is first wanted. */
final class Repository {
    private static final Pattern EXCLUDES_FILE = Pattern.compile("(?im)^\\s*excludesfile\\s*=\\s*\"?([^\"\\r\\n]+)");

    private final Path top;
    private final Start start;
    private final Disk disk;
    private final OwnFiles ownFiles;
    private @Nullable List<Path> files;
    private @Nullable Ignored ignored;
    private @Nullable GitIndex index;

    Repository(Start start, Disk disk, OwnFiles ownFiles) {
        this.top = disk.projectOf(start.dir());
        this.start = start;
        this.disk = disk;
        this.ownFiles = ownFiles;
    }

    Path top() {
        return top;
    }

    boolean isGit() {
        return disk.exists(top.resolve(".git"));
    }

    /** All that Git does not ignore. */
    List<Path> files() {
        if (files == null) {
            files = ProjectFiles.all(top, ownFiles);
        }
        return files;
    }

    Stream<Path> named(String regex) {
        Predicate<String> name = Pattern.compile(regex).asMatchPredicate();
        return files().stream().filter(file -> name.test(file.getFileName().toString()));
    }

    boolean ignores(Path path) {
        if (ignored == null) {
            Path own = Stream.of(
                            start.home().resolve(".gitconfig"),
                            start.configHome().resolve("git/config"))
                    .flatMap(config -> disk.read(config).stream())
                    .flatMap(config -> EXCLUDES_FILE.matcher(config.text()).results())
                    .flatMap(setting -> start.expand(top, setting.group(1).strip()).stream())
                    .findFirst()
                    .orElse(start.configHome().resolve("git/ignore"));
            ignored = new Ignored(top, List.of(disk.real(own)));
        }
        return ignored.test(path);
    }

    GitIndex index() {
        if (index == null) {
            index = GitIndex.of(top);
        }
        return index;
    }
}

package dev.strayd.store;

import static java.util.Objects.requireNonNull;

import dev.strayd.disk.IoErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** The copies of a database that were made before each change of its format. */
public final class MigrationBackups {
    private MigrationBackups() {}

    public static List<Path> of(Database database) {
        Path folder = requireNonNull(database.file().getParent());
        Pattern name = Pattern.compile(Pattern.quote(database.file().toString()) + "\\.v\\d+\\.bak");
        try (Stream<Path> siblings = Files.list(folder)) {
            return siblings.filter(path -> name.matcher(path.toString()).matches())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw IoErrors.problem(folder, e);
        }
    }

    /** Changes a backup, keeping its format, and rebuilds the file so that nothing deleted stays in its free pages. */
    public static void rewrite(Path backup, Consumer<Handle> change) {
        try (Handle handle = Jdbi.open(Database.url(backup))) {
            handle.useTransaction(change::accept);
            handle.execute("VACUUM");
        }
    }
}

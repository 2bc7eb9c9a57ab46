package dev.strayd.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationsTest {
    private static final String FIRST = "CREATE TABLE kept (word TEXT); INSERT INTO kept VALUES ('mine');";
    private static final String SECOND = "ALTER TABLE kept ADD COLUMN more TEXT;";

    @TempDir
    Path folder;

    @Test
    void aNewFileIsInWalModeAndNeedsNoCopy() {
        open(FIRST, SECOND);

        assertThat(query(file(), "PRAGMA user_version")).isEqualTo("2");
        assertThat(query(file(), "PRAGMA journal_mode")).isEqualTo("wal");
        assertThat(folder.toFile().list()).containsExactly("strayd.db");
    }

    @Test
    void anOlderFileIsCopiedAndThenMigrated() {
        open(FIRST);
        open(FIRST, SECOND);

        assertThat(query(file(), "SELECT word FROM kept WHERE more IS NULL")).isEqualTo("mine");
        assertThat(query(folder.resolve("strayd.db.v1.bak"), "PRAGMA user_version"))
                .isEqualTo("1");
        assertThat(query(folder.resolve("strayd.db.v1.bak"), "SELECT word FROM kept"))
                .isEqualTo("mine");
    }

    @Test
    void aMigrationThatFailsLeavesTheOldFormatWhole() {
        open(FIRST);

        assertThatThrownBy(() -> open(FIRST, "DELETE FROM kept;", "NOT SQL;")).isInstanceOf(ProblemException.class);
        assertThat(query(file(), "PRAGMA user_version")).isEqualTo("1");
        assertThat(query(file(), "SELECT word FROM kept")).isEqualTo("mine");
    }

    @Test
    void aNewerFileIsRefusedUntouched() throws IOException {
        open(FIRST, SECOND);
        byte[] before = Files.readAllBytes(file());

        assertThatThrownBy(() -> open(FIRST)).hasMessageContaining("newer strayd");
        assertThat(file()).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactly("strayd.db");
    }

    @Test
    void aNewerVersionThatIsOnlyInTheWriteAheadLogIsSeenToo() throws IOException {
        open(FIRST);
        Path crashed = Files.createDirectory(folder.resolve("crashed")).resolve("strayd.db");
        try (Handle newer = Jdbi.open(Database.url(file()))) {
            newer.execute("PRAGMA user_version = 9");
            Files.copy(file(), crashed);
            Files.copy(Path.of(file() + "-wal"), Path.of(crashed + "-wal"));
        }
        byte[] before = Files.readAllBytes(crashed);

        assertThatThrownBy(() -> Database.open(crashed, new Migrations(List.of(FIRST))))
                .hasMessageContaining("newer strayd");
        assertThat(crashed).hasBinaryContent(before);
    }

    @Test
    void whatIsNotOursIsRefusedUntouched() throws IOException {
        Jdbi.create(Database.url(file())).useHandle(handle -> handle.execute("CREATE TABLE theirs (x)"));
        assertThatThrownBy(() -> open(FIRST)).hasMessageContaining("another program's");

        Files.writeString(file(), "a note that someone saved under this name");
        assertThatThrownBy(() -> open(FIRST)).hasMessageContaining("not a database");
        assertThat(file()).hasContent("a note that someone saved under this name");
    }

    private Path file() {
        return folder.resolve("strayd.db");
    }

    private void open(String... scripts) {
        Database.open(file(), new Migrations(List.of(scripts))).close();
    }

    private static String query(Path file, String sql) {
        return Jdbi.create(Database.url(file))
                .withHandle(
                        handle -> handle.createQuery(sql).mapTo(String.class).one());
    }
}

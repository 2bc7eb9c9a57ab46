package dev.strayd.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strayd.Home;
import dev.strayd.config.Settings;
import dev.strayd.disk.ChangedException;
import dev.strayd.disk.Content;
import dev.strayd.disk.OwnFiles;
import dev.strayd.disk.Snapshot;
import dev.strayd.events.Events;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.store.Migrations;
import dev.strayd.store.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WriterTest {
    private static final Content NEW = new Content("new".getBytes(UTF_8));

    /** Stands for the process dying: no handler in the write path catches it. */
    private static final class Crash extends RuntimeException {}

    private Home home;
    private Database database;
    private WriteLog log;
    private Path file;

    @BeforeEach
    void open(@TempDir Path top) throws IOException {
        home = new Home(top.toRealPath());
        database = Database.open(home.folder("state").resolve("strayd.db"), Migrations.released());
        log = new WriteLog(database, () -> Settings.DEFAULTS, Clock.systemUTC());
        file = home.write("dir/file", "mine");
        database.update(handle -> Outputs.claim(handle, file));
    }

    @AfterEach
    void close() {
        database.close();
    }

    @ParameterizedTest
    @EnumSource(Writer.Step.class)
    void aCrashAtAnyStepLosesNothingAndLeavesNothing(Writer.Step step) throws IOException {
        Writer dying = writer(step, () -> {
            throw new Crash();
        });
        assertThatThrownBy(() -> dying.apply(change(), true)).isInstanceOf(Crash.class);

        Writer restarted = writer(null, null);
        restarted.recover();

        assertThat(home.sh("ls -A dir")).isEqualTo("file\n");
        if (step == Writer.Step.RENAMED) {
            assertThat(file).hasContent("new");
            assertThat(log.replacedBytes(1)).asString(UTF_8).isEqualTo("mine");
            assertThat(new Outputs(database, restarted)
                            .plan(file, new Content(new byte[1]))
                            .verdict())
                    .isEqualTo(Verdict.STALE);
        } else {
            assertThat(file).hasContent("mine");
            assertThat(writes()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "printf edit > file",
                "cp -p file old && printf edit > file && touch -r old file && rm old",
                "printf edit > ../other && mv ../other file",
                "printf edit > ../other && rm file && ln -s ../other file"
            })
    void anEditBeforeTheCheckWins(String edit) {
        Writer writer = writer(Writer.Step.STAGED, () -> home.sh("cd dir && " + edit));

        assertThatThrownBy(() -> writer.apply(change())).isInstanceOf(ChangedException.class);

        assertThat(file).hasContent("edit");
        assertThat(home.sh("ls -A dir")).isEqualTo("file\n");
        assertThat(writes()).isEmpty();
    }

    @Test
    void anEditBetweenTheCheckAndTheRenameIsKeptInTheLog() throws IOException {
        Write write = writer(Writer.Step.CHECKED, () -> home.write("dir/file", "a last-moment edit"))
                .apply(change());

        assertThat(log.replacedBytes(write.id())).asString(UTF_8).isEqualTo("a last-moment edit");
    }

    @Test
    void aFileThatAppearsAtTheLastMomentIsNotReplaced() {
        Writer writer = writer(Writer.Step.CHECKED, () -> home.write("dir/new", "theirs"));
        Change creation = Change.write(home.path("dir/new"), Optional.empty(), NEW, Write.Cause.AUTO_SYNC);

        assertThatThrownBy(() -> writer.apply(creation)).isInstanceOf(ChangedException.class);

        assertThat(home.read("dir/new")).isEqualTo("theirs");
        assertThat(home.sh("ls -A dir")).isEqualTo("file\nnew\n");
    }

    @Test
    void aFolderSwappedForALinkAtTheLastMomentDoesNotRedirectADelete() throws IOException {
        home.write("sources/file", "mine");
        Writer writer = writer(Writer.Step.CHECKED, () -> home.sh("mv dir old && ln -s sources dir"));
        Change deletion = Change.delete(file, Snapshot.of(file).orElseThrow(), Write.Cause.AUTO_SYNC);

        assertThatThrownBy(() -> writer.apply(deletion)).hasMessageContaining("became a link");

        assertThat(home.path("sources/file")).hasContent("mine");
        assertThat(writes()).isEmpty();
    }

    @Test
    void anEmptyFolderIsNotRemovedThroughALink() {
        home.folder("sources/empty");
        home.link("linked", "sources");

        writer(null, null).removeEmpty(home.path("linked/empty"));

        assertThat(home.path("sources/empty")).isDirectory();
    }

    private Change change() throws IOException {
        return Change.write(file, Snapshot.of(file), NEW, Write.Cause.MIRROR_ADD);
    }

    private List<Write> writes() {
        return log.list(home.top(), false, Page.ALL);
    }

    private Writer writer(Writer.Step step, Runnable interference) {
        var own = new OwnFiles(home.path("state"), home.path("state/strayd.db"));
        return new Writer(database, own, new Events(Clock.systemUTC(), 10), Clock.systemUTC(), reached -> {
            if (reached == step) {
                interference.run();
            }
        });
    }
}

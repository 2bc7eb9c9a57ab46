package dev.strayd.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strayd.Home;
import dev.strayd.config.Settings;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.StateFiles;
import dev.strayd.drift.OutputState;
import dev.strayd.events.EventBuffer;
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

/** Checks that a crash or another program's edit during a write loses nothing. */
class SafeWriterTest {
    private static final FileContent NEW = new FileContent("new".getBytes(UTF_8));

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
        database.update(handle -> OutputService.claim(handle, file));
    }

    @AfterEach
    void close() {
        database.close();
    }

    @ParameterizedTest
    @EnumSource(SafeWriter.WriteStep.class)
    void aCrashAtAnyStepLosesNothingAndLeavesNothing(SafeWriter.WriteStep step) throws IOException {
        SafeWriter dying = writer(step, () -> {
            throw new Crash();
        });
        assertThatThrownBy(() -> dying.apply(change(), true)).isInstanceOf(Crash.class);

        SafeWriter restarted = writer(null, null);
        restarted.recover();

        assertThat(home.sh("ls -A dir")).isEqualTo("file\n");
        if (step == SafeWriter.WriteStep.RENAMED) {
            assertThat(file).hasContent("new");
            assertThat(log.replacedBytes(1)).asString(UTF_8).isEqualTo("mine");
            assertThat(new OutputService(database, restarted, new CommandTracker(() -> 1))
                            .plan(file, new FileContent(new byte[1]))
                            .state())
                    .isEqualTo(OutputState.STALE);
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
        SafeWriter writer = writer(SafeWriter.WriteStep.STAGED, () -> home.sh("cd dir && " + edit));

        assertThatThrownBy(() -> writer.apply(change())).isInstanceOf(FileChangedException.class);

        assertThat(file).hasContent("edit");
        assertThat(home.sh("ls -A dir")).isEqualTo("file\n");
        assertThat(writes()).isEmpty();
    }

    @Test
    void anEditBetweenTheCheckAndTheRenameIsKeptInTheLog() throws IOException {
        Write write = writer(SafeWriter.WriteStep.CHECKED, () -> home.write("dir/file", "a last-moment edit"))
                .apply(change());

        assertThat(log.replacedBytes(write.id())).asString(UTF_8).isEqualTo("a last-moment edit");
    }

    @Test
    void aFileThatAppearsAtTheLastMomentIsNotReplaced() {
        SafeWriter writer = writer(SafeWriter.WriteStep.CHECKED, () -> home.write("dir/new", "theirs"));
        FileChange creation = FileChange.write(home.path("dir/new"), Optional.empty(), NEW, Write.Cause.AUTO_SYNC);

        assertThatThrownBy(() -> writer.apply(creation)).isInstanceOf(FileChangedException.class);

        assertThat(home.read("dir/new")).isEqualTo("theirs");
        assertThat(home.sh("ls -A dir")).isEqualTo("file\nnew\n");
    }

    @Test
    void aFolderSwappedForALinkAtTheLastMomentDoesNotRedirectADelete() throws IOException {
        home.write("sources/file", "mine");
        SafeWriter writer = writer(SafeWriter.WriteStep.CHECKED, () -> home.sh("mv dir old && ln -s sources dir"));
        FileChange deletion = FileChange.delete(file, FileSnapshot.of(file).orElseThrow(), Write.Cause.AUTO_SYNC);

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

    private FileChange change() throws IOException {
        return FileChange.write(file, FileSnapshot.of(file), NEW, Write.Cause.MIRROR_ADD);
    }

    @Test
    void aGroupThatFailsHalfWayPutsBackWhatItChanged() throws IOException {
        Path first = home.write("first", "old");
        Path last = home.write("last", "old");
        var content = new FileContent("new".getBytes(UTF_8));
        List<FileChange> changes = List.of(
                FileChange.write(first, FileSnapshot.of(first), content, Write.Cause.SPLIT),
                FileChange.write(home.path("made/file"), Optional.empty(), content, Write.Cause.SPLIT),
                FileChange.write(last, FileSnapshot.of(last), content, Write.Cause.SPLIT));
        SafeWriter writer = writer(SafeWriter.WriteStep.STAGED, () -> home.write("last", "an edit"));

        assertThatThrownBy(() -> writer.applyTogether(changes)).hasMessageContaining(last.toString());

        assertThat(first).hasContent("old");
        assertThat(last).hasContent("an edit");
        assertThat(home.path("made")).doesNotExist();
        assertThat(writes()).isEmpty();
    }

    @Test
    void aGroupCanPutAFileInAFoldersPlaceAndBack() throws IOException {
        Path inner = home.write("name/inner", "inner");
        Path name = home.path("name");
        var content = new FileContent("new".getBytes(UTF_8));
        SafeWriter writer = writer(SafeWriter.WriteStep.STAGED, () -> {});

        writer.applyTogether(List.of(
                FileChange.write(name, Optional.empty(), content, Write.Cause.UNDO),
                FileChange.delete(inner, FileSnapshot.of(inner).orElseThrow(), Write.Cause.UNDO)));
        assertThat(name).hasContent("new");

        writer.applyTogether(List.of(
                FileChange.write(inner, Optional.empty(), content, Write.Cause.UNDO),
                FileChange.delete(name, FileSnapshot.of(name).orElseThrow(), Write.Cause.UNDO)));
        assertThat(inner).hasContent("new");
    }

    private List<Write> writes() {
        return log.list(home.top(), false, Page.ALL);
    }

    private SafeWriter writer(SafeWriter.WriteStep step, Runnable interference) {
        var own = new StateFiles(home.path("state"), home.path("state/strayd.db"));
        return new SafeWriter(
                database,
                own,
                new EventBuffer(Clock.systemUTC(), 10),
                Clock.systemUTC(),
                new CommandTracker(() -> 1),
                reached -> {
                    if (reached == step) {
                        interference.run();
                    }
                });
    }
}

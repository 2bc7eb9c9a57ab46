package dev.strayd.mirrors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a file which a program is still writing is neither copied nor replaced. */
@EnabledOnOs(OS.LINUX)
class OpenFileTest extends Scenario {
    @BeforeEach
    void mirror() {
        home.write("source", "1\n2\n3\n");
        strayd.mirror("source", "target");
    }

    @ParameterizedTest
    @ValueSource(strings = {"touch source", ": >> source", "mv source moved && mv moved source"})
    void whatAnotherProgramDoesMeanwhileDoesNotEndASave(String meanwhile) throws IOException {
        try (OutputStream editor = Files.newOutputStream(home.path("source"))) {
            editor.write("half".getBytes(UTF_8));
            home.sh(meanwhile);

            assertThat(strayd.stateOf("target")).isEqualTo("stale");
            assertThat(home.read("target")).isEqualTo("1\n2\n3\n");
        }
        soon(() -> assertThat(home.read("target")).isEqualTo("half"));
    }

    @Test
    void aWriterIsSeenUnderAnyNameOfTheFile() throws IOException {
        home.sh("mkdir elsewhere && ln source elsewhere/name");
        try (OutputStream editor = Files.newOutputStream(home.path("elsewhere/name"))) {
            editor.write("half".getBytes(UTF_8));

            assertThat(strayd.stateOf("target")).isEqualTo("stale");
            assertThat(home.read("target")).isEqualTo("1\n2\n3\n");
        }
    }

    @Test
    void theOutputOfASlowCommandIsNotLostThoughItHasWrittenNothingYet() throws IOException {
        try (OutputStream slow = Files.newOutputStream(home.path("target"), APPEND)) {
            home.write("source", "new\n");
            assertThat(strayd.stateOf("target")).isEqualTo("stale");
            slow.write("mine\n".getBytes(UTF_8));
        }

        assertThat(strayd.stateOf("target")).isEqualTo("drifted");
        assertThat(home.read("target")).isEqualTo("1\n2\n3\nmine\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"source", "target"})
    void nothingIsAdoptedWhileEitherFileIsBeingWritten(String file) throws IOException {
        home.write("target", "one\n2\n3\n");
        try (OutputStream editor = Files.newOutputStream(home.path(file), APPEND)) {
            editor.write("4\n".getBytes(UTF_8));

            TestDaemon.refused(
                    strayd.send("POST", "/drift/adopt", Map.of("path", home.path("target"))), 409, "file_busy");
            editor.write("5\n".getBytes(UTF_8));
        }

        assertThat(home.read(file)).endsWith("3\n4\n5\n");
        assertThat(strayd.get("/log")).hasSize(1);
    }

    @Test
    void commandsThatReplaceOrDeleteRefuseAnOpenFile() throws IOException {
        try (OutputStream first = Files.newOutputStream(home.path("target"), APPEND);
                OutputStream second = Files.newOutputStream(home.path("other"))) {
            TestDaemon.refused(strayd.request().delete("/mirrors/1?delete_target=true"), 409, "file_busy");
            TestDaemon.refused(strayd.send("POST", "/undo", Map.of("force", true)), 409, "file_busy");
            TestDaemon.refused(
                    strayd.send(
                            "POST", "/mirrors", Map.of("source", home.path("source"), "target", home.path("other"))),
                    409,
                    "file_busy");
            TestDaemon.refused(
                    strayd.send("POST", "/mirrors", Map.of("source", home.path("other"), "target", home.path("new"))),
                    409,
                    "file_busy");
            first.write('a');
            second.write('b');
        }

        assertThat(home.read("target") + home.read("other")).isEqualTo("1\n2\n3\nab");
        assertThat(strayd.get("/mirrors")).hasSize(1);
    }
}

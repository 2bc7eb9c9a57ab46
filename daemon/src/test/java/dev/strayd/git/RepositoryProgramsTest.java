package dev.strayd.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A repository's own configuration never makes strayd run a program. Each program here only leaves a mark. */
class RepositoryProgramsTest extends Scenario {
    @BeforeEach
    void makeRepository() {
        home.assumeInstalled("git");
        home.write("mark", "#!/bin/sh\necho \"$0 $*\" >> '" + home.path("ran") + "'\nexit 1\n");
        home.sh("""
                chmod +x mark; git init -q lib; cd lib; echo lib > a.md; git add .; git commit -qm one; cd ..
                git init -q app; cd app; mkdir .ruler; echo Rule > .ruler/AGENTS.md; echo Mine > CLAUDE.local.md; echo Old > copy.md
                git -c protocol.file.allow=always submodule -q add ../lib; git add .; git commit -qm one""");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "git config core.fsmonitor ~/mark",
                "mkdir -p .git/hooks; cp ~/mark .git/hooks/post-index-change",
                "mkdir own; cp ~/mark own/post-index-change; git config core.hooksPath own",
                "echo '* filter=x' > .gitattributes; git config filter.x.clean ~/mark; git config filter.x.required true",
                "echo '* filter=X.y' > .gitattributes; git config -f .git/more filter.X.y.process ~/mark; git config include.path more",
                "cd lib; echo '* filter=x' > .gitattributes; git config filter.x.clean ~/mark; git config core.fsmonitor ~/mark"
            })
    void nothingRunsWhatGitStatusWouldRun(String settings) {
        home.sh("cd app; touch -t 200001010000 *.md lib/a.md; " + settings);

        strayd.watch("app");
        strayd.post("/paths", Map.of("path", home.path("app"), "git_tag", true));
        JsonNode status = strayd.get("/paths/git-status").get(0);
        assertThat(status.hasNonNull("error")).as(status.toString()).isFalse();
        assertThat(strayd.get("/lint", "dir", home.path("app")).findValuesAsText("rule"))
                .contains("local-tracked");
        strayd.post("/rules/watch", Map.of("dir", home.path("app")));
        home.write("source.md", "Old\n");
        strayd.mirror("source.md", "app/copy.md");
        home.write("source.md", "New\n");
        home.write("app/.ruler/AGENTS.md", "Another rule\n");
        strayd.settle();
        assertThat(home.read("app/copy.md")).isEqualTo("New\n");
        assertThat(home.read("app/CLAUDE.md")).contains("Another rule");

        assertThat(home.path("ran")).doesNotExist();
        home.sh("git -C app status || true");
        assertThat(home.path("ran")).as("the mark of Git's own run").exists();
    }

    @Test
    void statusIsRefusedWhereAFilterCannotBeSwitchedOff() {
        home.sh(
                "cd app; touch -t 200001010000 *.md; echo '* filter=a=b' > .gitattributes; git config filter.a=b.clean ~/mark");
        strayd.register("app");

        assertThat(strayd.get("/paths/git-status").get(0).get("error").asText()).contains("filter");
        assertThat(home.path("ran")).doesNotExist();
    }

    /** Git 2.54 and later also take hooks from the configuration, whatever {@code core.hooksPath} says. */
    @Test
    void noConfiguredHookRunsForAStatusACommitOrAPush() {
        home.sh("""
                git init -q --bare origin.git; cd app; git config user.name test; git config user.email test@localhost
                echo New > copy.md; git config hook.x.command ~/mark
                for event in pre-commit prepare-commit-msg commit-msg post-commit post-index-change reference-transaction pre-push
                do git config --add hook.x.event $event; done""");
        strayd.register("app");
        strayd.get("/paths/git-status");
        try (var processes = new ProcessRunner(strayd.places(), name -> name.startsWith("GIT_"))) {
            var git = new GitRunner(processes, List.of("-C", home.path("app").toString()));
            git.run("commit", "--all", "--message=two");
            git.run("push", home.path("origin.git").toString(), "HEAD:refs/heads/main");
        }

        assertThat(home.path("ran")).doesNotExist();
        home.sh("git -C app commit --allow-empty -m three || true");
        assumeTrue(Files.exists(home.path("ran")), "Git is too old");
    }

    @Test
    void aPartialCloneFetchesNothing() {
        home.sh("""
                git -C lib config uploadpack.allowFilter true; git clone -q --no-checkout --filter=blob:none "file://$PWD/lib" part
                git -C part config remote.origin.uploadpack ~/mark""");
        Path file = home.path("part/a.md");

        try (var git = new GitQueries(strayd.places())) {
            assertThat(git.textsAtLastChange(WorkTree.containing(file).orElseThrow(), file, List.of(file)))
                    .isEmpty();
        }
        assertThat(home.path("ran")).doesNotExist();
        home.sh("git -C part show HEAD:a.md || true");
        assertThat(home.path("ran")).as("the mark of Git's own run").exists();
    }
}

package dev.strayd.rules.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemovingProcessesTest {
    @ParameterizedTest
    @CsvSource({
        "/usr/bin/git, worktree remove --force ../fix/, true",
        "/usr/bin/git, -C /code/app worktree remove fix, true",
        "/usr/bin/git, worktree remove ., true",
        "/usr/bin/git, -C /code worktree remove other, false",
        "/usr/bin/git, worktree add ../fix, false",
        "/bin/rm, -rf /code, true",
        "/bin/rm, --recursive fix, true",
        "/bin/rm, --force fix/CLAUDE.md, false",
        "/bin/rm, -rf fix/node_modules, false",
        "/bin/grep, -r fix, false"
    })
    void onlyARemovalThatNamesTheFileOrAFolderAboveItCounts(String program, String arguments, boolean counts) {
        assertThat(RemovingProcesses.removes(
                        program, List.of(arguments.split(" ")), Set.of("code", "fix", "CLAUDE.md")))
                .isEqualTo(counts);
    }
}

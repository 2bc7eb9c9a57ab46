package dev.strayd.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strayd.spec.ProblemException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteValidatorTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "git@example.org:me/notes.git",
                "nas:notes",
                "ssh://me@example.org:2222/~/notes",
                "https://me@example.org/notes.git",
                "/mnt/my disk/notes.git",
                "file:///srv/n.git",
                "ssh://[::1]/n"
            })
    void theUsualFormsAreTaken(String remote) {
        assertThat(RemoteValidator.require(remote)).isEqualTo(remote);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--upload-pack=hunter2",
                "ext::sh -c hunter2",
                "fd::7",
                "https://me:hunter2@example.org/n",
                "https://me%3Ahunter2@example.org/n",
                "https://ghp_hunter2@example.org/n",
                "https://example.org/n?token=hunter2",
                "ssh://-oProxyCommand=hunter2/n",
                "ssh://-l@example.org/n",
                "example.org:-hunter2",
                "me:hunter2@example.org:n",
                "ftp://example.org/n",
                "notes.git",
                "",
                "/a\nb"
            })
    void whatCouldRunAProgramOrHoldsASecretIsRefusedAndNotRepeated(String remote) {
        assertThatThrownBy(() -> RemoteValidator.require(remote))
                .isInstanceOfSatisfying(
                        ProblemException.class,
                        refusal -> assertThat(refusal.problem().toString())
                                .contains("bad_remote")
                                .doesNotContain("hunter2"));
    }
}

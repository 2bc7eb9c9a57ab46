package dev.strayd.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests how the environment decides where a daemon's files are. */
class PlacesTest {
    @Test
    void xdgFoldersAreTheDefaultAndARelativeOneIsIgnored() {
        Places places = Places.from(Map.of("HOME", "/h", "XDG_CONFIG_HOME", "relative", "STRAYD_HOME", ""));

        assertThat(places.config()).hasToString("/h/.config/strayd/config.yml");
        assertThat(places.socket()).hasToString("/h/.local/state/strayd/strayd.sock");
    }

    @Test
    void straydHomeHoldsEverythingButAMovedDatabase() {
        Places places = Places.from(
                Map.of("HOME", "/h", "XDG_STATE_HOME", "/x", "STRAYD_HOME", "/s/", "STRAYD_DB", "/d/my.db"));

        assertThat(List.of(
                        places.config(),
                        places.socket(),
                        places.token(),
                        places.endpoint(),
                        places.log(),
                        places.database()))
                .map(Path::toString)
                .containsExactly(
                        "/s/config.yml", "/s/strayd.sock", "/s/token", "/s/endpoint.json", "/s/strayd.log", "/d/my.db");
    }

    @ParameterizedTest
    @ValueSource(strings = {"STRAYD_HOME", "STRAYD_DB", "XDG_STATE_HOME", "XDG_CONFIG_HOME"})
    void aDaemonInAnotherDirectoryFindsTheSamePlaces(String variable) {
        for (String value : List.of("/absolute", "relative")) {
            Places places = Places.from(Map.of("HOME", "/h", variable, value));

            assertThat(places.environment().values()).allMatch(path -> path.startsWith("/"));
            assertThat(Places.from(places.environment())).isEqualTo(places);
        }
    }
}

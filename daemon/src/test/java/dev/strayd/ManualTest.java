package dev.strayd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.config.Settings;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The manual's tables of what the code holds as data. */
class ManualTest {
    @Test
    void everySettingIsListedWithItsDefault() throws IOException {
        assertThat(Settings.DEFAULTS.describe())
                .map(setting -> "| `" + setting.key() + "` | `" + setting.defaultValue() + "` |")
                .allMatch(page("daemon.md")::contains);
    }

    @Test
    void everyKindOfWarningAndEventIsListed() throws IOException {
        assertThat(List.of(Warning.Kind.values()))
                .map(kind -> "`" + Names.of(kind) + "`")
                .allMatch(page("index.md")::contains);
        assertThat(List.of(Event.Type.values()))
                .map(type -> "`" + Names.of(type) + "`")
                .allMatch(page("api.md")::contains);
    }

    private static String page(String name) throws IOException {
        return Files.readString(Path.of("../docs", name));
    }
}

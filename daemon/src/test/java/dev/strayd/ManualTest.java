package dev.strayd;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.config.Settings;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

    @Test
    void everyTypeThatTheDevelopersPagesNameExists() throws IOException {
        var sources = new StringBuilder();
        for (String module : List.of("api-spec", "client-cli", "daemon", "end-to-end")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src"))) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".java")).toList()) {
                    sources.append(Files.readString(file));
                }
            }
        }
        Set<String> declared = Pattern.compile("(?:class|record|enum|interface) (\\w+)")
                .matcher(sources)
                .results()
                .map(type -> type.group(1))
                .collect(toSet());
        Matcher named =
                Pattern.compile("`((?:[A-Z][a-z]+){2,})`").matcher(page("architecture.md") + page("testing.md"));

        assertThat(named.results().map(type -> type.group(1))).isNotEmpty().isSubsetOf(declared);
    }

    private static String page(String name) throws IOException {
        return Files.readString(Path.of("../docs", name));
    }
}

package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings in force. Values are written as YAML, ready to be pasted into the file. */
public record Config(
        Path path,
        boolean exists,
        List<Setting> settings,
        @Nullable String error) {
    public record Setting(String key, String value, String defaultValue, String description) {}
}

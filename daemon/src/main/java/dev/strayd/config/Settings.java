package dev.strayd.config;

import dev.strayd.spec.Config;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.yaml.snakeyaml.nodes.Node;

/** The value of every setting: the one in the config file, or else the default. */
public final class Settings {
    public static final Settings DEFAULTS = new Settings(Map.of());

    private final Map<SettingKey<?>, Node> given;

    /** Takes the YAML node of each key that the file sets. Each node must be valid for its key's type. */
    Settings(Map<SettingKey<?>, Node> given) {
        this.given = Map.copyOf(given);
    }

    public <T> T get(SettingKey<T> key) {
        Node node = given.get(key);
        return node == null ? key.defaultValue() : key.type().read().apply(node).orElseThrow();
    }

    public List<Config.Setting> describe() {
        return SettingKey.ALL.stream().map(this::describe).toList();
    }

    private <T> Config.Setting describe(SettingKey<T> key) {
        Function<T, String> show = key.type().show();
        return new Config.Setting(key.name(), show.apply(get(key)), show.apply(key.defaultValue()), key.description());
    }
}

package dev.strayd.notes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.text.MisplacedHeader;
import java.util.ArrayList;
import java.util.List;

/** Finds the keys of a {@code strayfiles.toml} that do nothing though they are nearly right. Other keys are kept. */
final class StrayfileKeys {
    private static final List<String> TABLES = List.of("version", "settings", "sync", "workspaces", "tags");
    private static final List<String> SETTINGS =
            List.of("roots", "tracked_directories", "exclude", "extensions", "explicit_only");
    private static final List<String> SYNC = List.of("git_auto_commit", "commit_message", "git_remote");
    private static final List<String> WORKSPACE = List.of("description", "include", "exclude", "color", "icon");

    private StrayfileKeys() {}

    static List<String> faultsOf(JsonNode content) {
        var faults = new ArrayList<String>();
        check("", content, TABLES, faults);
        check("settings.", content.path("settings"), SETTINGS, faults);
        check("sync.", content.path("sync"), SYNC, faults);
        content.path("workspaces")
                .forEachEntry((name, table) -> check("workspaces." + name + ".", table, WORKSPACE, faults));
        SETTINGS.stream().filter(content::has).forEach(key -> faults.add("'" + key + "' belongs under [settings]"));
        SYNC.stream().filter(content::has).forEach(key -> faults.add("'" + key + "' belongs under [sync]"));
        for (String flag : List.of("settings/explicit_only", "sync/git_auto_commit")) {
            JsonNode value = content.at("/" + flag);
            if (!value.isMissingNode() && !value.isBoolean()) {
                faults.add("'" + flag.replace('/', '.') + "' must be true or false, without quotes");
            }
        }
        return faults;
    }

    private static void check(String prefix, JsonNode table, List<String> known, List<String> faults) {
        table.fieldNames()
                .forEachRemaining(key -> known.stream()
                        .filter(name -> !known.contains(key) && MisplacedHeader.resembles(key, name))
                        .findFirst()
                        .ifPresent(name ->
                                faults.add("unknown key '" + prefix + key + "'. Did you mean '" + name + "'?")));
    }
}

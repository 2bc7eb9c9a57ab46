package dev.strayd.agents.claude;

import dev.strayd.context.ItemFile;
import dev.strayd.context.LoadTrace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Loads the files that the settings choose by name: the subagent that runs the session, and the output style. */
record ClaudeSystemPrompt(LoadTrace trace, ClaudeSettings settings) {
    private static final List<String> BUILT_IN_STYLES = List.of("default", "Explanatory", "Learning");

    private record PromptFile(String name, Path path, ItemPlace place, ItemFile item) {}

    void addMainAgent() {
        String wanted = settings.merged.get("/agent").asText();
        if (!wanted.isEmpty()) {
            files(ItemPlace.withUserLast(ItemPlace.of(trace, settings, "agents")), plugins(), "agents", "agents")
                    .stream()
                    .filter(file -> file.name().equals(wanted))
                    .findFirst()
                    .ifPresent(file -> add(file, "the agent setting makes it the system prompt"));
        }
    }

    void addOutputStyle() {
        String wanted = settings.merged.get("/outputStyle").asText();
        List<ItemPlace> places =
                wanted.isEmpty() ? List.of() : ItemPlace.withUserLast(ItemPlace.of(trace, settings, "output-styles"));
        List<PromptFile> styles = files(places, plugins(), "outputStyles", "output-styles");
        Optional<PromptFile> forced = styles.stream()
                .filter(style ->
                        style.place().plugin().isPresent() && ClaudeHeader.isOn(style.item(), "force-for-plugin"))
                .findFirst();
        boolean mindsCase = trace.isVersionBefore(ClaudeLoader.SECOND_RECORDED) || BUILT_IN_STYLES.contains(wanted);
        forced.ifPresentOrElse(
                style -> add(style, "the output style that its plugin forces"),
                () -> styles.stream()
                        .filter(style -> style.name().equals(wanted))
                        .findFirst()
                        .or(() -> styles.stream()
                                .filter(style -> !mindsCase && style.name().equalsIgnoreCase(wanted))
                                .findFirst())
                        .ifPresent(style -> add(style, "the output style that the settings choose")));
    }

    private List<ClaudePlugin> plugins() {
        return new ClaudePlugins(trace, settings).fromMarketplaces();
    }

    private List<PromptFile> files(List<ItemPlace> own, List<ClaudePlugin> plugins, String key, String folder) {
        var files = new ArrayList<PromptFile>();
        Stream.concat(own.stream(), plugins.stream().flatMap(plugin -> plugin.places(key, folder).stream()))
                .forEach(place -> {
                    for (Path path : place.markdownFiles(trace)) {
                        trace.disk()
                                .read(path)
                                .map(ClaudeHeader::item)
                                .ifPresent(item -> files.add(new PromptFile(
                                        place.qualify(
                                                List.of(), item.text("name").orElse(ItemPlace.stem(path))),
                                        path,
                                        place,
                                        item)));
                    }
                });
        return files;
    }

    private void add(PromptFile file, String reason) {
        trace.open(file.path(), file.place().scope(), reason)
                .ifPresent(
                        loaded -> trace.add(loaded.withText(file.item().body().strip())));
    }
}

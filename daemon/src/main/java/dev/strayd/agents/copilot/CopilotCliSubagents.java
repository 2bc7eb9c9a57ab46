package dev.strayd.agents.copilot;

import dev.strayd.context.ItemFile;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the custom agents of Copilot's command line. They clash by their files' names, and the user's own win. */
final class CopilotCliSubagents {
    private final OfferTrace offers;
    private final CopilotCliSettings settings;
    private final List<CopilotCliPlugin> plugins;
    private final Map<String, Path> takenIds = new HashMap<>();

    CopilotCliSubagents(OfferTrace offers, CopilotCliSettings settings, List<CopilotCliPlugin> plugins) {
        this.offers = offers;
        this.settings = settings;
        this.plugins = plugins;
    }

    void offerAll() {
        offerIn(settings.home().resolve("agents"), CopilotCliSource.USER);
        Stream.of(".github/agents", ".claude/agents")
                .flatMap(name -> settings.projectFolders(name).stream())
                .forEach(folder -> offerIn(folder, CopilotCliSource.PROJECT));
        plugins.forEach(plugin -> plugin.foldersOf("agents").forEach(folder -> offerIn(folder, plugin.source())));
    }

    private void offerIn(Path folder, CopilotCliSource source) {
        String prefix = source.plugin().map(name -> name + ":").orElse("");
        for (Path path : offers.loads().disk().filesBelow(folder)) {
            if (path.toString().endsWith(".md") && !("/" + folder.relativize(path)).contains("/.")) {
                String id = prefix
                        + folder.relativize(path)
                                .toString()
                                .replaceFirst("(\\.agent)?\\.md$", "")
                                .replace("/", "--");
                offers.open(Kind.SUBAGENT, id, path).ifPresent(file -> offer(id, path, file, source));
            }
        }
    }

    private void offer(String id, Path path, ItemFile file, CopilotCliSource source) {
        Optional<String> description = file.text("description");
        Optional<String> fault = CopilotCliHeaders.faultIn(file, "tools");
        if (fault.isPresent() || description.isEmpty()) {
            offers.skip(Kind.SUBAGENT, id, path, Cause.INVALID, fault.orElse("its header has no description"));
            return;
        }
        String name =
                file.text("name").filter(unused -> source.plugin().isEmpty()).orElse(id);
        OfferedItem item = source.item(Kind.SUBAGENT, name, path, "- **" + name + "**: " + description.get() + "\n\n");
        Path winner = takenIds.putIfAbsent(id, path);
        if (winner != null) {
            offers.skip(
                    item,
                    Cause.SHADOWED,
                    offers.loads().displayName(winner) + " has the same file name, and takes its place");
        } else if (file.keys()
                .path(CopilotCliHeaders.MANUAL)
                .asBoolean(!file.keys().path("infer").asBoolean(true))) {
            offers.skip(item, Cause.MANUAL, "its header hides it from the model, so only you can start it");
        } else {
            offers.offer(item);
        }
    }
}

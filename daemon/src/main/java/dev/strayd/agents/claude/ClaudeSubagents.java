package dev.strayd.agents.claude;

import dev.strayd.context.ItemFile;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the subagents that Claude Code offers, and writes their entries. */
record ClaudeSubagents(OfferTrace offers, ClaudeSettings settings) {
    private static final Pattern NAME = Pattern.compile("[^-:][^:]{0,255}");
    private static final Pattern TOOL = Pattern.compile("[^\\s,(]++(?:\\([^)]*+\\))?");

    void offer(List<ClaudePlugin> plugins) {
        var found = new ArrayList<OfferedItem>();
        Stream.concat(
                        ItemPlace.withUserLast(ItemPlace.of(offers.loads(), settings, "agents")).stream(),
                        plugins.stream().flatMap(plugin -> plugin.places("agents", "agents").stream()))
                // Of two files in one folder that give the same name, the later one wins.
                .forEach(place -> place.markdownFiles(offers.loads()).stream()
                        .sorted(Comparator.reverseOrder())
                        .forEach(path -> read(path, place).ifPresent(found::add)));
        for (OfferedItem item : offers.firstOfEachName(found).stream()
                .sorted(Comparator.comparing(OfferedItem::name, String.CASE_INSENSITIVE_ORDER))
                .toList()) {
            if (Stream.of("Agent", "Task")
                    .anyMatch(tool -> settings.denies(tool) || settings.denies(tool + "(" + item.name() + ")"))) {
                offers.skip(item, Cause.DENIED, "permissions.deny rules it out");
            } else {
                offers.offer(item);
            }
        }
    }

    private Optional<OfferedItem> read(Path path, ItemPlace place) {
        String stem = ItemPlace.stem(path);
        ItemFile file = offers.open(Kind.SUBAGENT, stem, path)
                .map(item -> ClaudeHeader.item(item.file()))
                .orElse(null);
        if (file == null) {
            return Optional.empty();
        }
        // A plugin's subagent needs no header, and its folders are part of its name.
        boolean ofPlugin = place.plugin().isPresent();
        Optional<String> fault = ofPlugin ? Optional.empty() : faultIn(file);
        if (fault.isPresent()) {
            offers.skip(Kind.SUBAGENT, stem, path, Cause.INVALID, fault.get());
            return Optional.empty();
        }
        String name = place.qualify(
                ofPlugin ? place.foldersTo(path) : List.of(), file.text("name").orElse(stem));
        String description =
                file.text("description").orElse("Agent from " + place.plugin().orElse("") + " plugin");
        String entry = "- " + name + ": " + description.strip().replace("\\n", "\n") + " (Tools: " + tools(file) + ")";
        OfferedItem item = OfferedItem.of(Kind.SUBAGENT, name, path, place.scope(), place.reason(), entry)
                .fromPlugin(place.plugin());
        return Optional.of(
                file.text("description").isPresent()
                        ? item
                        : item.cutTo(entry, file.fault().orElse("its header has no description")));
    }

    private static Optional<String> faultIn(ItemFile file) {
        if (file.yaml().isEmpty()) {
            return Optional.of("it has no header with a name and a description");
        }
        return file.fault()
                .or(() -> Stream.of("name", "description")
                        .filter(key -> file.text(key).isEmpty())
                        .findFirst()
                        .map(key -> "its header has no " + key))
                .or(() -> file.text("name")
                        .filter(NAME.asMatchPredicate().negate())
                        .map(name -> "its name starts with a dash, holds a colon, or is too long"))
                .or(() -> ClaudeSchema.HOOKS
                        .faultIn(file.keys().path("hooks"))
                        .map(fault -> "in its header, " + fault.under("hooks").describe()));
    }

    private static String tools(ItemFile file) {
        List<String> denied = toolsAt(file, "disallowedTools");
        List<String> allowed = toolsAt(file, "tools");
        if (allowed.isEmpty() || allowed.contains("*")) {
            return denied.isEmpty() ? "All tools" : "All tools except " + String.join(", ", denied);
        }
        List<String> left =
                allowed.stream().filter(tool -> !denied.contains(tool)).toList();
        return left.isEmpty() ? "None" : String.join(", ", left);
    }

    private static List<String> toolsAt(ItemFile file, String key) {
        return JsonValues.items(file.keys().path(key)).stream()
                .flatMap(value -> TOOL.matcher(value.asText()).results())
                .map(MatchResult::group)
                .toList();
    }
}

package dev.strayd.agents.qwen;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.context.OfferTrace;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the commands that Qwen Code accepts, in Markdown or TOML, the strongest first. */
record QwenCommands(OfferTrace offers, QwenSettings settings) {
    List<QwenListEntry> find(List<QwenExtension> extensions) {
        Path ofProject = offers.loads().dir().resolve(".qwen/commands");
        var commands = new ArrayList<QwenListEntry>();
        commands.addAll(findIn(QwenFolder.of(ofProject, Scope.PROJECT), Set.of()));
        commands.addAll(findIn(QwenFolder.of(settings.home().resolve("commands"), Scope.USER), Set.of()));
        for (QwenExtension extension : extensions) {
            for (Path folder : extension.paths("commands", "commands")) {
                commands.addAll(findIn(
                        QwenFolder.of(folder, extension),
                        Set.copyOf(commands.stream()
                                .map(command -> command.item().name())
                                .toList())));
            }
        }
        return commands;
    }

    /** @param taken the names for which an extension's command gets its extension's name in front */
    private List<QwenListEntry> findIn(QwenFolder folder, Set<String> taken) {
        List<Path> files = offers.loads().disk().filesBelow(folder.path());
        return Stream.of(".md", ".toml")
                .flatMap(ending -> files.stream().filter(path -> path.toString().endsWith(ending)))
                .flatMap(path -> {
                    String name = folder.path()
                            .relativize(path)
                            .toString()
                            .replaceFirst("\\.(md|toml)$", "")
                            .replace(':', '_')
                            .replace('/', ':');
                    String prefix = folder.extension()
                            .filter(owner -> taken.contains(name))
                            .map(owner -> owner.name() + ".")
                            .orElse("");
                    return headerOf(name, path).flatMap(header -> entry(folder, prefix + name, path, header)).stream();
                })
                .toList();
    }

    private Optional<QwenHeader> headerOf(String name, Path path) {
        Optional<String> text = offers.open(Kind.COMMAND, name, path)
                .map(command -> command.file().text());
        if (text.isEmpty() || path.toString().endsWith(".md")) {
            return text.map(QwenHeader::of);
        }
        try {
            ObjectNode keys = ConfigFormat.toml().parse(text.get());
            if (keys.path("prompt").isTextual()) {
                return Optional.of(new QwenHeader(keys.retain("description"), 0));
            }
            offers.skip(Kind.COMMAND, name, path, Cause.INVALID, "it needs a prompt");
        } catch (SyntaxException e) {
            offers.skip(Kind.COMMAND, name, path, Cause.INVALID, "it is not valid TOML at line " + e.line());
        }
        return Optional.empty();
    }

    private Optional<QwenListEntry> entry(QwenFolder folder, String name, Path path, QwenHeader header) {
        Optional<String> fault = Stream.of("description", "argument-hint", "when_to_use")
                .filter(key -> header.isMistyped(key, JsonNode::isTextual))
                .findFirst()
                .map(key -> "its " + key + " must be text; put it in quotes")
                .or(() -> Optional.of("disable-model-invocation")
                        .filter(key -> header.isMistyped(key, JsonNode::isBoolean))
                        .map(key -> "its " + key + " must be true or false"));
        String own = header.text("description");
        if (fault.isPresent()) {
            offers.skip(Kind.COMMAND, name, path, Cause.INVALID, fault.get());
            return Optional.empty();
        } else if (folder.extension().isPresent()
                && own.isEmpty()
                && header.text("when_to_use").isEmpty()) {
            offers.skip(
                    Kind.COMMAND,
                    name,
                    path,
                    Cause.MANUAL,
                    "the model is told of an extension's command only if it has a description");
            return Optional.empty();
        }
        String description =
                folder.extension().map(owner -> "[" + owner.name() + "] ").orElse("")
                        + (own.isEmpty() ? "Custom command from " + path.getFileName() : own);
        return folder.item(offers, Kind.COMMAND, name, path, QwenListEntry.text(name, description, ""))
                .map(item -> own.isEmpty()
                        ? item.cutTo(item.entry(), "it has no description, so its file's name is sent")
                        : item)
                .map(item -> new QwenListEntry(item, QwenListEntry.shortText(name, description, ""), header));
    }
}

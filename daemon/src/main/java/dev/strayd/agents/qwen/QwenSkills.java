package dev.strayd.agents.qwen;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.OfferTrace;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the skills that Qwen Code accepts, the strongest first. */
record QwenSkills(OfferTrace offers, QwenSettings settings) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_:.-]+");
    private static final Pattern LEFT_BY_INSTALLER = Pattern.compile(".*\\.(backup|installing)-\\d+-\\d+");

    List<QwenListEntry> find(List<QwenExtension> extensions) {
        AgentLaunch launch = offers.loads().launch();
        var folders = new ArrayList<QwenFolder>();
        if (!launch.dir().equals(launch.home())) {
            Stream.of(".qwen/skills", ".agents/skills")
                    .forEach(name -> folders.add(QwenFolder.of(launch.dir().resolve(name), Scope.PROJECT)));
        }
        Stream.concat(
                        Stream.of(
                                settings.home().resolve("skills"), launch.home().resolve(".agents/skills")),
                        settings.folders("/skills/directories").stream())
                .distinct()
                .forEach(path -> folders.add(QwenFolder.of(path, Scope.USER)));
        extensions.forEach(
                extension -> folders.add(QwenFolder.of(extension.folder().resolve("skills"), extension)));
        return folders.stream()
                .flatMap(folder -> offers.loads().disk().list(folder.path()).stream()
                        .flatMap(skill -> read(folder, skill).stream()))
                .toList();
    }

    private Optional<QwenListEntry> read(QwenFolder base, Path folder) {
        String folderName = String.valueOf(folder.getFileName());
        Path path = folder.resolve("SKILL.md");
        Optional<QwenHeader> found = offers.open(Kind.SKILL, folderName, path)
                .map(skill -> QwenHeader.of(skill.file().text()));
        if (found.isEmpty() || LEFT_BY_INSTALLER.matcher(folderName).matches()) {
            return Optional.empty();
        }
        QwenHeader header = found.get();
        String level = base.extension().isPresent() ? "extension" : base.scope() == Scope.PROJECT ? "project" : "user";
        Optional<String> fault = faultIn(header);
        if (fault.isPresent()) {
            offers.skip(Kind.SKILL, folderName, path, Cause.INVALID, fault.get());
            return Optional.empty();
        } else if (settings.lists("/skills/disabledLevels", level)) {
            offers.skip(
                    Kind.SKILL, folderName, path, Cause.SWITCHED_OFF, "the setting skills.disabledLevels has " + level);
            return Optional.empty();
        }
        String name = base.extension().map(owner -> owner.name() + ":").orElse("") + header.text("name");
        String description = header.text("description");
        String use = header.text("when_to_use");
        return base.item(
                        offers,
                        Kind.SKILL,
                        name,
                        path,
                        QwenListEntry.text(name, use.isEmpty() ? description : description + " — " + use, level))
                .map(item -> new QwenListEntry(item, QwenListEntry.shortText(name, description, level), header));
    }

    private static Optional<String> faultIn(QwenHeader header) {
        if (header.text("name").isEmpty() || header.text("description").isBlank()) {
            return Optional.of("it needs a header with a name and a description");
        } else if (!NAME.matcher(header.text("name")).matches()) {
            return Optional.of("its name may hold only letters, digits and _ : . -");
        } else if (header.isMistyped("model", JsonNode::isTextual)) {
            return Optional.of("its model must be text");
        } else if (header.paths().stream()
                .anyMatch(glob -> glob.startsWith("/") || ("/" + glob + "/").contains("/../"))) {
            return Optional.of("its paths must stay within the project");
        }
        return Stream.of("allowedTools", "paths")
                .filter(key -> header.isMistyped(key, JsonNode::isArray))
                .findFirst()
                .map(key -> "its " + key + " must be a list");
    }
}

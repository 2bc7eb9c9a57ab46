package dev.strayd.agents.qwen;

import dev.strayd.context.AgentLaunch;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Models the subagents that Qwen Code lists in the description of its agent tool. */
record QwenSubagents(OfferTrace offers, QwenSettings settings, List<QwenExtension> extensions) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_-]{0,48}[\\p{L}\\p{N}]");
    private static final Set<String> RESERVED =
            Set.of("self", "system", "user", "model", "tool", "config", "default", "main");
    private static final List<String> APPROVAL_MODES =
            List.of("plan", "default", "auto-edit", "auto", "yolo", "bubble");
    private static final int MIN_PROMPT = 10;

    void offer() {
        AgentLaunch launch = offers.loads().launch();
        var folders = new ArrayList<QwenFolder>();
        if (!launch.dir().equals(launch.home())) {
            folders.add(QwenFolder.of(launch.dir().resolve(".qwen/agents"), Scope.PROJECT));
        }
        folders.add(QwenFolder.of(settings.home().resolve("agents"), Scope.USER));
        extensions.forEach(
                extension -> folders.add(QwenFolder.of(extension.folder().resolve("agents"), extension)));
        offers.offerFirstOfEachName(folders.stream()
                .flatMap(folder -> offers.loads().disk().filesBelow(folder.path()).stream()
                        .filter(path -> path.toString().endsWith(".md"))
                        .flatMap(path -> read(folder, path).stream()))
                .toList());
    }

    private Optional<OfferedItem> read(QwenFolder folder, Path path) {
        String stem = String.valueOf(path.getFileName()).replaceFirst("\\.md$", "");
        if (!folder.path().equals(path.getParent())) {
            offers.skip(Kind.SUBAGENT, stem, path, Cause.TOO_DEEP, "subfolders are not searched for subagents");
            return Optional.empty();
        }
        return offers.open(Kind.SUBAGENT, stem, path)
                .map(subagent -> subagent.file().text())
                .flatMap(text -> {
                    QwenHeader header = QwenHeader.of(text);
                    Optional<String> fault = faultIn(header, text.substring(header.bodyStart()));
                    fault.ifPresent(reason -> offers.skip(Kind.SUBAGENT, stem, path, Cause.INVALID, reason));
                    String name = header.text("name");
                    return fault.isPresent()
                            ? Optional.empty()
                            : folder.item(
                                    offers,
                                    Kind.SUBAGENT,
                                    name,
                                    path,
                                    "- **" + name + "**: " + header.text("description") + "\n");
                });
    }

    private static Optional<String> faultIn(QwenHeader header, String body) {
        String name = header.text("name").strip();
        String mode = header.text("approvalMode");
        if (name.isEmpty() || header.text("description").isBlank()) {
            return Optional.of("it needs a header with a name and a description");
        } else if (!NAME.matcher(name).matches()) {
            return Optional.of("its name must be 2 to 50 letters and digits, with only - and _ between them");
        } else if (RESERVED.contains(name.toLowerCase(Locale.ROOT))) {
            return Optional.of("its name is reserved");
        } else if (!mode.isEmpty() && !APPROVAL_MODES.contains(mode)) {
            return Optional.of("its approvalMode must be one of " + String.join(", ", APPROVAL_MODES));
        }
        return Optional.of("its prompt must have at least " + MIN_PROMPT + " characters")
                .filter(fault -> body.strip().length() < MIN_PROMPT);
    }
}

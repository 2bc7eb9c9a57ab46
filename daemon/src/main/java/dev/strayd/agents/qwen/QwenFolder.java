package dev.strayd.agents.qwen;

import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.Optional;

/** A folder in which Qwen Code looks for items of one kind, and whose it is. */
record QwenFolder(Path path, Scope scope, Optional<QwenExtension> extension) {
    static QwenFolder of(Path path, Scope scope) {
        return new QwenFolder(path, scope, Optional.empty());
    }

    static QwenFolder of(Path path, QwenExtension extension) {
        return new QwenFolder(path, Scope.USER, Optional.of(extension));
    }

    /** Returns an item of this folder, or records it as skipped if its extension is off. */
    Optional<OfferedItem> item(OfferTrace offers, Kind kind, String name, Path file, String entry) {
        OfferedItem item = OfferedItem.of(
                        kind, name, file, scope, "in " + offers.loads().displayName(path), entry)
                .fromPlugin(extension.map(QwenExtension::name));
        if (extension.filter(owner -> !owner.enabled()).isPresent()) {
            offers.skip(item, Cause.SWITCHED_OFF, QwenExtension.SWITCHED_OFF);
            return Optional.empty();
        }
        return Optional.of(item);
    }
}

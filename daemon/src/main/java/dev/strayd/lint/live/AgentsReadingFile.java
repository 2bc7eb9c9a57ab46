package dev.strayd.lint.live;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Inspection;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Says, for each of a project's agents, whether and why it loads one file. */
record AgentsReadingFile(List<AgentContext> contexts, CachedFileSystem disk) {

    /**
     * Returns one entry for each agent, from its first context that loads the file, or else its first that skips it.
     */
    List<Inspection.Reader> of(Path file) {
        var byAgent = new LinkedHashMap<String, Inspection.Reader>();
        Predicate<Path> isIt = path -> disk.real(path).equals(file);
        for (AgentContext context : contexts) {
            context.loaded().stream()
                    .filter(loaded -> isIt.test(loaded.path()))
                    .findFirst()
                    .map(loaded -> loading(context, loaded))
                    .or(() -> context.skipped().stream()
                            .filter(skipped -> isIt.test(skipped.path()))
                            .findFirst()
                            .map(skipped -> skipping(context, skipped)))
                    .ifPresent(reader -> byAgent.merge(
                            context.agent(),
                            reader,
                            (first, next) -> first.when() == null && next.when() != null ? next : first));
        }
        return List.copyOf(byAgent.values());
    }

    private Inspection.Reader loading(AgentContext context, AgentContext.Loaded file) {
        // An import is listed after the file that names it, so one pass finds imports at every depth.
        var brought = new HashSet<>(Set.of(disk.real(file.path())));
        int imported = 0;
        for (AgentContext.Loaded other : context.loaded()) {
            if (other.importedBy() != null
                    && brought.contains(other.importedBy())
                    && brought.add(disk.real(other.path()))) {
                imported += other.tokens();
            }
        }
        return new Inspection.Reader(
                context.agent(),
                context.name(),
                context.basis(),
                context.dir(),
                file.when(),
                file.reason(),
                file.lines(),
                file.tokens(),
                imported,
                context.atStart().tokens(),
                file.cut());
    }

    private static Inspection.Reader skipping(AgentContext context, AgentContext.Skipped file) {
        return new Inspection.Reader(
                context.agent(),
                context.name(),
                context.basis(),
                context.dir(),
                null,
                file.reason(),
                0,
                0,
                0,
                context.atStart().tokens(),
                null);
    }
}

package dev.strayd.agents.qwen;

import static java.util.Comparator.comparing;

import dev.strayd.context.GlobDialect;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleActivation.Trigger;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import dev.strayd.text.HtmlComments;
import java.nio.file.Path;
import java.util.Optional;

/** Reads the rules in {@code .qwen/rules}. One with {@code paths} waits for a file, and any other is always on. */
final class QwenRules extends RuleHeaderFormat {
    static final QwenRules FORMAT = new QwenRules();

    private QwenRules() {
        super("paths", ".md", ".qwen/rules");
    }

    @Override
    public RuleActivation read(String text) {
        QwenHeader header = QwenHeader.of(text);
        return RuleActivation.of(
                header.paths().isEmpty() ? Trigger.ALWAYS : Trigger.GLOB,
                header.paths(),
                GlobDialect.ANCHORED,
                header.bodyStart());
    }

    /** Traces a folder's rules. An extension's rule counts only if it has {@code paths}. */
    void loadFolder(QwenSettings settings, Path folder, Scope scope, boolean ofExtension) {
        LoadTrace trace = settings.trace();
        Path real = trace.disk().real(folder);
        Optional<String> denial = QwenReadDenial.of(settings);
        for (Path path : trace.disk().filesBelow(folder).stream()
                .sorted(comparing(Path::toString))
                .toList()) {
            if (!path.toString().endsWith(".md")) {
                trace.skipForEnding(path, ".md");
            } else if (trace.disk().isLink(path)
                    || !trace.disk().real(path).equals(real.resolve(folder.relativize(path)))) {
                trace.skip(path, Cause.LINK, "links within a rules folder are not followed");
            } else {
                trace.open(path, scope, "a rule that is always on")
                        .ifPresent(rule -> loadRule(trace, rule, ofExtension, denial));
            }
        }
    }

    private void loadRule(LoadTrace trace, LoadedFile rule, boolean ofExtension, Optional<String> denial) {
        RuleActivation activation = read(rule.text());
        LoadedFile body = rule.withText(HtmlComments.without(rule.text().substring(activation.bodyStart()))
                .strip());
        if (activation.trigger() == Trigger.GLOB) {
            activation
                    .reasonIfMatched(trace, rule, trace.disk().projectOf(trace.dir()))
                    .ifPresent(reason -> denial.ifPresentOrElse(
                            why -> trace.skip(rule.path(), Cause.DENIED, reason + ", but " + why),
                            () -> trace.add(body.at(When.ON_DEMAND).because(reason))));
        } else if (ofExtension) {
            trace.skip(rule.path(), Cause.EXCLUDED, "an extension's rule must have paths");
        } else {
            trace.add(body);
        }
    }
}

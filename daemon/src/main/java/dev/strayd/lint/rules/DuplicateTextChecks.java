package dev.strayd.lint.rules;

import static java.util.function.Predicate.not;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.TextFile;
import dev.strayd.lint.AgentAdvice;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.AgentContext;
import dev.strayd.text.HtmlComments;
import dev.strayd.text.Markdown;
import dev.strayd.text.Span;
import java.util.HashMap;
import java.util.List;

/** Finds files and passages that one agent loads twice, and that therefore cost twice. */
final class DuplicateTextChecks extends LintCheck {
    static final LintRule LOADED_TWICE = LintRule.warning("loaded-twice", "An agent loads the same text twice");
    static final LintRule BLOCK_DUPLICATE = LintRule.info("block-duplicate", "An agent loads the same passage twice");

    private static final int SHORTEST_FILE = 40;
    private static final int SHORTEST_BLOCK = 120;

    DuplicateTextChecks() {
        super(LOADED_TWICE, BLOCK_DUPLICATE);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (LoadTrace trace : project.traces()) {
            List<LoadedFile> certain = trace.loadedFiles().stream()
                    .filter(not(LoadedFile::assumed))
                    .toList();
            // The recorded agents are command lines, which often start in a subfolder. An editor is seldom opened on
            // one.
            boolean likelyStart = trace.dir().equals(project.root())
                    || trace.loader().profile().basis() == AgentContext.Basis.RECORDED;
            if (likelyStart && certain.size() > 1) {
                compare(certain, trace, project, report);
            }
        }
    }

    private static void compare(
            List<LoadedFile> files, LoadTrace trace, LintedProject project, ViolationCollector report) {
        var byText = new HashMap<String, LoadedFile>();
        var byBlock = new HashMap<String, LoadedFile>();
        for (LoadedFile loaded : files) {
            TextFile file = loaded.file();
            String text = HtmlComments.without(loaded.text()).strip();
            LoadedFile twin = text.length() < SHORTEST_FILE ? null : byText.putIfAbsent(text, loaded);
            if (twin != null) {
                String how =
                        twin.file() == file ? ", by two routes" : ": " + project.name(twin.path()) + " has them too";
                String message = trace.agentName() + " loads these " + SizeChecks.number(text.length())
                        + " characters twice" + how;
                String remedy = AgentAdvice.of(trace.loader())
                        .remedyForDuplicate(loaded)
                        .orElse("Keep one of them.");
                report.addOnce(LOADED_TWICE.at(file, 0, message, remedy));
                continue;
            }
            for (Markdown.MarkdownElement part :
                    file.markdown().all(Markdown.ElementKind.PARAGRAPH, Markdown.ElementKind.ITEM)) {
                Span span = part.span();
                LoadedFile first = span.length() < SHORTEST_BLOCK
                        ? null
                        : byBlock.putIfAbsent(span.in(file.text()).replaceAll("\\s+", " "), loaded);
                if (first != null && first.file() != file) {
                    String message =
                            trace.agentName() + " gets this passage from " + project.name(first.path()) + " too";
                    report.add(
                            BLOCK_DUPLICATE.at(file, span.start(), message, "Keep it in one place."),
                            first.file().path());
                }
            }
        }
    }
}

package dev.strayd.agents.claude;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.SkippedFile;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.Finding;
import dev.strayd.text.Splice;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds entries of Claude Code's {@code claudeMdExcludes} setting that exclude nothing. */
final class ClaudeExcludesCheck extends LintCheck {
    static final LintRule EXCLUDE_DEAD = LintRule.error("exclude-dead", "An entry of claudeMdExcludes does nothing")
            .fixed("if that selects no other file");

    private static final String KEY = "claudeMdExcludes";

    ClaudeExcludesCheck() {
        super(EXCLUDE_DEAD);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (String name : List.of(".claude/settings.json", ".claude/settings.local.json")) {
            for (Path owner : project.owners()) {
                project.disk().read(owner.resolve(name)).ifPresent(settings -> check(settings, project, report));
            }
        }
    }

    private static void check(TextFile settings, LintedProject project, ViolationCollector report) {
        try {
            for (JsonNode glob :
                    JsonValues.items(ConfigFormat.json().parse(settings.text()).path(KEY))) {
                judge(glob.asText(), settings, project).ifPresent(violation -> report.add(violation, glob.asText()));
            }
        } catch (SyntaxException e) {
            // Such a file is rejected whole, which another rule reports.
        }
    }

    private static Optional<Violation> judge(String glob, TextFile settings, LintedProject project) {
        int at = settings.text()
                .indexOf(TextNode.valueOf(glob).toString(), settings.text().indexOf(KEY));
        if (!glob.matches("(/|\\*\\*|[!{]).*")) {
            String message = glob + " excludes nothing: it is matched against absolute paths";
            Violation relative =
                    EXCLUDE_DEAD.at(settings, Math.max(0, at), message, "Start it with **/, or give the path from /.");
            boolean fixable = at >= 0 && selectsTheSameAtAnyDepth(glob, settings, project);
            return Optional.of(fixable ? relative.fixedBy(Splice.of(at + 1, at + 1, "**/")) : relative);
        }
        Predicate<Path> excluded = GlobDialect.ANCHORED.matcher(List.of(glob), Path.of("/"));
        Stream<Path> skipped = project.traces().stream()
                .flatMap(trace -> trace.skippedFiles().stream())
                .map(SkippedFile::path);
        if (!project.isProject()
                || Stream.concat(project.facts().files().stream(), skipped).anyMatch(excluded)) {
            return Optional.empty();
        }
        String remedy = "A folder needs /** after it. Otherwise remove the entry.";
        return Optional.of(EXCLUDE_DEAD
                .at(settings, Math.max(0, at), "no file matches " + glob, remedy)
                .as(Finding.Severity.INFO));
    }

    /**
     * Whether letting the glob start at any depth is safe. A bare name would then also hit nested files and the user's
     * own.
     */
    private static boolean selectsTheSameAtAnyDepth(String glob, TextFile settings, LintedProject project) {
        Predicate<Path> here =
                GlobDialect.ANCHORED.matcher(List.of(glob), project.agents().ownerOf(settings.path()));
        Predicate<Path> anywhere = GlobDialect.ANCHORED.matcher(List.of("**/" + glob), Path.of("/"));
        return glob.matches("[\\w-]+/.*")
                && project.isProject()
                && project.facts().files().stream().allMatch(file -> here.test(file) == anywhere.test(file));
    }
}

package dev.strayd.lint;

import static dev.strayd.lint.LintRule.EXCLUDE_DEAD;
import static dev.strayd.lint.LintRule.GLOB_DIALECT;
import static dev.strayd.lint.LintRule.GLOB_INVALID;
import static dev.strayd.lint.LintRule.GLOB_NO_MATCH;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.agent.InstructionFiles;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.SkippedFile;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.Finding.Severity;
import dev.strayd.text.Globs;
import dev.strayd.text.Splice;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Globs that select nothing, or not what their copy does, each run in its agent's dialect over the project's files. */
record GlobChecks(LintedProject project, ViolationCollector report) {
    void run(List<AgentRuleFile> rules) {
        List<AgentRuleFile> scoped = rules.stream()
                .filter(rule -> rule.activation().mode() == RuleActivation.Trigger.GLOB)
                .toList();
        scoped.forEach(this::check);
        if (project.isProject()) {
            scoped.stream()
                    .collect(groupingBy(
                            rule -> rule.file()
                                    .text()
                                    .substring(rule.activation().bodyStart())
                                    .strip(),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .values()
                    .forEach(copies -> copies.stream()
                            .filter(copy -> copy.form() != copies.get(0).form())
                            .forEach(copy -> compare(copies.get(0), copy)));
        }
        Stream.of(".claude/settings.json", ".claude/settings.local.json")
                .flatMap(name -> project.owners.stream().map(owner -> owner.resolve(name)))
                .flatMap(path -> project.disk.read(path).stream())
                .forEach(this::exclusions);
    }

    private void check(AgentRuleFile rule) {
        List<String> globs = rule.activation().written().stream()
                .filter(glob -> !glob.startsWith("!"))
                .toList();
        globs.stream()
                .filter(glob -> !GlobDialect.isUsable(glob))
                .forEach(glob -> report.add(
                        GLOB_INVALID.at(
                                rule.file(),
                                rule.positionOf(glob),
                                "the glob " + glob.replaceFirst("(?s)^(.{100}).+", "$1…")
                                        + " matches nothing: a bracket or brace is left open, or it has over "
                                        + Globs.MAX_EXPANSIONS + " expansions or " + Globs.MAX_LENGTH + " characters",
                                "Correct it."),
                        glob));
        if (!project.isProject()) {
            return;
        }
        List<String> dead = globs.stream()
                .filter(glob -> GlobDialect.isUsable(glob) && isDead(rule, glob))
                .toList();
        if (dead.isEmpty()) {
            return;
        }
        String remedy = dead.stream().anyMatch(glob -> glob.startsWith("./"))
                ? "Drop the ./ in front."
                : rule.activation().dialect() == GlobDialect.ANCHORED
                                && dead.stream().anyMatch(glob -> !glob.contains("/"))
                        ? "For " + rule.agent() + ", a glob without **/ in front means the top folder only."
                        : "Correct it, or remove what the project no longer needs.";
        // Beside a glob that works, one for files still to come is foresight.
        boolean all = dead.size() == globs.size();
        report.addOnce(GLOB_NO_MATCH
                .at(
                        rule.file(),
                        rule.positionOf(dead.get(0)),
                        "no file matches " + String.join(", ", dead)
                                + (all ? ", so " + rule.agent() + " never loads this rule" : ""),
                        remedy)
                .as(all ? Severity.WARNING : Severity.INFO));
    }

    /** One that points into ignored files may be for what a build makes. */
    private boolean isDead(AgentRuleFile rule, String glob) {
        return project.facts.files().stream()
                        .noneMatch(rule.activation().only(glob).matcher(rule.base()))
                && CachedFileSystem.resolve(
                                rule.base(), glob.replaceAll("\\*\\*/|^/", "").replace('*', 'x'))
                        .filter(project.facts::ignores)
                        .isEmpty();
    }

    private void compare(AgentRuleFile one, AgentRuleFile other) {
        Predicate<Path> first = one.activation().matcher(one.base());
        Predicate<Path> second = other.activation().matcher(other.base());
        List<Path> differing = project.facts.files().stream()
                .filter(file -> first.test(file) != second.test(file))
                .sorted()
                .toList();
        if (!differing.isEmpty()) {
            report.add(GLOB_DIALECT.at(
                    other.file(),
                    other.positionOf(""),
                    "this rule and its copy " + project.name(one.path()) + " disagree on " + differing.size()
                            + " files: only " + (first.test(differing.get(0)) ? one : other).agent() + " applies it to "
                            + project.name(differing.get(0)),
                    "A glob that starts with **/ means the same to every agent."));
        }
    }

    private void exclusions(TextFile settings) {
        List<JsonNode> globs;
        try {
            globs = JsonValues.items(ConfigFormat.json().parse(settings.text()).path("claudeMdExcludes"));
        } catch (SyntaxException e) {
            if (settings.text().contains("claudeMdExcludes")) {
                report.add(EXCLUDE_DEAD.at(
                        settings.path(),
                        Math.max(1, e.line()),
                        "this file is not JSON, so claudeMdExcludes excludes nothing",
                        "Correct it at this line."));
            }
            return;
        }
        for (String glob : globs.stream().map(JsonNode::asText).toList()) {
            int at = settings.text()
                    .indexOf(TextNode.valueOf(glob).toString(), settings.text().indexOf("claudeMdExcludes"));
            Predicate<Path> excluded = GlobDialect.ANCHORED.matcher(List.of(glob), Path.of("/"));
            if (!glob.matches("(/|\\*\\*|[!{]).*")) {
                Violation violation = EXCLUDE_DEAD.at(
                        settings,
                        Math.max(0, at),
                        glob + " excludes nothing: it is matched against absolute paths",
                        "Start it with **/, or give the path from /.");
                report.add(
                        at < 0 || !isSameAtAnyDepth(glob, settings)
                                ? violation
                                : violation.fixedBy(Splice.of(at + 1, at + 1, "**/")),
                        glob);
            } else if (project.isProject()
                    && Stream.concat(
                                    project.facts.files().stream(),
                                    project.traces.stream()
                                            .flatMap(trace -> trace.skippedFiles().stream())
                                            .map(SkippedFile::path))
                            .noneMatch(excluded)) {
                report.add(
                        EXCLUDE_DEAD
                                .at(
                                        settings,
                                        Math.max(0, at),
                                        "no file matches " + glob,
                                        "A folder needs /** after it. Otherwise remove the entry.")
                                .as(Severity.INFO),
                        glob);
            }
        }
    }

    /** A bare name, with {@code **} in front, would also hit nested files and the user's own. */
    private boolean isSameAtAnyDepth(String glob, TextFile settings) {
        Predicate<Path> here = GlobDialect.ANCHORED.matcher(List.of(glob), InstructionFiles.ownerOf(settings.path()));
        Predicate<Path> anywhere = GlobDialect.ANCHORED.matcher(List.of("**/" + glob), Path.of("/"));
        return glob.matches("[\\w-]+/.*")
                && project.isProject()
                && project.facts.files().stream().allMatch(file -> here.test(file) == anywhere.test(file));
    }
}

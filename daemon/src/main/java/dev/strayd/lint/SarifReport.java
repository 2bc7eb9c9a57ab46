package dev.strayd.lint;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.disk.RealPaths;
import dev.strayd.formats.JsonValues;
import dev.strayd.git.GitLayout;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Names;
import dev.strayd.spec.Version;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes findings as SARIF 2.1.0, the format that code hosts show beside the lines of a change. */
public final class SarifReport {
    private SarifReport() {}

    /** Builds the report. Paths are relative to the work tree around {@code dir}, as a code host expects. */
    public static ObjectNode of(List<Finding.Rule> catalogue, List<Finding> findings, Optional<Path> dir) {
        Optional<URI> base = dir.map(RealPaths::ofDirectory)
                .map(real -> GitLayout.workTreeOf(real).orElse(real).toUri());
        ObjectNode log = JsonValues.object()
                .put("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
                .put("version", "2.1.0");
        ObjectNode run = log.putArray("runs").addObject();
        ArrayNode rules = run.putObject("tool")
                .putObject("driver")
                .put("name", "strayd")
                .put("version", Version.current())
                .putArray("rules");
        for (Finding.Rule rule : catalogue) {
            ObjectNode entry = rules.addObject().put("id", rule.id());
            entry.putObject("shortDescription").put("text", rule.summary());
            entry.putObject("defaultConfiguration")
                    .put("level", level(rule.severity()))
                    .put("enabled", !rule.optIn());
        }
        base.ifPresent(
                uri -> run.putObject("originalUriBaseIds").putObject("SRCROOT").put("uri", uri.toString()));
        ArrayNode results = run.putArray("results");
        for (Finding finding : findings) {
            ObjectNode result =
                    results.addObject().put("ruleId", finding.rule()).put("level", level(finding.severity()));
            // SARIF takes text in square brackets for a link, so they are escaped.
            result.putObject("message")
                    .put("text", (finding.message() + ". " + finding.remedy()).replaceAll("[\\[\\]]", "\\\\$0"));
            ObjectNode place = result.putArray("locations").addObject().putObject("physicalLocation");
            URI uri = base.map(root -> root.relativize(finding.path().toUri()))
                    .orElse(finding.path().toUri());
            ObjectNode file = place.putObject("artifactLocation").put("uri", uri.toASCIIString());
            if (!uri.isAbsolute()) {
                file.put("uriBaseId", "SRCROOT");
            }
            place.putObject("region").put("startLine", finding.line());
        }
        return log;
    }

    private static String level(Finding.Severity severity) {
        return severity == Finding.Severity.INFO ? "note" : Names.of(severity);
    }
}

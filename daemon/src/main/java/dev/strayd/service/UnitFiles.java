package dev.strayd.service;

import static java.util.stream.Collectors.joining;

import dev.strayd.spec.Resources;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Fills in the files of {@code systemd/} and {@code launchd/} with one installation's real paths. */
final class UnitFiles {
    private UnitFiles() {}

    static String systemd(Path launcher, Map<String, String> environment) {
        // systemd refuses these in the name of a program, however they are quoted, but not in an argument.
        String shell = Pattern.compile("[\"'\\\\$\\p{Cntrl}]")
                        .matcher(launcher.toString())
                        .find()
                ? "/bin/sh "
                : "";
        String start = "ExecStart=" + shell + quoted(launcher.toString()).replace("$", "$$") + " --replace\n";
        String variables = environment.entrySet().stream()
                .map(variable -> "Environment=" + quoted(variable.getKey() + "=" + variable.getValue()) + "\n")
                .collect(joining());
        return replace(
                Resources.text(UnitFiles.class, "strayd.service"),
                "(?m)^# Looks .*\\nEnvironment=PATH=.*\\nExecStart=.*\\n",
                variables + start);
    }

    static String launchd(Path launcher, Map<String, String> environment) {
        String variables = environment.entrySet().stream()
                .map(variable -> "    <key>" + variable.getKey() + "</key>\n    " + element(variable.getValue()) + "\n")
                .collect(joining());
        String arguments =
                "<array>\n    " + element(launcher.toString()) + "\n    <string>--replace</string>\n  </array>\n"
                        + "  <key>EnvironmentVariables</key>\n  <dict>\n" + variables + "  </dict>";
        return replace(Resources.text(UnitFiles.class, "dev.strayd.plist"), "(?s)<array>.*</array>", arguments);
    }

    private static String quoted(String word) {
        String escaped = word.replace("\\", "\\\\").replace("\"", "\\\"").replace("%", "%%");
        return '"'
                + Pattern.compile("\\p{Cntrl}")
                        .matcher(escaped)
                        .replaceAll(control ->
                                String.format("\\\\x%02x", (int) control.group().charAt(0)))
                + '"';
    }

    private static String element(String text) {
        return "<string>" + StringEscapeUtils.escapeXml10(text) + "</string>";
    }

    private static String replace(String template, String pattern, String text) {
        return template.replaceFirst(pattern, Matcher.quoteReplacement(text));
    }
}

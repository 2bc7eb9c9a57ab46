package dev.strayd.service;

import static java.util.stream.Collectors.joining;

import dev.strayd.spec.Resources;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Fills in the unit templates of {@code systemd/} and {@code launchd/} with a launcher and its environment. */
final class UnitFiles {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

    private UnitFiles() {}

    static String systemd(Path launcher, Map<String, String> environment) {
        // systemd refuses quotes, backslashes, $ and control characters in a program's name, but not in an argument.
        String shell = launcher.toString().matches("(?s).*[\"'\\\\$\\p{Cntrl}].*") ? "/bin/sh " : "";
        String start = "ExecStart=" + shell + quoted(launcher.toString()).replace("$", "$$") + " --replace\n";
        String variables = environment.entrySet().stream()
                .map(variable -> "Environment=" + quoted(variable.getKey() + "=" + variable.getValue()) + "\n")
                .collect(joining());
        return fillIn("strayd.service", "(?m)^# Looks .*\\nEnvironment=PATH=.*\\nExecStart=.*\\n", variables + start);
    }

    static String launchd(Path launcher, Map<String, String> environment) {
        String variables = environment.entrySet().stream()
                .map(variable -> "    <key>" + variable.getKey() + "</key>\n    " + element(variable.getValue()) + "\n")
                .collect(joining());
        String arguments =
                "<array>\n    " + element(launcher.toString()) + "\n    <string>--replace</string>\n  </array>\n"
                        + "  <key>EnvironmentVariables</key>\n  <dict>\n" + variables + "  </dict>";
        return fillIn("dev.strayd.plist", "(?s)<array>.*</array>", arguments);
    }

    private static String quoted(String word) {
        String escaped = word.replace("\\", "\\\\").replace("\"", "\\\"").replace("%", "%%");
        Function<MatchResult, String> toHex = match -> String.format("\\\\x%02x", (int) escaped.charAt(match.start()));
        return '"' + CONTROL.matcher(escaped).replaceAll(toHex) + '"';
    }

    private static String element(String text) {
        return "<string>" + StringEscapeUtils.escapeXml10(text) + "</string>";
    }

    private static String fillIn(String resource, String pattern, String text) {
        return Resources.text(UnitFiles.class, resource).replaceFirst(pattern, Matcher.quoteReplacement(text));
    }
}

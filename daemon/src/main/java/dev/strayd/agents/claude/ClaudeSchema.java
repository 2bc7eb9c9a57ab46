package dev.strayd.agents.claude;

import static dev.strayd.agents.claude.SettingShape.LIST;
import static dev.strayd.agents.claude.SettingShape.OBJECT;
import static dev.strayd.agents.claude.SettingShape.POSITIVE;
import static dev.strayd.agents.claude.SettingShape.SWITCH;
import static dev.strayd.agents.claude.SettingShape.TEXT;
import static dev.strayd.agents.claude.SettingShape.TEXTS;
import static dev.strayd.agents.claude.SettingShape.listOf;
import static dev.strayd.agents.claude.SettingShape.mapOf;
import static dev.strayd.agents.claude.SettingShape.oneOf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.RejectedSettings;
import dev.strayd.context.TextFile;
import dev.strayd.formats.StrictJson;
import dev.strayd.formats.SyntaxException;
import java.nio.file.Path;

/**
 * The faults for which Claude Code drops a settings file, a subagent or a server. It forgives unknown keys, and bad
 * values of some known ones such as {@code theme}, so a key that is not named here is taken to be sound.
 */
final class ClaudeSchema {
    private static final SettingShape HOOK_KEYS = OBJECT.requiring(
                    "type", oneOf("command", "prompt", "agent", "http", "mcp_tool"))
            .with("timeout", POSITIVE)
            .with("if statusMessage", TEXT)
            .with("once", SWITCH);

    private static final SettingShape HOOK =
            HOOK_KEYS.and(hook -> (switch (hook.path("type").asText()) {
                        case "command" ->
                            OBJECT.requiring("command", TEXT)
                                    .with("args", TEXTS)
                                    .with("async", SWITCH)
                                    .with("shell", oneOf("bash", "powershell"));
                        case "http" -> OBJECT.requiring("url", TEXT);
                        case "mcp_tool" -> OBJECT.requiring("server", TEXT).requiring("tool", TEXT);
                        default -> OBJECT.requiring("prompt", TEXT);
                    })
                    .faultIn(hook));

    /** The events whose hooks can stop a tool. A bad hook of any other event is dropped alone. */
    private static final String GUARDING_EVENTS = "PreToolUse PermissionRequest";

    private static final SettingShape NO_STRAY_GUARDS =
            SettingShape.ANY.with(GUARDING_EVENTS, SettingShape.of("directly within hooks", JsonNode::isEmpty));

    static final SettingShape HOOKS = SettingShape.of(
                    "an object with a key for each event", hooks -> !hooks.isArray() || hooks.isEmpty())
            .with(
                    GUARDING_EVENTS,
                    listOf(OBJECT.requiring("hooks", listOf(HOOK)).with("matcher", TEXT))
                            .unless(JsonNode::isNull))
            .with("hooks", NO_STRAY_GUARDS);

    private static final SettingShape COMMAND =
            OBJECT.requiring("type", oneOf("command")).requiring("command", TEXT);

    static final SettingShape SETTINGS = NO_STRAY_GUARDS
            .with("hooks", HOOKS)
            .with(
                    "permissions",
                    OBJECT.with("allow deny ask", LIST)
                            .with("additionalDirectories", TEXTS)
                            .with(
                                    "defaultMode",
                                    oneOf(
                                            "default",
                                            "manual",
                                            "acceptEdits",
                                            "plan",
                                            "auto",
                                            "dontAsk",
                                            "bypassPermissions"))
                            .with("disableBypassPermissionsMode", oneOf("disable")))
            .with("""
                    model agent outputStyle language apiKeyHelper awsAuthRefresh awsCredentialExport otelHeadersHelper
                    autoMemoryDirectory plansDirectory minimumVersion
                    """, TEXT)
            .with("""
                    includeCoAuthoredBy includeGitInstructions respectGitignore enableAllProjectMcpServers disableAllHooks
                    disableBundledSkills alwaysThinkingEnabled autoMemoryEnabled autoCompactEnabled spinnerTipsEnabled verbose
                    fastMode showThinkingSummaries skipDangerousModePermissionPrompt skipWebFetchPreflight prefersReducedMotion
                    """, SWITCH)
            .with(
                    "claudeMdExcludes enabledMcpjsonServers disabledMcpjsonServers companyAnnouncements fallbackModel availableModels",
                    TEXTS)
            .with(
                    "cleanupPeriodDays skillListingMaxDescChars",
                    POSITIVE.and(SettingShape.of("a whole number", JsonNode::canConvertToExactIntegral)))
            .with(
                    "skillListingBudgetFraction",
                    POSITIVE.and(SettingShape.of("at most 1", value -> value.asDouble() <= 1)))
            .with("env", OBJECT)
            .with("statusLine fileSuggestion", COMMAND)
            .with("attribution", OBJECT.with("commit pr", TEXT).unless(JsonNode::isBoolean))
            .with("enabledPlugins", mapOf(SWITCH.unless(JsonNode::isArray)))
            .with("skillOverrides", mapOf(oneOf("on", "name-only", "user-invocable-only", "off")))
            .with("autoUpdatesChannel", oneOf("latest", "stable", "rc"))
            .with("defaultShell", oneOf("bash", "powershell"))
            .with("tui", oneOf("default", "fullscreen"))
            .with(
                    "worktree",
                    OBJECT.with("baseRef", oneOf("fresh", "head")).with("symlinkDirectories sparsePaths", TEXTS))
            .with(
                    "sandbox",
                    OBJECT.with("enabled autoAllowBashIfSandboxed allowUnsandboxedCommands", SWITCH)
                            .with("excludedCommands", TEXTS)
                            .with("network", OBJECT.with("allowedDomains", TEXTS)));

    static final SettingShape SERVER = OBJECT.with("type", oneOf("stdio", "http", "streamable-http", "sse", "ws"))
            .with("timeout", POSITIVE)
            .and(server -> (server.path("type").asText("stdio").equals("stdio")
                            ? OBJECT.requiring("command", TEXT)
                                    .with("args", TEXTS)
                                    .with("env", mapOf(TEXT))
                            : OBJECT.requiring("url", TEXT).with("headers", mapOf(TEXT)))
                    .faultIn(server));

    private ClaudeSchema() {}

    /** Reads a JSON file. One with a fault of syntax or of shape gives nothing, and is recorded as rejected. */
    static JsonNode read(LoadTrace trace, Path path, SettingShape shape) {
        TextFile file = trace.disk().read(path).orElse(null);
        if (file == null || file.text().isBlank()) {
            return MissingNode.getInstance();
        } else if (file.bytes() > CachedFileSystem.MAX_BYTES) {
            trace.note(trace.displayName(path) + " is over 4 MiB, so its settings are left out.");
            return MissingNode.getInstance();
        }
        try {
            JsonNode settings = StrictJson.PLAIN.parse(file.text());
            SettingShape.ShapeFault fault = shape.faultIn(settings).orElse(null);
            if (fault == null) {
                return settings;
            }
            trace.reject(new RejectedSettings(path, StrictJson.lineOf(file.text(), fault.place()), fault.describe()));
        } catch (SyntaxException e) {
            trace.reject(new RejectedSettings(path, e.line(), String.valueOf(e.getMessage())));
        }
        return MissingNode.getInstance();
    }
}

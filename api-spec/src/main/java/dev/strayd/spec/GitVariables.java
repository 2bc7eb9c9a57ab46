package dev.strayd.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The variables by which the user's Git reaches a remote, as {@code strayctl} and the daemon both must see them. */
public final class GitVariables {
    /** A variable with this prefix is given to sync's Git under the rest of its name, and means nothing to the daemon. */
    public static final String PREFIX = "STRAYD_GIT_ENV_";

    /** Matches what belongs to strayd, to one shell, or to one run of Git, as when a hook starts the daemon. */
    private static final Pattern TRANSIENT =
            Pattern.compile("STRAY(D|CTL)_.*|_|(OLD)?PWD|SHLVL|GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR"
                    + "|NAMESPACE|PREFIX|CONFIG|CONFIG_PARAMETERS|EXEC_PATH|EDITOR|PROTOCOL|REFLOG_ACTION|QUARANTINE_PATH"
                    + "|(AUTHOR|COMMITTER)_.*|TRACE.*|.*_PATHSPECS|.*OBJECT_DIRECTOR.*)");

    /** Matches the names that Git, SSH and curl read to connect, and those that a credential helper is likely to read. */
    private static final Pattern CONNECTING = Pattern.compile(
            "(?i)GIT_(SSH|SSL|HTTP|PROXY|CONFIG|ASKPASS|USER).*|.*_PROXY|SSL_CERT_.*"
                    + "|CURL_CA_BUNDLE|(GH|GCM|GLAB)_.*|GNUPGHOME|KRB5CCNAME|AWS_PROFILE|.*(TOKEN|PASSWORD|SECRET|CREDENTIAL).*");

    /** The request to compare a caller's variables with sync's. Each entry is a name, {@code =} and a value's SHA-256. */
    public record Compare(List<String> digests) {}

    /** The names of the variables that only the caller has, that only sync has, and that both have with other values. */
    public record Differences(List<String> onlyCaller, List<String> onlyDaemon, List<String> changed) {}

    private GitVariables() {}

    /** Returns the variables that a daemon is started with, so that its Git gets this environment. */
    public static Map<String, String> forDaemon(Map<String, String> environment) {
        var prefixed = new HashMap<String, String>();
        environment.forEach((name, value) -> {
            if (!TRANSIENT.matcher(name).matches()) {
                prefixed.put(PREFIX + name, value);
            }
        });
        return prefixed;
    }

    /** Returns the digest of each variable that may decide whether a remote is reached, by name. Values may be secret. */
    public static SortedMap<String, String> digests(Map<String, String> environment) {
        var digests = new TreeMap<String, String>();
        environment.forEach((name, value) -> {
            if (CONNECTING.matcher(name).matches() && !TRANSIENT.matcher(name).matches()) {
                digests.put(name, sha256(value));
            }
        });
        return digests;
    }

    private static String sha256(String value) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(value.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}

package dev.strayd.sync;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the address of a remote. An error message never repeats the address, since it may hold a password. */
final class RemoteValidator {
    private static final Pattern URL = Pattern.compile("(?i)(https?|ssh)://(?:([^/]*)@)?([^/@]*)(/.*)?");
    private static final Pattern LIKE_SCP =
            Pattern.compile("(?:([^/@]*)@)?(\\[[\\p{XDigit}:]+]|[^/:@]*):(?!//)([^:].*)");
    private static final Pattern HOST = Pattern.compile("(\\w[\\w.-]*|\\[[\\p{XDigit}:]+])(:\\d{1,5})?");
    private static final Pattern TOKEN = Pattern.compile("(gh[pousr]_|github_pat_|glpat-).*|\\w{32,}");

    private RemoteValidator() {}

    static String require(String remote) {
        faultOf(remote).ifPresent(fault -> {
            throw ProblemException.badInput(
                    "bad_remote",
                    "the remote " + fault,
                    "Give git@host:path, an ssh or https URL, or an absolute path. Git's credential helper or your SSH agent supplies the login.");
        });
        return remote;
    }

    /** Returns the path of the remote's repository, if the repository is on this machine. */
    static Optional<Path> localPathOf(String remote) {
        return Optional.of(remote.replaceFirst("^file://", ""))
                .filter(path -> path.startsWith("/"))
                .map(Path::of);
    }

    private static Optional<String> faultOf(String remote) {
        if (remote.startsWith("-")) {
            return Optional.of("starts with a dash, so Git would take it for an option");
        } else if (remote.length() > 2000 || remote.matches("(?s).*\\p{Cc}.*")) {
            return Optional.of("is too long, or holds a control character");
        } else if (remote.matches("[\\w+.-]*::.*")) {
            return Optional.of("names a transport helper, which would run a program");
        } else if (localPathOf(remote).isPresent()) {
            return Optional.empty();
        }
        Matcher url = URL.matcher(remote);
        Matcher scp = LIKE_SCP.matcher(remote);
        if (url.matches()) {
            return faultOf(url.group(2), url.group(3), requireNonNullElse(url.group(4), ""));
        }
        return scp.matches()
                ? faultOf(scp.group(1), scp.group(2), scp.group(3))
                : Optional.of("is neither a URL that Git can push to nor an absolute path");
    }

    private static Optional<String> faultOf(@Nullable String user, String host, String path) {
        if (path.contains("?")
                || (user != null
                        && (user.matches("(?i).*(:|%3a).*")
                                || TOKEN.matcher(user).matches()))) {
            return Optional.of("may hold a password or a token, and strayd stores none");
        }
        boolean validUser = user == null || user.matches("\\w[\\w.%+@-]*");
        boolean valid = validUser && HOST.matcher(host).matches() && !path.startsWith("-");
        return valid ? Optional.empty() : Optional.of("has a host, user or path that is not well-formed");
    }
}

package dev.strayd.cli.commands.sync;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.spec.GitVariables;
import dev.strayd.spec.Problem;
import dev.strayd.spec.ProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Explains why the user's own Git may reach a remote that sync does not, by the variables in which the two differ. */
final class VariableAdvice {
    private VariableAdvice() {}

    /** Runs a request that contacts the remote. If that is out of reach, the remedy names the variables that differ. */
    static <T> T explaining(CommandContext cli, Supplier<T> request) {
        try {
            return request.get();
        } catch (ProblemException e) {
            Problem problem = e.problem();
            if (!problem.code().equals("offline")) {
                throw e;
            }
            throw of(cli).map(advice -> ProblemException.of(
                            problem.status(),
                            problem.title(),
                            problem.code(),
                            problem.detail(),
                            problem.remedy() + "\n" + advice))
                    .orElse(e);
        }
    }

    /** Returns which variables differ and what to do about it, or empty if none does. */
    static Optional<String> of(CommandContext cli) {
        List<String> digests = cli.gitVariableDigests().entrySet().stream()
                .map(variable -> variable.getKey() + "=" + variable.getValue())
                .toList();
        GitVariables.Differences found = cli.request(
                        Call.post("/sync/compare", new GitVariables.Compare(digests)), GitVariables.Differences.class)
                .value();
        var parts = new ArrayList<String>();
        describe("lacks ", found.onlyCaller()).ifPresent(parts::add);
        describe("has another value of ", found.changed()).ifPresent(parts::add);
        describe("also has ", found.onlyDaemon()).ifPresent(parts::add);
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "Compared with this shell, the daemon's Git " + String.join("; ", parts)
                                + ". `strayctl daemon restart` passes yours on, and sync.environment in config.yml sets one for good.");
    }

    private static Optional<String> describe(String difference, List<String> names) {
        return names.isEmpty() ? Optional.empty() : Optional.of(difference + String.join(", ", names));
    }
}

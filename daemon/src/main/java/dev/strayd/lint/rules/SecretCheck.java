package dev.strayd.lint.rules;

import dev.strayd.context.TextFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ViolationCollector;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds credentials in the texts that are sent to a model. A finding never repeats the credential. */
final class SecretCheck extends LintCheck {
    static final LintRule SECRET = LintRule.error("secret", "A credential is sent with the prompt");

    private static final Map<String, Pattern> CREDENTIALS = Map.of(
            "a private key", Pattern.compile("-----BEGIN [A-Z ]*PRIVATE KEY-----\\s+[A-Za-z0-9+/]{40}"),
            "an AWS access key", Pattern.compile("\\bA[KS]IA[0-9A-Z]{16}\\b"),
            "a GitHub token", Pattern.compile("\\b(gh[pousr]_[A-Za-z0-9]{36}|github_pat_\\w{82})\\b"),
            "a GitLab token", Pattern.compile("\\bglpat-[\\w-]{20}"),
            "a Slack token", Pattern.compile("\\bxox[baprs]-\\d{8,}-[\\w-]{20,}"),
            "a model provider's key", Pattern.compile("\\bsk-(ant-[\\w-]{80,}|proj-[\\w-]{40,}|[A-Za-z0-9]{48}\\b)"),
            "a Google API key", Pattern.compile("\\bAIza[\\w-]{35}"),
            "a Stripe key", Pattern.compile("\\b[sr]k_live_[A-Za-z0-9]{24,}"),
            "an npm token", Pattern.compile("\\bnpm_[A-Za-z0-9]{36}\\b"),
            "a password in a URL",
                    Pattern.compile(
                            "://[\\w.%-]{0,100}:(?!(?i:(my|db)?[_-]?(pass(w(or)?d)?|pwd|secret|token|changeme|postgres)\\d{0,4}@|(pass|secret|token)\\w*_\\w+@)|[$*%])"
                                    + "[\\w%!+=.~$*^&-]{6,200}@(?=[\\w-]{1,63}\\.)(?!127\\.|0\\.0\\.0\\.0)[\\w.-]+"));

    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?i)example|your|xxxx|dummy|fake|placeholder|redacted|123456|abcdef|(\\w)\\1{5}");

    SecretCheck() {
        super(SECRET);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        String remedy = "Revoke it, and name an environment variable here instead.";
        for (TextFile file : project.documents()) {
            CREDENTIALS.forEach((kind, pattern) -> {
                String message = "this looks like " + kind + ", and is sent to the model's provider in every session";
                pattern.matcher(file.text())
                        .results()
                        .filter(found -> !PLACEHOLDER.matcher(found.group()).find())
                        .forEach(found -> report.add(SECRET.at(file, found.start(), message, remedy)));
            });
        }
    }
}

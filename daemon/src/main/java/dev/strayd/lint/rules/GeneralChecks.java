package dev.strayd.lint.rules;

import dev.strayd.lint.LintCheck;
import java.util.List;

/** The checks that belong to no one agent, in the order of the manual's table. An agent's own are in its definition. */
public final class GeneralChecks {
    public static final List<LintCheck> ALL = List.of(
            new ImportChecks(),
            new GlobChecks(),
            new HeaderChecks(),
            new SizeChecks(),
            new ShadowedFileCheck(),
            new MisplacedFileChecks(),
            new RejectedSettingsCheck(),
            new DuplicateTextChecks(),
            new StalePathCheck(),
            new CommandChecks(),
            new SecretCheck(),
            new HiddenTextChecks(),
            new PersonalFileChecks(),
            new WorkTreeChecks(),
            new WordingChecks());

    private GeneralChecks() {}
}

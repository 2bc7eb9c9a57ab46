package dev.strayd.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agents.Agent;
import dev.strayd.agents.Agents;
import dev.strayd.disk.Snapshot;
import dev.strayd.documents.Format;
import dev.strayd.documents.Values;
import dev.strayd.outputs.Outputs;
import dev.strayd.rules.generate.Blueprint;
import dev.strayd.rules.generate.Choices;
import dev.strayd.rules.generate.Generator;
import dev.strayd.rules.generate.Kind;
import dev.strayd.rules.source.Discovery;
import dev.strayd.rules.source.Inputs;
import dev.strayd.rules.source.RulesFolder;
import dev.strayd.rules.source.Selection;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Plans an apply or a revert. It reads, and writes nothing. */
public record Planner(RulesStore store, Outputs outputs, Places places) {
    Discovery discovery(RulesRequest request, Inputs inputs) {
        return new Discovery(request, globalFolder(request.configHome()), inputs);
    }

    Path globalFolder(@Nullable Path configHome) {
        return requireNonNullElse(configHome, places.configHome()).resolve("ruler");
    }

    Site site(Path project, Inputs inputs) {
        return Site.of(project, store, outputs, inputs);
    }

    Run apply(RulesRequest request, Inputs inputs) {
        Discovery discovery = discovery(request, inputs);
        List<RulesFolder> folders = discovery.folders();
        Choices choices = Choices.of(request, folders.get(0).config());
        Site site = site(discovery.project(), inputs);
        Blueprint blueprint = Generator.of(folders, choices, inputs, site::lastWritten);
        var wholes = new WholeFiles(site, blueprint);
        var edits = new ArrayList<Edit>();
        // First, since a file that goes may be in the way of a folder that comes.
        site.origins().forEach((path, origin) -> {
            if (isOrphan(path, origin, blueprint, choices, folders)) {
                edits.addAll(wholes.revert(path, false));
            }
        });
        for (Agent agent : choices.agents()) {
            agent.gets()
                    .scoped()
                    .ifPresent(scoped -> folders.forEach(folder ->
                            edits.addAll(wholes.forgottenIn(folder.project().resolve(scoped.folder())))));
        }
        blueprint
                .wholes()
                .forEach((path, whole) ->
                        wholes.apply(path, whole, choices.backup()).ifPresent(edits::add));
        blueprint.shared().forEach((path, shared) -> {
            if (concerns(site, path, shared) && site.isUsable(path)) {
                new SettingsFile(site, path, shared, isTraced(site, path, wholes))
                        .apply(blueprint.ownersOf(path), choices.backup())
                        .ifPresent(edits::add);
            }
        });
        edits.replaceAll(site::sparingLinkedFiles);
        if (choices.gitignore()) {
            Optional<Path> file = choices.gitignoreLocal()
                    ? site.localIgnoreFile()
                    : Optional.of(site.project().resolve(".gitignore"));
            if (file.isEmpty()) {
                inputs.note("The generated files are not ignored: " + site.project()
                        + " is not the top of a Git repository.");
            }
            file.flatMap(path -> new IgnoreFile(site, path).apply(blueprint, edits, choices.backup()))
                    .ifPresent(edits::add);
        }
        return new Run(site, choices.agents(), blueprint, edits);
    }

    Run revert(RulesRequest request, Inputs inputs) {
        Discovery discovery = discovery(request, inputs);
        Site site = site(discovery.project(), inputs);
        List<Agent> agents = request.agents() == null ? Agents.GENERATED_FOR : Selection.asked(request.agents());
        Choices choices = Choices.everything(agents);
        Blueprint blueprint = blueprintToRevert(request, site, choices);
        var wholes = new WholeFiles(site, blueprint);
        var paths = new TreeSet<>(blueprint.wholes().keySet());
        paths.addAll(blueprint.shared().keySet());
        site.origins().forEach((path, origin) -> {
            if (origin.isFor(choices.ids())) {
                paths.add(path);
            }
        });
        var edits = new ArrayList<Edit>();
        for (Path path : paths) {
            boolean remembered = site.originOf(path)
                    .filter(origin -> origin.kind() == Kind.SETTINGS)
                    .isPresent();
            Blueprint.Shared shared = blueprint.shared().get(path);
            if (shared == null && !remembered) {
                edits.addAll(wholes.revert(path, request.keepBackups()));
            } else if (remembered
                    || (isTraced(site, path, wholes) && site.peek(path).isPresent() && site.isUsable(path))) {
                edits.addAll(revertSettings(
                        site,
                        path,
                        requireNonNullElse(shared, new Blueprint.Shared(Format.of(path), List.of())),
                        request.keepBackups()));
            }
        }
        edits.replaceAll(site::sparingLinkedFiles);
        if (request.agents() == null) {
            site.ignoreFiles().forEach(file -> edits.add(new IgnoreFile(site, file).revert()));
        }
        return new Run(site, agents, blueprint, edits);
    }

    private static List<Edit> revertSettings(Site site, Path path, Blueprint.Shared shared, boolean keepBackups) {
        try {
            return new SettingsFile(site, path, shared, true).revert(keepBackups);
        } catch (ProblemException e) {
            site.inputs().note("Kept " + e.getMessage() + ".");
            return List.of();
        }
    }

    /** What the sources would give tells generated files from others where nothing is remembered. It may be done without. */
    private Blueprint blueprintToRevert(RulesRequest request, Site site, Choices choices) {
        var quiet = new Inputs(Snapshot::of);
        Discovery discovery = discovery(request, quiet);
        try {
            var folders = new ArrayList<>(discovery.folders());
            if (folders.size() == 1 && Files.isDirectory(site.project().resolve(".ruler"))) {
                discovery.nested(site.project()).stream()
                        .skip(1)
                        .filter(child -> site.listed().stream().anyMatch(listed -> listed.startsWith(child.project())))
                        .forEach(folders::add);
            }
            return Generator.of(folders, choices, quiet, site::lastWritten);
        } catch (ProblemException e) {
            if (site.origins().isEmpty()) {
                throw e;
            }
            return new Blueprint();
        }
    }

    /** A file that gets nothing, and has nothing of strayd's, is not even parsed: {@code config.toml} may be anybody's. */
    private static boolean concerns(Site site, Path path, Blueprint.Shared shared) {
        ObjectNode probe = Values.object();
        shared.parts().forEach(part -> part.change().accept(probe));
        return !probe.isEmpty() || site.originOf(path).isPresent();
    }

    private static boolean isTraced(Site site, Path path, WholeFiles wholes) {
        return site.origins().isEmpty() && (site.listed().contains(path) || wholes.hasGeneratedRules());
    }

    /** No longer wanted by a run that would have written it. A file of an agent that this run is not for stays. */
    private static boolean isOrphan(
            Path path, Origin origin, Blueprint blueprint, Choices choices, List<RulesFolder> folders) {
        if (blueprint.wholes().containsKey(path)) {
            return false;
        }
        Path owner = Discovery.nearest(requireNonNull(path.getParent()))
                .orElse(folders.get(0).project());
        return folders.stream().anyMatch(folder -> folder.project().equals(owner))
                && switch (origin.kind()) {
                    case RULES, SCOPED_RULE -> choices.ids().containsAll(origin.agents());
                    case SKILL -> choices.skills() && origin.isFor(choices.ids());
                    case SUBAGENT -> choices.cleanUpSubagents() || (choices.subagents() && origin.isFor(choices.ids()));
                    case SETTINGS, IGNORE_FILE -> false;
                };
    }
}
